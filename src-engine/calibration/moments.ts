import { sum } from '../base/collections'
import { dot, matrixOf, rowProducts, type Matrix } from '../numerics/matrix'

export type Weighting = { type: 'historical' } | { type: 'ewma'; lambda: number }

/** Rescales returns so that the inner product of two lists is their covariance. */
function weighted(returns: number[], weighting: Weighting): number[] {
  const count = returns.length
  if (weighting.type === 'historical') {
    const mean = sum(returns) / count
    return returns.map((value) => (value - mean) / Math.sqrt(count - 1))
  }
  // A weight never rounds to zero, so a series that has long stood still keeps a correlation.
  const weights = returns.map((_, t) => Math.max(weighting.lambda ** (count - 1 - t), 1e-200))
  const total = sum(weights)
  return returns.map((value, t) => value * Math.sqrt(weights[t] / total))
}

/**
 * The variance of one return. Historical: about the mean, with divisor n - 1. EWMA: about zero, with weights
 * lambda^age that sum to one, the newest return at age 0.
 */
export function varianceOf(returns: number[], weighting: Weighting): number {
  const scaled = weighted(returns, weighting)
  return dot(scaled, scaled)
}

/** The log return over each run of `days` successive returns. */
export function overlappingReturns(returns: number[], days: number): number[] {
  return returns.slice(days - 1).map((_, t) => sum(returns.slice(t, t + days)))
}

export function correlationOf(returns: number[][], weighting: Weighting): Matrix {
  const scaled = returns.map((list) => weighted(list, weighting))
  const covariance = rowProducts(scaled, scaled)
  const deviations = covariance.map((row, i) => Math.sqrt(row[i]))
  return matrixOf(returns.length, returns.length, (i, j) =>
    i === j ? 1 : Math.max(-1, Math.min(1, covariance[i][j] / (deviations[i] * deviations[j]))),
  )
}
