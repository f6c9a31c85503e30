// A book's profit and loss in many scenarios, most accurate where the losses are. A trade with a formula takes it in
// every scenario. A simulated one is priced on a design and interpolated, and then priced in the book's tail, and in
// other scenarios that check the interpolant. Paths grow until the tail's noise is small beside the losses.
import { listOf, sum, unique } from '../base/collections'
import { InputError } from '../base/errors'
import { formatCount } from '../base/format'
import { LIMITS } from '../base/limits'
import { downsample, mean } from '../base/statistics'
import type { Warning } from '../base/warnings'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import { dot } from '../numerics/matrix'
import type { Progress } from '../schema/results/row'
import { gatherWarnings } from '../schema/results/warnings'
import type { RevaluationUsed } from '../schema/studies/value-at-risk'
import { prepareBook, revalueBatch, type BatchItem, type BookToRevalue } from './batch'
import { PnlColumn } from './pnl-column'
import { expectedShortfall, tailSize, valueAtRisk, worstScenarios } from './quantiles'
import type { ScenarioSet } from './shock'

/** Estimates, by scenario. */
export interface PnlEstimates {
  value: Float64Array
  stdError: Float64Array
  halfWidth: Float64Array
}

export interface TailRevaluation {
  /** Of the trades that are not missing. */
  total: PnlEstimates
  trades: PnlColumn[]
  /** The trades that are held and lack a price in some scenario. */
  missing: { trade: string; reason: string }[]
  revaluation: RevaluationUsed
  warnings: Warning[]
}

/** As shares of the tail's mean loss: the noise that is aimed at in the tail, and the interpolation's error elsewhere. */
const AIM = { noise: 0.0035, interpolation: 0.008 }
const MAX_EFFORT = 256
const MAX_ROUNDS = 6
/** A longer tail is sampled evenly, and the rest of it interpolated. */
const MAX_TAIL = 96
/** Scenarios that check the interpolants: some spread evenly, and the largest gains. */
const CHECKS = { even: 12, gains: 8 }
/** The most scenarios in which a trade is simulated one by one, because its interpolant has failed. */
const MAX_SIMULATED = 2000
/** A bias of the time step below this share of a change is not worth shorter steps. */
const STEP_TOLERANCE = 0.002

function lossesOf(columns: PnlColumn[], count: number): Float64Array {
  const losses = new Float64Array(count)
  for (const { pnl } of columns)
    for (let scenario = 0; scenario < count; scenario++) losses[scenario] -= pnl[scenario]
  return losses
}

/** The largest error of the book's interpolated profit and loss in these scenarios, before they were priced. */
function bookResidual(columns: PnlColumn[], scenarios: Iterable<number>): number {
  const interpolated = columns.filter(({ interpolant }) => interpolant)
  const at = (scenario: number): number =>
    Math.abs(sum(interpolated.map(({ residuals }) => residuals.get(scenario) ?? 0)))
  return Math.max(0, ...[...scenarios].map(at))
}

/** The largest gains that have not yet checked the interpolants, and scenarios spread evenly. */
function freshChecks(losses: Float64Array, checked: Set<number>, round: number): number[] {
  const gains = worstScenarios(
    losses.map((loss) => -loss),
    CHECKS.gains + checked.size,
  ).filter((scenario) => !checked.has(scenario))
  const even = listOf(CHECKS.even, (i) => Math.floor(((i + 1 / (2 + round)) * losses.length) / CHECKS.even))
  return unique([...gains.slice(0, CHECKS.gains), ...even])
}

/** Neyman's allocation: paths in proportion to each trade's noise. Returns whether any trade takes more. */
function raiseEfforts(columns: PnlColumn[], tail: number[], allowed: number): boolean {
  const growing = columns.filter(
    ({ position }) => !position.hasFormula && position.task.method.estimator === 'auto',
  )
  const noises = growing.map((column) => mean(tail.map((scenario) => column.errorAt(scenario).noise)))
  if (Math.sqrt(dot(noises, noises)) <= allowed) return false
  const atFirstEffort = noises.map((noise, i) => noise * Math.sqrt(growing[i].effort))
  const scale = sum(atFirstEffort) / allowed ** 2
  const efforts = atFirstEffort.map((noise) => Math.min(MAX_EFFORT, 2 ** Math.ceil(Math.log2(noise * scale))))
  const raised = growing.filter(({ effort }, i) => efforts[i] > effort)
  // Sobol points often gain faster than the square root, so no step is longer than sixteen times.
  growing.forEach(
    (column, i) => (column.effort = Math.max(column.effort, Math.min(efforts[i] || 1, 16 * column.effort))),
  )
  return raised.length > 0
}

/** Gives up the worst interpolants until the rest are close enough. Returns whether it gave up any. */
function dropInterpolants(columns: PnlColumn[], checks: number[], allowed: number): boolean {
  const worstFirst = columns
    .filter(({ interpolant }) => interpolant)
    .sort((a, b) => b.largestResidual(checks) - a.largestResidual(checks))
  let dropped = 0
  while (dropped < worstFirst.length && bookResidual(worstFirst, checks) > allowed)
    worstFirst[dropped++].interpolant = undefined
  return dropped > 0
}

