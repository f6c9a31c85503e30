import type { StochasticVolatility } from '../../models/stochastic-volatility/dynamics'
import { dot, matrixOf, type Matrix } from '../../numerics/matrix'

/** Liang and Xu's auxiliary model: the same Brownian motions, with each volatility following its mean. */
export interface DeterministicVolatility {
  /** By factor, the deviation of each step's move. */
  deviations: Matrix
  /** Of the factors' logs at maturity. */
  covariance: Matrix
}

export function deterministicVolatility(model: StochasticVolatility): DeterministicVolatility {
  const deviations = model.factors.map((_, i) => model.stepVariances(i).map(Math.sqrt))
  const size = deviations.length
  return {
    deviations,
    covariance: matrixOf(size, size, (i, j) => model.correlation[i][j] * dot(deviations[i], deviations[j])),
  }
}

/** The quanto adjustment: how far it lowers an underlying's log by maturity. */
export function quantoAdjustment({ factors }: StochasticVolatility, covariance: Matrix, i: number): number {
  const { currency } = factors[i]
  return currency === undefined ? 0 : covariance[i][currency]
}
