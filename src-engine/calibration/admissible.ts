import { formatNumber } from '../base/format'
import { counted } from '../base/wording'
import { symmetricEigen, type Matrix } from '../numerics/matrix'
import type { Correlation } from '../schema/models/correlation-field'

/** An eigenvalue no further below zero than this is rounding: correlations of 1 and -1 are allowed. */
const ROUNDING = 1e-10

/**
 * The matrix less the square of each factor's spot-volatility correlation on its diagonal: the covariance of the
 * price shocks once the volatility shocks are known. The correlations can hold together if and only if this is
 * positive semidefinite.
 */
export function unexplained(matrix: Matrix, spotVol: number[]): Matrix {
  return matrix.map((row, i) => row.map((value, j) => (i === j ? value - spotVol[i] ** 2 : value)))
}

function smallestEigenvalue(matrix: Matrix): number {
  return matrix.length < 2 ? 0 : Math.min(...symmetricEigen(matrix).values)
}

export function isAdmissible(matrix: Matrix, spotVol: number[]): boolean {
  return smallestEigenvalue(unexplained(matrix, spotVol)) >= -ROUNDING
}

const short = (value: number): string => formatNumber(value, 4)

function brokenPairBound({ names, matrix }: Correlation, spotVol: number[]): string | undefined {
  const broken = names
    .flatMap((_, i) => names.slice(0, i).map((_, j) => ({ i, j })))
    .map(({ i, j }) => ({ i, j, bound: Math.sqrt((1 - spotVol[i] ** 2) * (1 - spotVol[j] ** 2)) }))
    .map((pair) => ({ ...pair, excess: Math.abs(matrix[pair.i][pair.j]) - pair.bound }))
    .filter(({ excess }) => excess > ROUNDING)
    .sort((a, b) => b.excess - a.excess)
  if (broken.length === 0) return undefined
  const { i, j, bound } = broken[0]
  const others = broken.length > 1 ? ` The same goes for ${counted(broken.length - 1, 'other pair')}.` : ''
  return (
    `The correlation of ${names[j]} with ${names[i]} is ${short(matrix[i][j])}, but their spot-volatility correlations of ` +
    `${short(spotVol[j])} and ${short(spotVol[i])} allow at most ±${Math.floor(1e4 * bound + 1e-6) / 1e4}, which is √((1 − ρ₁²)(1 − ρ₂²)).${others}`
  )
}

/** Why the correlations cannot hold together, if so. `spotVol` follows the names, and is zero for a model without it. */
export function inadmissibleReason(correlation: Correlation, spotVol: number[]): string | undefined {
  const smallest = smallestEigenvalue(correlation.matrix)
  if (smallest < -ROUNDING) {
    return `The correlation matrix is impossible: its smallest eigenvalue is ${short(smallest)}, and none may be below zero (it must be positive semidefinite).`
  }
  if (spotVol.every((value) => value === 0)) return undefined
  const left = smallestEigenvalue(unexplained(correlation.matrix, spotVol))
  if (left >= -ROUNDING) return undefined
  const reason =
    brokenPairBound(correlation, spotVol) ??
    'The correlations cannot hold together with the spot-volatility correlations. With the squares of those taken ' +
      `off its diagonal the matrix must stay positive semidefinite, but its smallest eigenvalue is then ${short(left)}.`
  return `${reason} The coupling "through-prices" has no such limit.`
}