/** The trades' noises are independent, and add in quadrature. Their biases add linearly. */
function totalOf(columns: PnlColumn[], count: number, interpolationError: number): PnlEstimates {
  const simulated = columns.filter(({ isSimulated }) => isSimulated)
  const [stdError, halfWidth] = [new Float64Array(count), new Float64Array(count)]
  for (let scenario = 0; simulated.length > 0 && scenario < count; scenario++) {
    let [variance, squares, bias, isInterpolated] = [0, 0, 0, false]
    for (const column of simulated) {
      const error = column.errorAt(scenario)
      variance += error.stdError ** 2
      squares += error.noise ** 2
      bias += error.bias
      isInterpolated ||= column.isInterpolatedAt(scenario)
    }
    stdError[scenario] = Math.sqrt(variance)
    halfWidth[scenario] = Math.sqrt(squares) + bias + (isInterpolated ? interpolationError : 0)
  }
  return { value: lossesOf(columns, count).map((loss) => 0 - loss), stdError, halfWidth }
}

export function refuseTooMany(trades: number, scenarios: number): void {
  if (trades * scenarios <= LIMITS.revaluations) return
  throw new InputError(
    `${formatCount(trades)} trades in ${formatCount(scenarios)} scenarios make more than the limit of ${formatCount(LIMITS.revaluations)} revaluations. Take fewer of either.`,
  )
}

/** The worst `tailShare` of the scenarios are priced in full, with any others that an error could bring among them. `slack` multiplies the errors that are aimed at. */
export async function revalueTail(
  book: BookToRevalue,
  set: ScenarioSet,
  { tailShare, slack = 1 }: { tailShare: number; slack?: number },
  context: PricingContext,
  onProgress?: (progress: Progress) => void,
): Promise<TailRevaluation> {
  const { count } = set
  const trades = book.trades.filter(({ quantity }) => quantity !== 0)
  refuseTooMany(trades.length, count)
  const prepared = await prepareBook(
    { ...book, trades, settings: { ...book.settings, tolerance: STEP_TOLERANCE } },
    context,
  )
  const all = prepared.positions.map((position) => new PnlColumn(position, set))
  let columns = all
  let done = 0
  /** Each batch takes half of what is left of the progress bar, since their number is not known. */
  const run = async (work: (column: PnlColumn) => BatchItem[]): Promise<Float64Array> => {
    const items = columns.flatMap(work)
    const share =
      items.length === 0 ? 0 : (1 - done) / (all.some(({ position }) => !position.hasFormula) ? 2 : 1)
    await revalueBatch(items, context, ({ label, fraction }) =>
      onProgress?.({ label, fraction: done + share * fraction }),
    )
    done += share
    columns = columns.filter(({ failure }) => !failure)
    const priced = new Set(items.map(({ position }) => position))
    for (const column of columns.filter(({ position }) => priced.has(position))) {
      await yieldAndCheckCancel(context)
      column.refit()
    }
    return lossesOf(columns, count)
  }

  let losses = await run((column) => column.first())
  const size = Math.ceil(tailSize(count, 1 - tailShare))
  let checks: number[] = []
  const checked = new Set<number>()
  const tailPriced = new Set<number>()
  let [isTailSampled, isDoubted] = [false, false]
  for (let round = 0; round < MAX_ROUNDS && columns.some(({ position }) => !position.hasFormula); round++) {
    if (round === 0 || isDoubted) checks = freshChecks(losses, checked, round)
    for (const scenario of checks) checked.add(scenario)
    const noise = mean(
      worstScenarios(losses, size).map((scenario) =>
        Math.sqrt(sum(columns.map((column) => column.errorAt(scenario).noise ** 2))),
      ),
    )
    const edge =
      valueAtRisk(losses, 1 - tailShare) - 2 * (noise + bookResidual(columns, [...checks, ...tailPriced]))
    const wanted = worstScenarios(losses, Math.max(size, losses.filter((loss) => loss > edge).length))
    isTailSampled = wanted.length > MAX_TAIL
    const tail =
      isTailSampled && round > 0 && tailPriced.size >= MAX_TAIL
        ? [...tailPriced]
        : downsample(wanted, MAX_TAIL)
    const isNew = tail.some((scenario) => !tailPriced.has(scenario))
    for (const scenario of tail) tailPriced.add(scenario)
    const others = checks.filter((scenario) => !tail.includes(scenario))
    losses = await run((column) => [...column.pricing(tail, true), ...column.pricing(others)])

    // A book that hardly ever loses is measured against the spread of its profit and loss instead.
    const scale = Math.max(
      expectedShortfall(losses, 1 - tailShare),
      Math.sqrt(dot(losses, losses) / count) / 2,
    )
    const raises = raiseEfforts(columns, tail, slack * AIM.noise * scale)
    // Interpolants that fail their checks have since been fitted to those too, and get one more chance on others.
    const allowed = slack * AIM.interpolation * scale
    isDoubted = round === 0 && bookResidual(columns, checks) > allowed
    const drops = !isDoubted && count <= MAX_SIMULATED && dropInterpolants(columns, checks, allowed)
    if (raises || drops) losses = await run((column) => column.first())
    else if (!isNew && !isDoubted) break
  }

  const largestError = bookResidual(columns, isTailSampled ? [...checks, ...tailPriced] : checks)
  const counted = (test: (column: PnlColumn) => unknown): number => columns.filter(test).length
  const doubts = columns.flatMap(({ position, warnings }) =>
    warnings.map((doubt) => ({ ...doubt, place: position.trade.name })),
  )
  return {
    total: totalOf(columns, count, largestError),
    trades: columns,
    missing: [
      ...prepared.refused,
      ...all.flatMap(({ position, failure }) =>
        failure ? [{ trade: position.trade.name, reason: failure }] : [],
      ),
    ],
    revaluation: {
      byFormula: counted(({ position }) => position.hasFormula),
      simulated: counted(({ position, interpolant }) => !position.hasFormula && !interpolant),
      interpolated: counted(({ interpolant }) => interpolant),
      largestError,
    },
    warnings: gatherWarnings([...prepared.warnings, ...doubts]),
  }
}
