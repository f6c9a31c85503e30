import type { Leg, TwoLegPayoff } from '../products/payoff'
import { legLevel, ratioPowers } from '../products/proxy'
import { black } from './black'

/**
 * The payoff's mean, undiscounted, when the logs are Gaussian. `varianceOf` gives the variance of a weighted sum of them.
 * This covers Black and Scholes, the four quanto styles, Margrabe and the geometric averages.
 */
export function twoLegMean(
  payoff: TwoLegPayoff,
  means: number[],
  varianceOf: (powers: number[]) => number,
): number {
  const forward = (leg: Leg): number => legLevel(leg, means) * Math.exp(varianceOf(leg.powers) / 2)
  const deviation = Math.sqrt(varianceOf(ratioPowers(payoff)))
  return black(payoff.side === 1 ? 'call' : 'put', forward(payoff.long), forward(payoff.short), deviation)
}
