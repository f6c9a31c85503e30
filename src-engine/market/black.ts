import { normalCdf } from '../numerics/normal'
import type { Right } from '../schema/fields'

/**
 * The expectation of max(A - B, 0) for a call, or max(B - A, 0) for a put, undiscounted. A and B are jointly
 * lognormal with means `forward` and `strike`, and `deviation` is the standard deviation of ln(A / B).
 */
export function black(right: Right, forward: number, strike: number, deviation: number): number {
  const sign = right === 'call' ? 1 : -1
  if (deviation === 0 || strike <= 0 || forward <= 0) return Math.max(sign * (forward - strike), 0)
  const d1 = Math.log(forward / strike) / deviation + deviation / 2
  const value = forward * normalCdf(sign * d1) - strike * normalCdf(sign * (d1 - deviation))
  return Math.max(sign * value, 0)
}
