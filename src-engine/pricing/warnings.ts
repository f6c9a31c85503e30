// What a reader should know before signing for a row.
import { listOf } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { formatCount, formatNumber } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { varianceRecursion } from '../models/garch'
import { logForwardsOf, observedTimes, totalVariance } from '../models/models'
import { discountOf, hasStochasticVolatility, isGarch, type Setting } from '../models/setting'
import { stressedVariance } from '../models/stochastic-volatility'
import type { RunOutcome } from '../monte-carlo/run-job'
import { asSum, isUnbounded, type Payoff } from '../products/payoff'
import { notionalOf } from '../products/proxy'
import type { Plan } from './plan'

/** Resting on fewer payments than this, a mean is too skewed for its interval to hold. */
export const ENOUGH_PAYING = 200

const days = (years: number): string => formatNumber(years * 365, 2)

function movedObservations(setting: Setting): Warning[] {
  const moves = observedTimes(setting).map((time, date) => Math.abs(time - setting.times[date]))
  const moved = moves.filter((move) => move > 1e-9)
  if (moved.length === 0) return []
  return [
    warning(
      'observations-moved',
      `${moved.length} of ${moves.length} observations fall between the model’s time steps, and were moved to the nearest, by up to ${days(Math.max(...moved))} days.`,
    ),
  ]
}

function explosiveFactors(setting: Setting): Warning[] {
  if (!isGarch(setting)) return []
  return setting.factors.flatMap(({ name }, i) => {
    const persistence =
      setting.type === 'egarch'
        ? Math.abs(setting.parameters[i].beta)
        : varianceRecursion(setting, i).persistence
    if (persistence < 1) return []
    return [
      warning(
        'explosive-variance',
        `The variance of ${name} is explosive under the pricing measure (persistence ${formatNumber(persistence, 5)}), so the price and its interval may both be unreliable.`,
      ),
    ]
  })
}

function barrierAlreadyPassed({ factors: [{ spot }] }: Setting, payoff: Payoff): Warning[] {
  if (payoff.kind !== 'barrier' || (spot > (payoff.lower ?? 0) && spot < (payoff.upper ?? Infinity)))
    return []
  return [
    warning(
      'barrier-passed',
      `The spot ${formatNumber(spot)} is already at or beyond the barrier. Today is not an observation, so the trade is priced as not yet knocked ${payoff.knock}.`,
    ),
  ]
}

export function contractWarnings(setting: Setting, payoff: Payoff): Warning[] {
  return [
    ...movedObservations(setting),
    ...explosiveFactors(setting),
    ...barrierAlreadyPassed(setting, payoff),
  ]
}

function largestVariance(setting: Setting): number {
  return Math.max(...listOf(setting.observed, (i) => totalVariance(setting, i)))
}

/** Past this variance much of any price, and of any control's mean, lies in paths that a run does not draw. */
const MAX_VARIANCE = 8

function hasHeavyTail(payoff: Payoff, { estimator }: Plan, variance: number, paths: number): boolean {
  if (variance > MAX_VARIANCE) return true
  if (estimator === 'curran') return false
  const signs = new Set(asSum(payoff)?.weights.map(Math.sign))
  // With weights of one sign, preintegration samples the side on which the payoff is bounded.
  if (estimator === 'preintegration' && signs.size === 1) return false
  // A lognormal's squared skewness is about exp(3 variance), and a mean is near normal only with many more paths.
  return isUnbounded(payoff) && 3 * variance > Math.log(paths)
}

function runawayVolatility(setting: Setting, payoff: Payoff): Warning[] {
  if (!hasStochasticVolatility(setting) || !isUnbounded(payoff)) return []
  const names = setting.factors
    .filter((_, i) => i < setting.observed && stressedVariance(setting, i) > MAX_VARIANCE)
    .map(({ name }) => name)
  if (names.length === 0) return []
  return [
    warning(
      'heavy-tail',
      `The volatility of ${names.join(', ')} can run away as its price rises, so rare paths carry much of the value. The price may be too low by more than its interval.`,
    ),
  ]
}

function heavyTail(setting: Setting, payoff: Payoff, plan: Plan, paths: number): Warning[] {
  const variance = largestVariance(setting)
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

function skewedCurran(setting: Setting, { estimator }: Plan, paths: number): Warning[] {
  const holds = paths >= CURRAN_HOLDS.paths && largestVariance(setting) <= CURRAN_HOLDS.variance
  if (estimator !== 'curran' || holds) return []
  return [
    warning(
      'low-coverage',
      'On a run this short, or a variance this great, the interval of curran covers the price only about 90% of the time. That of auto holds.',
    ),
  ]
}

export function runWarnings(setting: Setting, payoff: Payoff, plan: Plan, outcome: RunOutcome): Warning[] {
  const { paying, paths, stopped } = outcome
  const warnings = [
    ...heavyTail(setting, payoff, plan, paths),
    ...runawayVolatility(setting, payoff),
    ...skewedCurran(setting, plan, paths),
  ]
  const all = formatCount(paths)
  const advice = plan.mixture ? '' : ' The auto method looks for the paths that pay.'
  if (paying === 0)
    warnings.push(
      warning(
        'rare-payoff',
        `None of the ${all} paths paid. The interval is a rough bound on a price too small for this run to find.${advice}`,
      ),
    )
  else if (paying !== undefined && paying < Math.min(ENOUGH_PAYING, paths / 50)) {
    warnings.push(
      warning(
        'rare-payoff',
        `The price rests on about ${Math.ceil(paying)} of the ${all} paths, so it may be too low and its interval too narrow.${advice}`,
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
 * No path paid, which is not a price of exactly zero. The chance of being paid is below 3 / paths with 95% confidence,
 * and a payment is taken to be about one deviation of the underlying.
 */
export function unpaidEstimate(setting: Setting, payoff: Payoff, paths: number): Estimate {
  const payment = notionalOf(payoff, logForwardsOf(setting)) * Math.sqrt(largestVariance(setting))
  const halfWidth = (3 / paths) * discountOf(setting) * payment
  return { value: 0, stdError: halfWidth / 1.96, halfWidth }
}
