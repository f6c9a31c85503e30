// Prices rows that share their paths, and then adds what each needs on its own: Greeks and the time step's bias.
import type { Estimate } from '../base/estimate'
import { warningFields, type Warning } from '../base/warnings'
import { estimatorFor } from '../estimators/registry'
import { PricingFailure } from '../models/paths'
import { hasStochasticVolatility, type Setting } from '../models/setting'
import type { PricingContext } from '../monte-carlo/context'
import type { SimulationJob } from '../monte-carlo/job'
import { runJob, type Checkpoint, type RunOutcome } from '../monte-carlo/run-job'
import type { Payoff } from '../products/payoff'
import { greeksOf, type GreeksRequest } from '../risk/greeks'
import type { Method, Settings } from '../schema/methods'
import type { PricedRow, Row } from '../schema/results/row'
import { describeRun } from './describe-method'
import type { Plan } from './plan'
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

type Priced = Pick<PricedRow, 'price' | 'used' | 'paths' | 'stopped' | 'priceSeconds'> & {
  warnings: Warning[]
}

/** `auto` gives up on a payoff that none of so many paths has reached. */
const HOPELESS_PATHS = 2 ** 22

function allowedError({ tolerance, absoluteTolerance = 0 }: Settings, price: number): number {
  return Math.max(tolerance * Math.abs(price), absoluteTolerance)
}

export function failedRow({ key }: Entry, error: string): Row {
  return { ...key, error, ...warningFields([]) }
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
  const bias =
    hasStochasticVolatility(setting) && priced.paths > 0 && !settings.withoutStepBias
      ? await stepBiasOf({ ...common, setting, allowed: allowedError(settings, priced.price.value) }, context)
      : undefined
  const greeks = settings.greeks
    ? await greeksOf({ ...common, base: setting, method, own }, context)
    : undefined
  const warnings = [priced, bias, greeks].flatMap((part) => part?.warnings ?? [])
  return {
    ...key,
    ...priced,
    ...bias,
    ...greeks,
    seconds: priced.priceSeconds + context.now() - started,
    ...warningFields([...contractWarnings(setting, payoff), ...warnings]),
  }
}

function jobOf(group: PlannedEntry[], withGreeks: boolean): SimulationJob {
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
function autoStop(
  { estimate, paying, paths }: Checkpoint,
  settings: Settings,
): RunOutcome['stopped'] | undefined {
  if (paying !== undefined && paying < ENOUGH_PAYING)
    return paying === 0 && paths >= HOPELESS_PATHS ? 'samples' : undefined
  return estimate.halfWidth <= allowedError(settings, estimate.value) ? 'tolerance' : undefined
}

/** `onCheckpoint` gets the estimate so far, and about how much of the run is done. */
export async function priceGroup(
  group: PlannedEntry[],
  settings: RunSettings,
  context: PricingContext,
  onCheckpoint: (entry: Entry, checkpoint: Checkpoint, fraction: number) => void,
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
    stopFor: auto ? (checkpoint) => autoStop(checkpoint, settings) : undefined,
    onCheckpoint: (checkpoint, quantity, fraction) =>
      onCheckpoint(
        group[quantity % group.length],
        checkpoint,
        auto ? towardTolerance(checkpoint.estimate) : fraction,
      ),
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
