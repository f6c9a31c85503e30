import { black } from '../market/black'
import type { PowerExchangePayoff, PowerTerm } from '../products/payoff'
import { ratioPowers, termLevel } from '../products/proxy'

/**
 * The payoff's mean, undiscounted, when the logs are Gaussian. `varianceOf` gives the variance of a weighted sum of them.
 * This covers Black and Scholes, the four quanto styles, Margrabe and the geometric averages.
 */
export function powerExchangeMean(
  payoff: PowerExchangePayoff,
  means: number[],
  varianceOf: (powers: number[]) => number,
): number {
  const forward = (leg: PowerTerm): number => termLevel(leg, means) * Math.exp(varianceOf(leg.powers) / 2)
  const deviation = Math.sqrt(varianceOf(ratioPowers(payoff)))
  return black(payoff.side === 1 ? 'call' : 'put', forward(payoff.long), forward(payoff.short), deviation)
}
