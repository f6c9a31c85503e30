// What preintegration's controls leave is a polynomial of high degree in the residual's main components, so a few far
// paths carry it and small runs understate their error. Drawing those components wider, and weighting each path by the
// ratio of the densities, bounds it: the variance falls and the copies' means come close to normal.
import { sum } from '../../base/collections'
import { addProduct, affine, exp, fill } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { dot } from '../../numerics/matrix'

/** The variance added, shared among the components: about the degree of that polynomial. */
const ADDED_VARIANCE = 4.5

/** `spreads` is the variance that each leading normal brings. */
export function createVarianceScaling(
  workspace: Workspace,
  spreads: number[],
  normals: Block,
): { weights: Vector; widen(): void } {
  const unit = Math.max(...spreads) / dot(spreads, spreads) || 0
  const added = spreads.map((spread) => ADDED_VARIANCE * unit * Math.max(spread, 0))
  const logScale = sum(added.map(Math.log1p)) / 2
  const weights = workspace.row()
  const widen = (): void => {
    fill(weights, logScale)
    added.forEach((variance, i) => {
      const row = normals.row(i)
      addProduct(weights, -variance / 2, row, row)
      affine(row, Math.sqrt(1 + variance), row)
    })
    exp(weights, weights)
  }
  return { weights, widen }
}
