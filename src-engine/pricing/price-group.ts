// Prices rows that share their paths, and then adds what each needs on its own: Greeks and the time step's bias.
import type { Method, Settings } from '../analysis/methods'
import type { Estimate, PricedRow, Row } from '../analysis/results'
import { estimatorFor } from '../estimators/estimators'
import { PricingFailure } from '../models/paths'
import { hasStochasticVolatility, type Setting } from '../models/setting'
import type { Payoff } from '../products/payoff'
import type { PricingContext } from './context'
import { describeRun } from './describe-method'
import { greeksOf, type GreeksRequest } from './greeks'
import type { Job } from './job'
import type { Plan } from './plan'
import { runJob, type Outcome, type Reading } from './run-job'
import { stepBiasOf } from './step-bias'
import { contractWarnings, ENOUGH_PAYING, runWarnings, unpaidEstimate } from './warnings'

/** The analysis's settings, and what a study may add to them. */
export interface RunSettings extends Settings {
  /** `auto` runs on about so many paths, and not to the tolerance. */
  autoPaths?: number
  /** Spares the time step's bias, which is the same for every method and size. */
  withoutStepBias?: boolean
}

/** One row of the result, before it is priced. */
export interface Entry {
  key: Pick<Row, 'trade' | 'model' | 'method'>
  setting: Setting
  payoff: Payoff
  method: Method
}

export interface PlannedEntry extends Entry {
  plan: Plan
  planSeconds: number
}

type Priced = Pick<PricedRow, 'price' | 'used' | 'paths' | 'stopped' | 'priceSeconds' | 'warnings'>

/** `auto` gives up on a payoff that none of so many paths has reached. */
const HOPELESS_PATHS = 2 ** 22

function allowedError({ tolerance, absoluteTolerance = 0 }: Settings, price: number): number {
  return Math.max(tolerance * Math.abs(price), absoluteTolerance)
}

export function failedRow({ key }: Entry, error: string): Row {
  return { ...key, error, warnings: [] }
}

export async function completeRow(
  entry: Entry,
  priced: Priced,
  settings: RunSettings,
  context: PricingContext,
  own?: GreeksRequest['own'],
): Promise<Row> {
  const { key, setting, payoff, method } = entry
  if (!Number.isFinite(priced.price.value))
    return failedRow(entry, 'The price overflowed, so there is no result.')
  const started = context.now()
  const common = {
    payoff,
    seed: settings.seed,
    pricePaths: priced.paths,
    // A price that used all of its time still leaves a little for what goes with it.
    deadline: started + Math.max(settings.maxSeconds - priced.priceSeconds, settings.maxSeconds / 4),
  }
  const row: PricedRow = {
    ...key,
    ...priced,
    seconds: 0,
    warnings: [...contractWarnings(setting, payoff), ...priced.warnings],
  }
  const add = ({ warnings, ...fields }: Partial<PricedRow> & { warnings: string[] }): void => {
    Object.assign(row, fields).warnings.push(...warnings)
  }
  if (hasStochasticVolatility(setting) && priced.paths > 0 && !settings.withoutStepBias) {
    add(
      await stepBiasOf({ ...common, setting, allowed: allowedError(settings, priced.price.value) }, context),
    )
  }
  if (settings.greeks) add(await greeksOf({ ...common, base: setting, method, own }, context))
  return { ...row, seconds: priced.priceSeconds + context.now() - started }
}

function jobOf(group: PlannedEntry[], withGreeks: boolean): Job {
  const [{ setting, payoff, plan, method }] = group
  const ownGreeks =
    withGreeks &&
    method.estimator !== 'auto' &&
    group.every((entry) =>
      estimatorFor(plan.estimator, setting, payoff).hasOwnGreeks?.(setting, entry.payoff),
    )
  const outputs = ownGreeks ? (['price', 'delta', 'gamma'] as const) : (['price'] as const)
  return {
    estimator: plan.estimator,
    layout: plan.layout,
    mixture: plan.mixture,
    problem: {
      base: setting,
      payoffs: group.map((entry) => entry.payoff),
      construction: plan.construction,
      ownGreeks,
    },
    settings: [setting],
    quantities: outputs.flatMap((output) =>
      group.map((_, index) => ({ payoff: index, output, terms: [{ setting: 0, weight: 1 }] })),
    ),
  }
}

/** A run in which hardly any path pays has a variance that means nothing, so it does not stop on it. */
function autoStop({ estimate, paying, paths }: Reading, settings: Settings): Outcome['stopped'] | undefined {
  if (paying !== undefined && paying < ENOUGH_PAYING)
    return paying === 0 && paths >= HOPELESS_PATHS ? 'samples' : undefined
  return estimate.halfWidth <= allowedError(settings, estimate.value) ? 'tolerance' : undefined
}

/** `onReading` gets the estimate so far, and about how much of the run is done. */
export async function priceGroup(
  group: PlannedEntry[],
  settings: RunSettings,
  context: PricingContext,
  onReading: (entry: Entry, reading: Reading, fraction: number) => void,
): Promise<Row[]> {
  const started = context.now()
  const auto = group[0].method.estimator === 'auto' && !settings.autoPaths
  const job = jobOf(group, settings.greeks)
  const towardTolerance = ({ value, halfWidth }: Estimate): number =>
    Math.max(
      Math.min(1, (allowedError(settings, value) / halfWidth) ** 2) || 0,
      (context.now() - started) / settings.maxSeconds,
    )
  const outcomes = await runJob(job, context, {
    deadline: started + settings.maxSeconds,
    stopFor: auto ? (reading) => autoStop(reading, settings) : undefined,
    onReading: (reading, quantity, fraction) =>
      onReading(group[quantity % group.length], reading, auto ? towardTolerance(reading.estimate) : fraction),
  })
  const rows: Row[] = []
  for (const [index, entry] of group.entries()) {
    const [outcome, delta, gamma] = outcomes.filter((_, quantity) => quantity % group.length === index)
    if (outcome instanceof PricingFailure) {
      rows.push(failedRow(entry, outcome.message))
      continue
    }
    const { setting, payoff, plan, planSeconds } = entry
    const { paths, stopped, paying } = outcome
    const priced = {
      price: paying === 0 ? unpaidEstimate(setting, payoff, paths) : outcome.estimate,
      used: describeRun(plan, outcome),
      paths,
      stopped,
      priceSeconds: planSeconds + outcome.at - started,
      warnings: runWarnings(setting, payoff, plan, outcome),
    }
    const own =
      gamma && 'estimate' in delta && 'estimate' in gamma
        ? { delta: delta.estimate, gamma: gamma.estimate }
        : undefined
    rows.push(await completeRow(entry, priced, settings, context, own))
  }
  return rows
}
