// A sum has no closed form given the volatilities, so one direction is integrated exactly and the rest is sampled once
// a path. Each path has its own covariance matrix, which is why this works path by path.
import { listOf } from '../../base/collections'
import { packedRow } from '../../kernels/vectors'
import type { Block, Vector } from '../../kernels/workspace'
import { applyMatrix, cholesky, dot, matrixOf, type Matrix } from '../../numerics/matrix'
import { normalCdf } from '../../numerics/normal'
import type { SumPayoff } from '../../products/payoff'
import { exerciseBoundary } from '../exercise-boundary'
import type { PathLaws } from './conditional-black'

function valueOnPath(
  { side, weights, strike }: SumPayoff,
  logMeans: number[],
  covariance: Matrix,
  normals: number[],
): number {
  const shocks = applyMatrix(cholesky(covariance), normals)
  const means = weights.map((weight, i) => weight * Math.exp(logMeans[i] + covariance[i][i] / 2))
  const pulls = applyMatrix(covariance, means)
  const deviation = Math.sqrt(dot(pulls, means))
  if (!(deviation > 0) || pulls.some((pull, i) => pull * weights[i] < 0)) {
    const levels = logMeans.map((mean, i) => Math.exp(mean + shocks[i]))
    return Math.max(side * (dot(weights, levels) - strike), 0)
  }
  const slopes = pulls.map((pull) => pull / deviation)
  const along = dot(means, shocks) / deviation
  const terms = means.map(
    (mean, i) => mean * Math.exp(shocks[i] - slopes[i] * along - (covariance[i][i] - slopes[i] ** 2) / 2),
  )
  const centre = exerciseBoundary(means, slopes, strike)
  const own = exerciseBoundary(terms, slopes, strike, centre)
  let value = -strike * normalCdf(-side * own)
  for (let i = 0; i < terms.length; i++) {
    // The second part is the value's linear term in the residual, which has mean zero.
    value +=
      terms[i] * normalCdf(side * (slopes[i] - own)) -
      (terms[i] - means[i]) * normalCdf(side * (slopes[i] - centre))
  }
  return side * value
}

/** Undiscounted. `normals` has a row for each underlying. */
export function smoothedSum(
  out: Vector,
  payoff: SumPayoff,
  { means, covariance }: PathLaws,
  normals: Block,
): void {
  const size = means.height
  for (let path = 0; path < out.length; path++) {
    const matrix = matrixOf(
      size,
      size,
      (i, j) => covariance.row(packedRow(Math.max(i, j), Math.min(i, j)))[path],
    )
    const onPath = (block: Block): number[] => listOf(size, (i) => block.row(i)[path])
    out[path] = valueOnPath(payoff, onPath(means), matrix, onPath(normals))
  }
}
