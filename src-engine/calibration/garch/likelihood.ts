import { listOf, sum } from '../../base/collections'
import { garchOf, type GarchType } from '../../models/garch/long-run'
import { inverseFromCholesky } from '../../numerics/inverse'
import { applyMatrix, cholesky, dot, matrixOf, rowProducts, type Matrix } from '../../numerics/matrix'
import type { Coordinate, Evaluation } from '../../numerics/minimise'
import { emptyFiltered, filter, parameterGradient, type ExcessReturns } from './filter'
import { parameterJacobian, SEARCH_SPACES } from './search-space'

/** A point of the joint search: each factor's coordinates in turn, then the correlations below the diagonal, by row. */
export interface JointPoint {
  factors: number[][]
  correlation: Matrix
}

/** The finite-difference step of the Hessian, as a fraction of a coordinate's scale. */
const HESSIAN_STEP = 1e-3

const belowDiagonal = (matrix: Matrix): number[] => matrix.flatMap((row, i) => row.slice(0, i))

export function flatten({ factors, correlation }: JointPoint): number[] {
  return [...factors.flat(), ...belowDiagonal(correlation)]
}

export function unflatten(point: number[], type: GarchType, count: number): JointPoint {
  const size = SEARCH_SPACES[type].coordinates.length
  const pair = (i: number, j: number): number => point[count * size + (i * (i - 1)) / 2 + j]
  return {
    factors: listOf(count, (i) => point.slice(i * size, (i + 1) * size)),
    correlation: matrixOf(count, count, (i, j) => (i === j ? 1 : pair(Math.max(i, j), Math.min(i, j)))),
  }
}

/**
 * The terms of the negative log-likelihood that depend on the correlation matrix R, (days ln|R| + trace(R⁻¹ S)) / 2,
 * where S is the Gram matrix of the factors' shocks, and their gradient in the correlations. Undefined unless R is
 * positive definite.
 */
function correlationTerm(
  correlation: Matrix,
  products: Matrix,
  days: number,
): (Evaluation & { inverse: Matrix }) | undefined {
  const root = cholesky(correlation)
  const inverse = inverseFromCholesky(root)
  if (!inverse) return undefined
  const weighted = rowProducts(inverse, products)
  return {
    inverse,
    value: sum(root.map((row, i) => days * Math.log(row[i]) + weighted[i][i] / 2)),
    gradient: inverse.flatMap((row, i) =>
      applyMatrix(inverse.slice(0, i), weighted[i]).map((value, j) => days * row[j] - value),
    ),
  }
}

function gramMatrix(shocks: Float64Array[]): Matrix {
  const lower = shocks.map((a, i) => listOf(i + 1, (j) => dot(a, shocks[j])))
  return matrixOf(shocks.length, shocks.length, (i, j) => lower[Math.max(i, j)][Math.min(i, j)])
}

function combine(weights: number[], shocks: Float64Array[], into: Float64Array): Float64Array {
  into.fill(0)
  shocks.forEach((series, j) => {
    const weight = weights[j]
    for (let t = 0; t < into.length; t++) into[t] += weight * series[t]
  })
  return into
}

export interface Likelihood {
  /** The negative joint Gaussian log-likelihood, constants included, and its gradient. */
  evaluate(point: number[]): Evaluation
  /** Its second derivatives, by central differences of the gradient. */
  hessian(point: number[], coordinates: Coordinate[]): Matrix
}

/** The likelihood of several factors' returns under one GARCH model each, with constant correlation. */
export function jointLikelihood(type: GarchType, returns: ExcessReturns[]): Likelihood {
  const space = SEARCH_SPACES[type]
  const count = returns.length
  const days = returns[0].values.length
  const filtered = returns.map(() => emptyFiltered(days))
  const shocks = filtered.map((factor) => factor.shocks)
  const shockGradient = new Float64Array(days)

  function evaluate(point: number[], signs: 'fresh' | 'kept' = 'fresh'): Evaluation {
    const { factors, correlation } = unflatten(point, type, count)
    const models = factors.map((at, i) => garchOf(type, space.parametersAt(at, returns[i].variance)))
    models.forEach((garch, i) => filter(garch, returns[i], filtered[i], signs))
    const term = correlationTerm(correlation, gramMatrix(shocks), days)
    const logVariances = sum(filtered.map((factor) => sum(factor.logVariances.subarray(0, days))))
    const value = (count * days * Math.log(2 * Math.PI) + logVariances) / 2 + (term?.value ?? NaN)
    if (!term || !Number.isFinite(value)) return { value: Infinity, gradient: point.map(() => NaN) }
    const gradient = models.flatMap((garch, i) => {
      const slopes = parameterGradient(garch, filtered[i], combine(term.inverse[i], shocks, shockGradient))
      return parameterJacobian(space, factors[i], returns[i].variance).map((column) =>
        sum(Object.keys(column).map((name) => column[name] * slopes[name])),
      )
    })
    return {
      value: gradient.every(Number.isFinite) ? value : Infinity,
      gradient: [...gradient, ...term.gradient],
    }
  }

  function hessian(point: number[], coordinates: Coordinate[]): Matrix {
    evaluate(point)
    const products = gramMatrix(shocks)
    const dynamic = count * space.coordinates.length
    // The shocks do not depend on the correlations, so those rows need no pass over the returns.
    const gradientAt = (at: number[], moved: number): number[] =>
      moved < dynamic
        ? evaluate(at, 'kept').gradient
        : (correlationTerm(unflatten(at, type, count).correlation, products, days)?.gradient ?? [])
    const rows = coordinates.map(({ scale }, i) => {
      const step = scale * HESSIAN_STEP
      const [up, down] = [step, -step].map((move) =>
        gradientAt(
          point.map((x, j) => (j === i ? x + move : x)),
          i,
        ),
      )
      return up.map((value, j) => (value - down[j]) / (2 * step))
    })
    return matrixOf(point.length, point.length, (i, j) => {
      const [row, column] = [Math.min(i, j), Math.max(i, j)]
      return rows[row][row < dynamic ? column : column - dynamic]
    })
  }

  return { evaluate: (point) => evaluate(point), hessian }
}
