// Weighted sums of one contract's prices under nearby settings, all on common random numbers.
import { decidedPrice, exactPrice, linearPrice } from '../analytic/exact-price'
import { sum } from '../base/collections'
import { estimatorFor } from '../estimators/registry'
import { logForwardsOf, totalVariance } from '../models/models'
import { PricingFailure } from '../models/paths'
import type { Setting } from '../models/setting'
import type { PricingContext } from '../monte-carlo/context'
import { yieldAndCheckCancel } from '../monte-carlo/dispatch'
import type { SimulationJob } from '../monte-carlo/job'
import { runJob, type RunOutcome, type RunRules } from '../monte-carlo/run-job'
import type { Payoff } from '../products/payoff'
import { notionalOf } from '../products/proxy'
import type { Method } from '../schema/methods'
import { choosePlan, planWith, resized, type Plan } from './plan'

export type Difference = { setting: Setting; weight: number }[]

export interface Subject {
  base: Setting
  payoff: Payoff
  method: Method
  seed: number
}

/** The price that the method takes without simulating. One that names its sampling keeps to it while there is any to do. */
export function exactPriceBy({ estimator }: Method, setting: Setting, payoff: Payoff): number | undefined {
  if (estimator === 'auto' || estimator === 'closed-form' || estimator === 'curran')
    return exactPrice(setting, payoff)
  return (
    decidedPrice(setting, payoff) ??
    (estimator === 'preintegration' ? linearPrice(setting, payoff) : undefined)
  )
}

/** Every setting holds its own paths in memory, so only so many are simulated together. */
const MAX_SETTINGS = 12

function inBatches(differences: Difference[]): Difference[][] {
  const batches: Difference[][] = []
  for (const difference of differences) {
    const last = batches.at(-1)
    const settings = new Set([...(last ?? []), difference].flat().map(({ setting }) => setting))
    if (last && settings.size <= MAX_SETTINGS) last.push(difference)
    else batches.push([difference])
  }
  return batches
}

function differencesJob({ base, payoff }: Subject, plan: Plan, differences: Difference[]): SimulationJob {
  const settings = [...new Set(differences.flat().map(({ setting }) => setting))]
  const quantities = differences.map((difference) => ({
    payoff: 0,
    output: 'price' as const,
    terms: difference.map(({ setting, weight }) => ({ setting: settings.indexOf(setting), weight })),
  }))
  const { estimator, construction, layout, mixture } = plan
  return {
    estimator,
    layout,
    mixture,
    problem: { base, payoffs: [payoff], construction },
    settings,
    quantities,
  }
}

/**
 * The plan for differences. Curran's bound holds in the base setting only, so preintegration stands in for it, and
 * `direct` stands in for an estimator that one of the settings defeats. `auto` takes a fixed size: `paths`.
 */
export function differencesPlan(
  subject: Subject,
  settings: Setting[],
  paths: (smooth: boolean) => number,
): Plan & { smooth: boolean } {
  const { base, payoff, seed } = subject
  const method: Method =
    subject.method.estimator === 'curran'
      ? { ...subject.method, estimator: 'preintegration' }
      : subject.method
  const fallBack = (): Plan =>
    planWith(
      'direct',
      method.estimator === 'closed-form' ? { ...method, estimator: 'auto' } : method,
      base,
      payoff,
      seed,
    )
  // An obstacle lies in the correlations, or in a volatility of zero, so other shifts need no look.
  const isStill = (setting: Setting): boolean =>
    setting.factors.some((_, i) => totalVariance(setting, i) === 0)
  const baseIsStill = isStill(base)
  const doubtful = [...new Set(settings)].filter(
    (setting) => baseIsStill || setting.correlation !== base.correlation || isStill(setting),
  )
  const isDefeated = (estimator: Plan['estimator']): boolean =>
    [base, ...doubtful].some((setting) =>
      estimatorFor(estimator, base, payoff).obstacle?.(base, payoff, setting),
    )
  const chosen =
    method.estimator === 'preintegration' && isDefeated('preintegration')
      ? fallBack()
      : choosePlan(method, base, payoff, seed)
  const plan = isDefeated(chosen.estimator) ? fallBack() : chosen
  const smooth = estimatorFor(plan.estimator, base, payoff).isSmooth(base, payoff)
  const sized = method.estimator === 'auto' || method.estimator === 'closed-form'
  return { ...(sized ? resized(plan, paths(smooth)) : plan), smooth }
}

/** Undefined unless every setting has an exact price. `rounding` is about what cancellation leaves of it. */
export function exactDifference(
  payoff: Payoff,
  difference: Difference,
): { value: number; rounding: number } | undefined {
  const parts = difference.map(({ setting, weight }) => weight * (exactPrice(setting, payoff) ?? NaN))
  const total = sum(parts)
  // A price is rounded as the amounts that it is a difference of are, except far out of the money.
  const notional = notionalOf(payoff, logForwardsOf(difference[0].setting))
  const sizes = parts.map((part, i) =>
    Math.min(1e4 * Math.abs(part), notional * Math.abs(difference[i].weight)),
  )
  const rounding = 2e-15 * sum(sizes)
  return Number.isNaN(total) ? undefined : { value: Math.abs(total) < rounding ? 0 : total, rounding }
}

const OUT_OF_TIME = 'The time limit was reached first.'

/** Time that a batch does not use passes to the later ones. None starts after the deadline. */
export async function simulateDifferences(
  subject: Subject,
  plan: Plan,
  differences: Difference[],
  context: PricingContext,
  rules: RunRules,
): Promise<(RunOutcome | PricingFailure)[]> {
  const outcomes: (RunOutcome | PricingFailure)[] = []
  const batches = inBatches(differences)
  for (const [index, batch] of batches.entries()) {
    await yieldAndCheckCancel(context)
    if (context.now() > rules.deadline) {
      outcomes.push(...batch.map(() => new PricingFailure(OUT_OF_TIME)))
      continue
    }
    const deadline = context.now() + (rules.deadline - context.now()) / (batches.length - index)
    outcomes.push(...(await runJob(differencesJob(subject, plan, batch), context, { ...rules, deadline })))
  }
  return outcomes
}
