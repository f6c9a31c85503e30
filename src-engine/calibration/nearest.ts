import { matrixOf, rowProducts, symmetricEigen, transpose, type Matrix } from '../numerics/matrix'
import { isAdmissible, unexplained } from './admissible'

const MAX_ROUNDS = 500
const SETTLED = 1e-8
/** The answer is rounded to this many decimals, so that what the analyst reads is what prices. */
const DECIMALS = 6

/** The nearest positive semidefinite matrix: the same without its negative eigenvalues. */
function withoutNegativePart(matrix: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(matrix)
  const negative = vectors.flatMap((vector, k) =>
    values[k] < 0 ? [vector.map((x) => x * Math.sqrt(-values[k]))] : [],
  )
  if (negative.length === 0) return matrix
  const excess = rowProducts(transpose(negative), transpose(negative))
  return matrix.map((row, i) => row.map((value, j) => value + excess[i][j]))
}

/**
 * The nearest positive semidefinite matrix with the same diagonal, by Higham's alternating projections with
 * Dykstra's correction. Only the diagonal of the matrix that is projected ever changes.
 */
function nearestWithDiagonal(target: Matrix): Matrix {
  const shifted = target.map((row) => [...row])
  let projected = target
  for (let round = 0; round < MAX_ROUNDS; round++) {
    projected = withoutNegativePart(shifted)
    const misses = projected.map((row, i) => target[i][i] - row[i])
    if (misses.every((miss) => Math.abs(miss) < SETTLED)) break
    misses.forEach((miss, i) => (shifted[i][i] += miss))
  }
  const scales = projected.map((row, i) => (row[i] > 0 ? Math.sqrt(target[i][i] / row[i]) : 0))
  return projected.map((row, i) => row.map((value, j) => value * scales[i] * scales[j]))
}

/**
 * The correlation matrix closest to this one, in the sum of squared changes, that can hold together with the
 * factors' spot-volatility correlations. Those are zero for a model without them.
 */
export function nearestAdmissible(matrix: Matrix, spotVol: number[]): Matrix {
  const nearest = nearestWithDiagonal(unexplained(matrix, spotVol))
  // It lies on the edge of what is admissible, where rounding can tip it over; shrinking pulls it inside.
  for (let shrink = 0; ; shrink = Math.min(1, 2 * shrink + 10 ** -DECIMALS)) {
    const rounded = matrixOf(matrix.length, matrix.length, (i, j) =>
      i === j ? 1 : Number((nearest[Math.min(i, j)][Math.max(i, j)] * (1 - shrink)).toFixed(DECIMALS)) + 0,
    )
    if (shrink === 1 || isAdmissible(rounded, spotVol)) return rounded
  }
}
