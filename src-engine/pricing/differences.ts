// Finite differences: weighted sums of one contract's prices under bumped inputs, on common random numbers.
import { decidedPrice, forwardPrice, linearPrice } from '../analytic/known-prices'
import { sum } from '../base/collections'
import { estimatorFor, exactPrice } from '../estimators/registry'
import type { PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { dynamicsOf } from '../models/registry'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import type { SimulationJob } from '../monte-carlo/job'
import type { RunRules } from '../monte-carlo/run-job'
import type { Payoff } from '../products/payoff'
import { isModelFree } from '../products/payoff'
import { notionalOf } from '../products/proxy'
import type { Method } from '../schema/methods'
import { choosePlan, planWith, resized, type Plan } from './plan'
import { NEGLIGIBLE_ERROR, runWithStepControl, type ControlledOutcome } from './step-control'

export type Difference = { inputs: PricingInputs; weight: number }[]

export interface PricingTask {
  base: PricingInputs
  payoff: Payoff
  method: Method
  seed: number
  /** The relative error that `auto` is allowed. */
  tolerance: number
}

/** The price that the method takes without simulating. A named estimator simulates even where there is a formula. */
export function exactPriceBy(
  { estimator }: Method,
  inputs: PricingInputs,
  payoff: Payoff,
): number | undefined {
  if (estimator === 'auto' || estimator === 'closed-form' || estimator === 'curran')
    return exactPrice(inputs, payoff)
  return (
    forwardPrice(inputs, payoff) ??
    decidedPrice(inputs, payoff) ??
    (estimator === 'preintegration' ? linearPrice(inputs, payoff) : undefined)
  )
}

const isSizedByEngine = ({ estimator }: Method): boolean =>
  estimator === 'auto' || estimator === 'closed-form'

/** Every scenario holds its own paths in memory, so only so many are simulated together. */
const MAX_SCENARIOS = 12

/** Past this many normals a path, setting a scenario up takes long enough to overrun the time limit, so fewer go together. */
const LARGE_DIMENSION = { from: 4096, scenarios: 3 }

function inBatches(differences: Difference[], { dimension }: Plan['layout']): Difference[][] {
  const most = dimension > LARGE_DIMENSION.from ? LARGE_DIMENSION.scenarios : MAX_SCENARIOS
  const batches: Difference[][] = []
  for (const difference of differences) {
    const last = batches.at(-1)
    const scenarios = new Set([...(last ?? []), difference].flat().map(({ inputs }) => inputs))
    if (last && scenarios.size <= most) last.push(difference)
    else batches.push([difference])
  }
  return batches
}

function differencesJob({ base, payoff }: PricingTask, plan: Plan, differences: Difference[]): SimulationJob {
  const scenarios = [...new Set(differences.flat().map(({ inputs }) => inputs))]
  const quantities = differences.map((difference) => ({
    payoff: 0,
    output: 'price' as const,
    terms: difference.map(({ inputs, weight }) => ({ scenario: scenarios.indexOf(inputs), weight })),
  }))
  const { estimator, construction, layout, mixture } = plan
  return {
    estimator,
    layout,
    mixture,
    problem: { base, payoffs: [payoff], construction },
    scenarios,
    quantities,
  }
}

/**
 * The plan for differences. Curran's bound holds for the base inputs only, so preintegration replaces it, and `direct`
 * replaces an estimator that does not support one of the scenarios. `auto` takes a fixed size: `paths`.
 */
export function differencesPlan(
  task: PricingTask,
  scenarios: PricingInputs[],
  paths: (smooth: boolean) => number,
  isLate: () => boolean,
): Plan & { smooth: boolean } {
  const { base, payoff, seed } = task
  const method: Method =
    task.method.estimator === 'curran' ? { ...task.method, estimator: 'preintegration' } : task.method
  const fallBack = (): Plan =>
    planWith(
      'direct',
      method.estimator === 'closed-form' ? { ...method, estimator: 'auto' } : method,
      base,
      payoff,
      seed,
    )
  // Only a zero volatility or a change of correlations, which volatilities by term also make, can make an estimator inapplicable.
  const hasZeroVol = (inputs: PricingInputs): boolean => {
    const model = dynamicsOf(inputs)
    return model.factors.some((_, i) => model.totalVariance(i) === 0)
  }
  const baseModel = dynamicsOf(base)
  const hasTermVols =
    baseModel.factors.length > 1 && baseModel.factors.some((_, i) => baseModel.volPillars(i))
  const baseHasZeroVol = hasZeroVol(base)
  const toCheck = [...new Set(scenarios)].filter(
    (inputs) =>
      baseHasZeroVol ||
      (hasTermVols && inputs.model.parameters !== base.model.parameters) ||
      inputs.model.correlation !== base.model.correlation ||
      hasZeroVol(inputs),
  )
  const isUnsupported = (estimator: Plan['estimator']): boolean =>
    [base, ...toCheck].some((inputs) =>
      estimatorFor(estimator, base, payoff).unsupportedReason?.(base, payoff, inputs),
    )
  const chosen =
    method.estimator === 'preintegration' && isUnsupported('preintegration')
      ? fallBack()
      : choosePlan(method, base, payoff, seed, isLate)
  const plan = isUnsupported(chosen.estimator) ? fallBack() : chosen
  const smooth = estimatorFor(plan.estimator, base, payoff).isSmooth(base, payoff)
  return { ...(isSizedByEngine(method) ? resized(plan, paths(smooth)) : plan), smooth }
}

/** Differences share their base and some of their bumps, and a Fourier price takes milliseconds. */
const exactPrices = new WeakMap<PricingInputs, { payoff: Payoff; price: number }>()

/** NaN where there is no exact price. */
function knownPrice(inputs: PricingInputs, payoff: Payoff): number {
  const known = exactPrices.get(inputs)
  const price = known?.payoff === payoff ? known.price : (exactPrice(inputs, payoff) ?? NaN)
  exactPrices.set(inputs, { payoff, price })
  return price
}

/** Undefined unless every term has an exact price. `rounding` estimates the floating-point cancellation error. */
export function exactDifference(
  payoff: Payoff,
  difference: Difference,
): { value: number; rounding: number } | undefined {
  const parts = difference.map(({ inputs, weight }) => weight * knownPrice(inputs, payoff))
  const total = sum(parts)
  // A price's rounding error is relative to its notional, except far out of the money, where it is relative to the price.
  const notional = notionalOf(payoff, dynamicsOf(difference[0].inputs).logForwards())
  const sizes = parts.map((part, i) =>
    Math.min(
      isModelFree(payoff) ? Infinity : 1e4 * Math.abs(part),
      notional * Math.abs(difference[i].weight),
    ),
  )
  const rounding = 2e-15 * sum(sizes)
  return Number.isNaN(total) ? undefined : { value: Math.abs(total) < rounding ? 0 : total, rounding }
}

export const OUT_OF_TIME = 'The time limit was reached first.'
/** About the rounding error of a simulated price, as a share of its notional. */
const SIMULATED_ROUNDING = 1e-12

/** Time that a batch does not use passes to the later ones. None starts after the deadline. */
export async function simulateDifferences(
  task: PricingTask,
  plan: Plan,
  differences: Difference[],
  context: PricingContext,
  rules: RunRules,
): Promise<ControlledOutcome[]> {
  const outcomes: ControlledOutcome[] = []
  const share = isSizedByEngine(task.method) ? Math.max(task.tolerance, NEGLIGIBLE_ERROR) : NEGLIGIBLE_ERROR
  const notional = notionalOf(task.payoff, dynamicsOf(task.base).logForwards())
  const batches = inBatches(differences, plan.layout)
  for (const [index, batch] of batches.entries()) {
    await yieldAndCheckCancel(context)
    if (context.now() > rules.deadline) {
      outcomes.push(...batch.map(() => new PricingFailure(OUT_OF_TIME)))
      continue
    }
    const deadline = context.now() + (rules.deadline - context.now()) / (batches.length - index)
    const allowed = (value: number, quantity: number): number =>
      share * Math.abs(value) +
      SIMULATED_ROUNDING * notional * sum(batch[quantity].map(({ weight }) => Math.abs(weight)))
    const job = differencesJob(task, plan, batch)
    outcomes.push(...(await runWithStepControl(job, context, { ...rules, deadline, allowed })))
  }
  return outcomes
}
