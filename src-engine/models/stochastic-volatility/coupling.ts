// How the factors' shocks are correlated. Each price shock is W = rho Z + B, where Z drives the factor's own volatility
// and B is orthogonal to it. Under `own-price-only` the Z are independent of each other and of every B. Under
// `through-prices` each Z is rho W plus independent noise, so the Z inherit correlation from the prices.
import { cholesky, matrixOf, rowProducts, type Matrix } from '../../numerics/matrix'

/** Loadings on independent normals: first one for each factor's volatility, and then one for each underlying. */
export interface ShockLoadings {
  /** Those of the Z, and of the B, on the volatilities' normals. Absent where each Z is its own normal, and no B has any. */
  coupled?: { volatilities: Matrix; prices: Matrix }
  /** Those of the B on their own normals. */
  root: Matrix
  /** The covariance of the B once the Z are known. */
  residual: Matrix
}

/** The covariance of the B under `own-price-only`, which limits the correlations that can hold together. */
export function orthogonalCovariance(correlation: Matrix, leverages: number[], count: number): Matrix {
  return matrixOf(count, count, (i, j) => correlation[i][j] - (i === j ? leverages[i] ** 2 : 0))
}

export function ownPriceLoadings(
  correlation: Matrix,
  leverages: number[],
  underlyings: number,
): ShockLoadings {
  const residual = orthogonalCovariance(correlation, leverages, underlyings)
  return { root: cholesky(residual), residual }
}

export function throughPriceLoadings(
  correlation: Matrix,
  leverages: number[],
  underlyings: number,
): ShockLoadings {
  const factors = leverages.length
  // Z_i has the loading rho on W_i, and B_i has 1 - rho^2. The rest of each is noise that no other factor shares.
  const onPrice = [...leverages, ...leverages.map((rho) => 1 - rho ** 2)]
  const joint = matrixOf(factors + underlyings, factors + underlyings, (row, column) => {
    const [i, j] = [row % factors, column % factors]
    if (i !== j) return onPrice[row] * onPrice[column] * correlation[i][j]
    return row !== column ? 0 : row < factors ? 1 : onPrice[row]
  })
  const lower = cholesky(joint)
  const onVolatilities = lower.map((row) => row.slice(0, factors))
  const root = lower.slice(factors).map((row) => row.slice(factors))
  return {
    coupled: { volatilities: onVolatilities.slice(0, factors), prices: onVolatilities.slice(factors) },
    root,
    residual: rowProducts(root, root),
  }
}
