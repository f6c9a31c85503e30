import { mean } from '../base/statistics'
import { studentQuantile975 } from '../numerics/student'
import type { PowerLaw } from '../schema/studies/rmse'

/** Least squares on the logarithms of positive points. Absent for fewer than three, which leave no degrees of freedom. */
export function fitPowerLaw(points: { x: number; y: number }[]): PowerLaw | undefined {
  const freedom = points.length - 2
  if (freedom < 1) return undefined
  const meanX = mean(points.map(({ x }) => Math.log(x)))
  const meanY = mean(points.map(({ y }) => Math.log(y)))
  const centred = points.map(({ x, y }) => ({ x: Math.log(x) - meanX, y: Math.log(y) - meanY }))
  const spread = mean(centred.map(({ x }) => x * x))
  if (spread === 0) return undefined
  const slope = mean(centred.map(({ x, y }) => x * y)) / spread
  const stdError = Math.sqrt(mean(centred.map(({ x, y }) => (y - slope * x) ** 2)) / spread / freedom)
  return {
    scale: Math.exp(meanY - slope * meanX),
    power: { value: slope, stdError, halfWidth: stdError * studentQuantile975(freedom) },
  }
}
