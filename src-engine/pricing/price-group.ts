// Prices rows that share their paths, and then adds what each needs on its own: Greeks and the time step's bias.
import type { Estimate } from '../base/estimate'
import { warningFields, type Warning } from '../base/warnings'
import { estimatorFor } from '../estimators/registry'
import { withModel, type PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { NEGLIGIBLE_ERROR, runWithStepControl } from './step-control'

import type { PricingContext } from '../monte-carlo/context'
import type { SimulationJob } from '../monte-carlo/job'
import type { Checkpoint, RunOutcome } from '../monte-carlo/run-job'
import type { Payoff } from '../products/payoff'
import type { Method, Settings } from '../schema/methods'
import type { Greeks, PricedRow, Row } from '../schema/results/row'
import { describeRun } from './describe-method'
import type { PricingTask } from './differences'
import type { Plan } from './plan'
import { estimateStepBias, hasTypedSteps, TYPED_STEPS } from './step-bias'
import {
  contractWarnings,
  MIN_EFFECTIVE_PATHS,
  runWarnings,
  unpaidEstimate,
  unreliableInterval,
} from './warnings'

/** The analysis's settings, and what a study may add to them. */
export interface RunSettings extends Omit<Settings, 'greeks'> {
  /** `auto` runs on about so many paths, and not to the tolerance. */
  autoPaths?: number
  /** Spares the estimate of typed steps' bias, which is the same for every method and size. */
  withoutStepBias?: boolean
}

/** What the Greeks of a priced row are computed from. */
export interface GreeksRequest extends PricingTask {
  /** The paths that the price took: zero when it is exact. */
  pricePaths: number
  /** Delta and gamma to the one underlying, where the estimator gave them with the price. */
  own?: { delta: Estimate; gamma: Estimate }
  deadline: number
}

/** `risk/` builds on pricing, so it lends the pricer the way to compute Greeks. */
export type GreeksEngine = (
  request: GreeksRequest,
  context: PricingContext,
) => Promise<{ greeks: Greeks; warnings: Warning[] }>

export interface RowSettings extends RunSettings {
  computeGreeks?: GreeksEngine
}

/** One row of the result, before it is priced. */
export interface Entry {
  key: Pick<Row, 'trade' | 'model' | 'method'>
  inputs: PricingInputs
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
const MAX_UNPAID_PATHS = 2 ** 22

function allowedError({ tolerance, absoluteTolerance = 0 }: RunSettings, price: number): number {
  return Math.max(tolerance * Math.abs(price), absoluteTolerance)
}

export function failedRow({ key }: Pick<Entry, 'key'>, error: string): Row {
  return { ...key, error, ...warningFields([]) }
}

export async function completeRow(
  entry: Entry,
  priced: Priced,
  settings: RowSettings,
  context: PricingContext,
  own?: GreeksRequest['own'],
): Promise<Row> {
  const { key, inputs, payoff, method } = entry
  if (!Number.isFinite(priced.price.value))
    return failedRow(entry, 'The price overflowed, so there is no result.')
  const started = context.now()
  const common = {
    payoff,
    seed: settings.seed,
    tolerance: settings.tolerance,
    pricePaths: priced.paths,
    // A price that used all of its time still leaves a quarter as much for its Greeks and step bias.
    deadline: started + Math.max(settings.maxSeconds - priced.priceSeconds, settings.maxSeconds / 4),
  }
  const bias =
    priced.paths === 0 || !hasTypedSteps(inputs)
      ? undefined
      : settings.withoutStepBias
        ? { warnings: [TYPED_STEPS] }
        : await estimateStepBias(
            { ...common, inputs, allowed: allowedError(settings, priced.price.value) },
            context,
          )
  const greeks = await settings.computeGreeks?.({ ...common, base: inputs, method, own }, context)
  const warnings = [priced, bias, greeks].flatMap((part) => part?.warnings ?? [])
  return {
    ...key,
    ...priced,
    ...bias,
    ...greeks,
    seconds: priced.priceSeconds + context.now() - started,
    ...warningFields([...contractWarnings(inputs, payoff), ...warnings]),
  }
}

function jobOf(group: PlannedEntry[], withGreeks: boolean): SimulationJob {
  const [{ inputs, payoff, plan, method }] = group
  const ownGreeks =
    withGreeks &&
    method.estimator !== 'auto' &&
    group.every((entry) => estimatorFor(plan.estimator, inputs, payoff).hasOwnGreeks?.(inputs, entry.payoff))
  const outputs = ownGreeks ? (['price', 'delta', 'gamma'] as const) : (['price'] as const)
  return {
    estimator: plan.estimator,
    layout: plan.layout,
    mixture: plan.mixture,
    problem: {
      base: inputs,
      payoffs: group.map((entry) => entry.payoff),
      construction: plan.construction,
      ownGreeks,
    },
    scenarios: [inputs],
    quantities: outputs.flatMap((output) =>
      group.map((_, index) => ({ payoff: index, output, terms: [{ scenario: 0, weight: 1 }] })),
    ),
  }
}

/** With a tiny effective sample size the variance estimate is unreliable, so the run does not stop on it. */
function autoStop(
  { estimate, effectivePaths, paths }: Checkpoint,
  settings: RunSettings,
): RunOutcome['stopped'] | undefined {
  if (effectivePaths !== undefined && effectivePaths < MIN_EFFECTIVE_PATHS)
    return effectivePaths === 0 && paths >= MAX_UNPAID_PATHS ? 'samples' : undefined
  return estimate.halfWidth <= allowedError(settings, estimate.value) ? 'tolerance' : undefined
}

/** `onCheckpoint` gets the estimate so far, and about how much of the run is done. */
export async function priceGroup(
  group: PlannedEntry[],
  settings: RowSettings,
  context: PricingContext,
  onCheckpoint: (entry: Entry, checkpoint: Checkpoint, fraction: number) => void,
): Promise<Row[]> {
  const started = context.now()
  const auto = group[0].method.estimator === 'auto' && !settings.autoPaths
  const job = jobOf(group, settings.computeGreeks !== undefined)
  const towardTolerance = ({ value, halfWidth }: Estimate): number =>
    Math.max(
      Math.min(1, (allowedError(settings, value) / halfWidth) ** 2) || 0,
      (context.now() - started) / settings.maxSeconds,
    )
  const outcomes = await runWithStepControl(job, context, {
    allowed: (value) => (auto ? allowedError(settings, value) : NEGLIGIBLE_ERROR * Math.abs(value)),
    deadline: started + settings.maxSeconds - Math.max(...group.map(({ planSeconds }) => planSeconds)),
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
    const { payoff, plan, planSeconds } = entry
    const { paths, stopped, effectivePaths, grid } = outcome
    // The Greeks start from the steps that the price needed.
    const inputs = withModel(entry.inputs, { grid })
    const refusal = unreliableInterval(inputs, plan, outcome)
    if (refusal) {
      rows.push(failedRow(entry, refusal))
      continue
    }
    const priced = {
      price: effectivePaths === 0 ? unpaidEstimate(inputs, payoff, paths) : outcome.estimate,
      used: describeRun(plan, outcome, grid),
      paths,
      stopped,
      priceSeconds: planSeconds + outcome.at - started,
      warnings: runWarnings(inputs, payoff, plan, outcome),
    }
    const own =
      gamma && 'estimate' in delta && 'estimate' in gamma
        ? { delta: delta.estimate, gamma: gamma.estimate }
        : undefined
    rows.push(await completeRow({ ...entry, inputs }, priced, settings, context, own))
  }
  return rows
}
