// Importance sampling by variance scaling. After preintegration's control variates, the error is a polynomial of high
// degree in the residual's principal components, so it is heavy-tailed and short runs understate it. Sampling those
// components with a larger variance, and weighting by the likelihood ratio, bounds it: the variance falls, and the
// replications' means are close to normal.
import { sum } from '../../base/collections'
import { addProduct, affine, exp, fill } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { dot } from '../../numerics/matrix'

/** The variance added, shared among the components: about the degree of that polynomial. */
const ADDED_VARIANCE = 4.5

/** `componentVariances` is the variance that each leading normal brings. */
export function createVarianceScaling(
  workspace: Workspace,
  componentVariances: number[],
  normals: Block,
): { weights: Vector; scaleNormals(): void } {
  const unit = Math.max(...componentVariances) / dot(componentVariances, componentVariances) || 0
  const added = componentVariances.map((spread) => ADDED_VARIANCE * unit * Math.max(spread, 0))
  const logScale = sum(added.map(Math.log1p)) / 2
  const weights = workspace.row()
  const scaleNormals = (): void => {
    fill(weights, logScale)
    added.forEach((variance, i) => {
      const row = normals.row(i)
      addProduct(weights, -variance / 2, row, row)
      affine(row, Math.sqrt(1 + variance), row)
    })
    exp(weights, weights)
  }
  return { weights, scaleNormals }
}
