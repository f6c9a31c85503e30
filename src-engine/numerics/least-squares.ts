import { CholeskyDecomposition, inverse, Matrix as LibraryMatrix } from 'ml-matrix'
import { applyMatrix, dot, rowProducts, type Matrix } from './matrix'

export interface LeastSquares {
  point: number[]
  sumOfSquares: number
  /** False when the iterations ran out while the sum was still falling. */
  converged: boolean
}

type Residuals = (point: number[]) => number[]

const DIFFERENCE_STEP = 1e-4
/** The search ends when a step lowers the sum of squares by less than this share. */
const NEGLIGIBLE = 1e-7
const MAX_REJECTIONS = 12
const DAMPING_UP = 8
const DAMPING_DOWN = 1 / 5

/** The transposed Jacobian of the residuals, one row per coordinate, by forward differences. */
export function residualJacobian(residuals: Residuals, point: number[], atPoint: number[]): Matrix {
  return point.map((_, i) =>
    residuals(point.map((x, j) => (j === i ? x + DIFFERENCE_STEP : x))).map(
      (value, k) => (value - atPoint[k]) / DIFFERENCE_STEP,
    ),
  )
}

/** Solves the damped normal equations (J'J + damping I) x = J'r. The step is -x. */
function solveDamped(normal: Matrix, gradient: number[], damping: number): number[] {
  const damped = new LibraryMatrix(
    normal.map((row, i) => row.map((entry, j) => (i === j ? entry + damping : entry))),
  )
  const right = LibraryMatrix.columnVector(gradient)
  const factor = new CholeskyDecomposition(damped)
  // Rounding can leave the matrix indefinite when the damping is tiny.
  return (factor.isPositiveDefinite() ? factor.solve(right) : inverse(damped).mmul(right)).to1DArray()
}

/**
 * Minimises a sum of squared residuals by Levenberg-Marquardt, in coordinates of about unit size. A step that lowers the
 * sum is accepted and relaxes the damping. Any other is rejected, and tried again with more damping.
 */
export function leastSquares(residuals: Residuals, start: number[], maxIterations: number): LeastSquares {
  let point = start
  let current = residuals(start)
  let sumOfSquares = dot(current, current)
  let damping = sumOfSquares
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const before = sumOfSquares
    const slopes = residualJacobian(residuals, point, current)
    const normal = rowProducts(slopes, slopes)
    const gradient = applyMatrix(slopes, current)
    for (let rejections = 0; rejections < MAX_REJECTIONS && damping > 0; rejections++) {
      const solution = solveDamped(normal, gradient, damping)
      const trial = point.map((x, i) => x - solution[i])
      const atTrial = residuals(trial)
      if (dot(atTrial, atTrial) < before) {
        point = trial
        current = atTrial
        sumOfSquares = dot(current, current)
        damping *= DAMPING_DOWN
        break
      }
      damping *= DAMPING_UP
    }
    if (!(sumOfSquares < before * (1 - NEGLIGIBLE))) return { point, sumOfSquares, converged: true }
  }
  return { point, sumOfSquares, converged: false }
}
