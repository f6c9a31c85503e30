import { listOf } from '../base/collections'
import { solveCholesky, type Matrix } from './matrix'

/** The inverse of a matrix from its Cholesky factor, or undefined unless the matrix is positive definite. */
export function inverseFromCholesky(root: Matrix): Matrix | undefined {
  if (root.some((row, i) => !(row[i] > 0))) return undefined
  const unit = (i: number): number[] => listOf(root.length, (j) => (i === j ? 1 : 0))
  return listOf(root.length, (i) => solveCholesky(root, unit(i)))
}
