// One position's profit and loss in every scenario of a large set, and what is known of its error.
import { listOf } from '../base/collections'
import { mean } from '../base/statistics'
import type { Warning } from '../base/warnings'
import { dependsOn } from './apply-shock'
import type { BatchItem, Position } from './batch'
import { Interpolant } from './interpolant'
import type { Changes } from './revalue'
import type { ScenarioSet } from './shock'

/** `noise` is the sampling error's half-width. `bias` bounds what does not average out between trades, such as the time step's. */
export interface ScenarioError {
  stdError: number
  noise: number
  bias: number
}

const NO_ERROR: ScenarioError = { stdError: 0, noise: 0, bias: 0 }
/** Student's t for 16 replications. What a half-width holds beyond that is counted as bias. */
const NOISE_QUANTILE = 2.14
/** The smallest runs, which `effort` multiplies. */
const FIRST_PATHS = { smooth: 2 ** 9, rough: 2 ** 12 }
/** Scenarios outside the tail need an error no smaller than twice the tail's. */
const TAIL_EFFORT = 4
/** An interpolant is used only where it spares at least half of the scenarios, with so many more for the tail and the checks. */
const FURTHER_SCENARIOS = 40

/** Mixes a trade's name into the seed (FNV-1a), so that the trades' errors are independent and mostly cancel. */
function seedFor(name: string, seed: number): number {
  let hash = 0x811c9dc5
  for (const character of `${seed} ${name}`)
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x01000193)
  return hash >>> 0
}

export class PnlColumn {
  /** With the quantity. */
  pnl: Float64Array = new Float64Array(0)
  /** Absent where every scenario is priced. */
  interpolant?: Interpolant
  /** How many times the smallest run its tail scenarios take. */
  effort = 1
  /** Price less interpolation, where a scenario was priced after the fit that it is compared with. */
  readonly residuals = new Map<number, number>()
  failure?: string
  readonly warnings: Warning[] = []
  readonly position: Position
  private readonly set: ScenarioSet
  private readonly priced = new Map<number, { value: number; effort: number; error: ScenarioError }>()
  private typicalError = NO_ERROR

  constructor(position: Position, { count, drivers, moves }: ScenarioSet) {
    const { base, payoff, seed } = position.task
    this.position = { ...position, task: { ...position.task, seed: seedFor(position.trade.name, seed) } }
    const used = drivers.flatMap((driver, i) => (dependsOn(base, payoff, driver) ? [i] : []))
    this.set = { count, drivers: used.map((i) => drivers[i]), moves: used.map((i) => moves[i]) }
    if (position.hasFormula) return
    this.pnl = new Float64Array(count)
    const interpolant = new Interpolant(this.set)
    if (2 * (2 * interpolant.size + FURTHER_SCENARIOS) <= count) this.interpolant = interpolant
  }

  /** The work that prices it everywhere, or on its design, unless that is done already at its present effort. */
  first(): BatchItem[] {
    const { position, set } = this
    if (!position.hasFormula) return this.pricing(this.interpolant?.design() ?? listOf(set.count, (i) => i))
    if (this.pnl.length > 0) return []
    const receive = (changes: Changes): void => {
      this.pnl = changes.values.map((value) => value * position.trade.quantity)
      this.keep(
        changes,
        [...changes.errors.keys()].map((scenario) => [scenario, scenario]),
        1,
      )
    }
    return [{ position, count: set.count, terms: () => ({ scenarios: set, paths: FIRST_PATHS }), receive }]
  }

  /** The work that prices these scenarios, but for those that it has well enough. */
  pricing(scenarios: number[], isTail = false): BatchItem[] {
    const effort = isTail ? this.effort : Math.max(1, this.effort / TAIL_EFFORT)
    const wanted = this.position.hasFormula
      ? []
      : scenarios.filter((scenario) => (this.priced.get(scenario)?.effort ?? 0) < effort)
    if (wanted.length === 0) return []
    const terms: BatchItem['terms'] = () => ({
      scenarios: {
        ...this.set,
        count: wanted.length,
        moves: this.set.moves.map((own) => Float64Array.from(wanted, (scenario) => own[scenario])),
      },
      paths: { smooth: effort * FIRST_PATHS.smooth, rough: effort * FIRST_PATHS.rough },
    })
    const receive = (changes: Changes): void =>
      this.keep(
        changes,
        wanted.map((scenario, place) => [scenario, place]),
        effort,
      )
    return [{ position: this.position, count: wanted.length, terms, receive }]
  }

  /** Takes what has been priced into `pnl`, and interpolates the rest. */
  refit(): void {
    if (this.position.hasFormula || this.failure) return
    const known = [...this.priced]
    if (this.interpolant)
      this.interpolant.fill(this.pnl, new Map(known.map(([scenario, { value }]) => [scenario, value])))
    else for (const [scenario, { value }] of known) this.pnl[scenario] = value
    const typical = (part: keyof ScenarioError): number => mean(known.map(([, { error }]) => error[part]))
    this.typicalError = { stdError: typical('stdError'), noise: typical('noise'), bias: typical('bias') }
  }

  get isSimulated(): boolean {
    return this.priced.size > 0
  }

  isInterpolatedAt(scenario: number): boolean {
    return this.interpolant !== undefined && !this.priced.has(scenario)
  }

  /** Without the error of interpolating. */
  errorAt(scenario: number): ScenarioError {
    return this.priced.get(scenario)?.error ?? this.typicalError
  }

  /** The largest residual among some scenarios, or among all that have one. */
  largestResidual(scenarios: Iterable<number> = this.residuals.keys()): number {
    return [...scenarios].reduce(
      (largest, scenario) => Math.max(largest, Math.abs(this.residuals.get(scenario) ?? 0)),
      0,
    )
  }

  /** A finer run that the time limit cut short or left out does not replace an earlier one. */
  private keep(
    { values, errors, failures, warnings }: Changes,
    places: [scenario: number, place: number][],
    effort: number,
  ): void {
    const { quantity } = this.position.trade
    const isFitted = this.interpolant !== undefined && this.priced.size > 0
    if (this.position.hasFormula) this.failure ??= failures[0]
    for (const [scenario, place] of places) {
      const { stdError = 0, halfWidth = 0 } = errors.get(place) ?? {}
      const [size, noise] = [Math.abs(quantity), Math.min(halfWidth, NOISE_QUANTILE * stdError)]
      const [value, earlier] = [quantity * values[place], this.priced.get(scenario)]
      if (Number.isNaN(value) && !earlier) this.failure ??= failures[0]
      if (
        earlier &&
        (Number.isNaN(value) ||
          (warnings.some(({ code }) => code === 'time-limit') && size * noise > earlier.error.noise))
      ) {
        earlier.effort = effort
        continue
      }
      if (isFitted && !earlier) this.residuals.set(scenario, value - this.pnl[scenario])
      this.priced.set(scenario, {
        value,
        effort,
        error: { stdError: size * stdError, noise: size * noise, bias: size * (halfWidth - noise) },
      })
    }
    this.warnings.push(...warnings)
  }
}
