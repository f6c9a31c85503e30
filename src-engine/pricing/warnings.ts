// What a reader should know before signing for a row.
import { listOf } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { formatCount, formatNumber } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { MAX_SAMPLED_VARIANCE } from '../models/dynamics'
import { marketPastLastPillar } from '../models/extrapolation'
import { discountOf, type PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import type { RunOutcome } from '../monte-carlo/run-job'
import { asSum, isModelFree, isUnbounded, type Payoff } from '../products/payoff'
import { notionalOf } from '../products/proxy'
import type { Plan } from './plan'

/** Below this effective sample size, a mean is too skewed for its interval to hold. */
export const MIN_EFFECTIVE_PATHS = 200

const days = (years: number): string => formatNumber(years * 365, 2)

function movedObservations(inputs: PricingInputs): Warning[] {
  const moves = dynamicsOf(inputs)
    .observedTimes()
    .map((time, date) => Math.abs(time - inputs.contract.times[date]))
  const moved = moves.filter((move) => move > 1e-9)
  if (moved.length === 0) return []
  return [
    warning(
      'observations-moved',
      `${moved.length} of ${moves.length} observations fall between the model’s time steps, and were moved to the nearest, by up to ${days(Math.max(...moved))} days.`,
    ),
  ]
}

export function contractWarnings(inputs: PricingInputs, payoff: Payoff): Warning[] {
  return [
    ...(isModelFree(payoff) ? [] : movedObservations(inputs)),
    ...marketPastLastPillar(inputs),
    ...(isModelFree(payoff) ? [] : dynamicsOf(inputs).warnings(payoff)),
  ]
}

function largestVariance(inputs: PricingInputs): number {
  const model = dynamicsOf(inputs)
  return Math.max(...listOf(model.underlyingCount, (i) => model.totalVariance(i)))
}

function hasHeavyTail(payoff: Payoff, { estimator }: Plan, variance: number, paths: number): boolean {
  if (variance > MAX_SAMPLED_VARIANCE) return true
  if (estimator === 'curran') return false
  const signs = new Set(asSum(payoff)?.weights.map(Math.sign))
  // With weights of one sign, preintegration samples the side on which the payoff is bounded.
  if (estimator === 'preintegration' && signs.size === 1) return false
  // A lognormal's squared skewness is about exp(3 variance), and a mean is near normal only with many more paths.
  return isUnbounded(payoff) && 3 * variance > Math.log(paths)
}

function heavyTail(inputs: PricingInputs, payoff: Payoff, plan: Plan, paths: number): Warning[] {
  const variance = largestVariance(inputs)
  if (!hasHeavyTail(payoff, plan, variance, paths)) return []
  return [
    warning(
      'heavy-tail',
      `The log price has a variance of about ${formatNumber(variance, 3)} by maturity, so rare paths carry much of the value. The price may be off by more than its interval.`,
    ),
  ]
}

/** Runs as long as the paper's, on a variance as small as its one-year cases', have intervals that hold. */
const CURRAN_HOLDS = { paths: 50_000, variance: 2 }

function skewedCurran(inputs: PricingInputs, { estimator }: Plan, paths: number): Warning[] {
  const holds = paths >= CURRAN_HOLDS.paths && largestVariance(inputs) <= CURRAN_HOLDS.variance
  if (estimator !== 'curran' || holds) return []
  return [
    warning(
      'low-coverage',
      'On a run this short, or a variance this great, the interval of curran covers the price only about 90% of the time. That of auto holds.',
    ),
  ]
}

/**
 * Why no interval can be stated, if so. Under GARCH a far strike is paid by rare bursts of volatility, with a tail so
 * heavy that an interval from a few paths misses the price about as often as it covers it.
 */
export function unreliableInterval(
  inputs: PricingInputs,
  { mixture }: Plan,
  outcome: RunOutcome,
): string | undefined {
  const { effectivePaths, paths, estimate } = outcome
  if (
    !mixture ||
    !effectivePaths ||
    effectivePaths >= MIN_EFFECTIVE_PATHS ||
    !dynamicsOf(inputs).hasVolatilityBursts
  )
    return undefined
  return `No interval can be stated: rare bursts of volatility pay this trade, and its price rests on about ${Math.ceil(effectivePaths)} of ${formatCount(paths)} paths. They give ${formatNumber(estimate.value, 2)}, which may be far too low. A longer time limit may be enough.`
}

export function runWarnings(
  inputs: PricingInputs,
  payoff: Payoff,
  plan: Plan,
  outcome: RunOutcome,
): Warning[] {
  const { effectivePaths, paths, stopped } = outcome
  const warnings = [
    ...heavyTail(inputs, payoff, plan, paths),
    ...(isUnbounded(payoff) ? dynamicsOf(inputs).tailWarnings() : []),
    ...skewedCurran(inputs, plan, paths),
  ]
  const all = formatCount(paths)
  const advice = plan.mixture ? '' : ' The auto method looks for the paths that pay.'
  if (effectivePaths === 0)
    warnings.push(
      warning(
        'rare-payoff',
        `None of the ${all} paths paid. The interval is a rough bound on a price too small for this run to find.${advice}`,
      ),
    )
  else if (effectivePaths !== undefined && effectivePaths < Math.min(MIN_EFFECTIVE_PATHS, paths / 50)) {
    warnings.push(
      warning(
        'rare-payoff',
        `The price rests on about ${Math.ceil(effectivePaths)} of the ${all} paths, so it may be too low and its interval too narrow.${advice}`,
      ),
    )
  }
  if (stopped === 'time')
    warnings.push(
      warning(
        'time-limit',
        `The time limit ended the run after ${all} paths. This is the estimate so far, and another run may give other digits.`,
      ),
    )
  return warnings
}

/**
 * No path paid, which is not a price of exactly zero. By the rule of three, the chance of a payment is below 3 / paths
 * with 95% confidence, and a payment is taken to be about one standard deviation of the underlying.
 */
export function unpaidEstimate(inputs: PricingInputs, payoff: Payoff, paths: number): Estimate {
  const payment = notionalOf(payoff, dynamicsOf(inputs).logForwards()) * Math.sqrt(largestVariance(inputs))
  const halfWidth = (3 / paths) * discountOf(inputs) * payment
  return { value: 0, stdError: halfWidth / 1.96, halfWidth }
}
