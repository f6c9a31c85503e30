import { black } from '../market/black'
import { bivariateNormalCdf } from '../numerics/bivariate-normal'
import type { Matrix } from '../numerics/matrix'
import type { ExtremePayoff } from '../products/payoff'

const SAME = 1e-14

/** A distance in deviations, which is infinite when nothing is uncertain. */
function standardised(distance: number, deviation: number): number {
  if (deviation > 0) return distance / deviation
  return distance > 0 ? Infinity : -Infinity
}

/**
 * Stulz's options on the greater or lesser of two lognormal prices, undiscounted. It sums, over the asset that ends
 * as the extreme one, what it pays in the event that it is both extreme and in the money. Puts are taken the same way
 * and not from parity, which would lose the digits of a cheap one.
 */
export function stulz({ side, pick, strike }: ExtremePayoff, forwards: number[], covariance: Matrix): number {
  const flip = pick === 'max' ? 1 : -1
  const spreadVariance = covariance[0][0] + covariance[1][1] - 2 * covariance[0][1]
  if (spreadVariance <= SAME * covariance[0][0]) {
    return black(side === 1 ? 'call' : 'put', Math[pick](...forwards), strike, Math.sqrt(covariance[0][0]))
  }
  const spread = Math.sqrt(spreadVariance)
  const whenExtreme = (own: number, other: number): number => {
    const variance = covariance[own][own]
    const deviation = Math.sqrt(variance)
    const shared = variance - covariance[own][other]
    const correlation = deviation === 0 ? 0 : (side * flip * shared) / (deviation * spread)
    const aboveStrike = strike > 0 ? Math.log(forwards[own] / strike) - variance / 2 : Infinity
    const aboveOther = Math.log(forwards[own] / forwards[other]) - (variance - covariance[other][other]) / 2
    const chance = (strikeGap: number, otherGap: number): number =>
      bivariateNormalCdf(side * standardised(strikeGap, deviation), (flip * otherGap) / spread, correlation)
    return (
      forwards[own] * chance(aboveStrike + variance, aboveOther + shared) -
      strike * chance(aboveStrike, aboveOther)
    )
  }
  return Math.max(0, side * (whenExtreme(0, 1) + whenExtreme(1, 0)))
}
