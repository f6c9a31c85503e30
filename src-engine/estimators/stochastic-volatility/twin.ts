import { stepVariances } from '../../models/models'
import type { VolatilitySetting } from '../../models/setting'
import { dot, matrixOf, type Matrix } from '../../numerics/matrix'

/** Liang and Xu's twin of a model: the same Brownian motions, with each volatility following its mean. */
export interface Twin {
  /** By factor, the deviation of each step's move. */
  deviations: Matrix
  /** Of the factors' logs at maturity. */
  covariance: Matrix
}

export function twinOf(setting: VolatilitySetting): Twin {
  const deviations = setting.factors.map((_, i) => stepVariances(setting, i).map(Math.sqrt))
  const size = deviations.length
  return {
    deviations,
    covariance: matrixOf(size, size, (i, j) => setting.correlation[i][j] * dot(deviations[i], deviations[j])),
  }
}

/** How far the quanto drift lowers an underlying's log by maturity. */
export function quantoAdjustment({ factors }: VolatilitySetting, covariance: Matrix, i: number): number {
  const { currency } = factors[i]
  return currency === undefined ? 0 : covariance[i][currency]
}
