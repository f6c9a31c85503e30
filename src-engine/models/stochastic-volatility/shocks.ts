import { listOf } from '../../base/collections'
import { addScaled, copy, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import type { ShockLoadings } from './coupling'

/** One step's shocks, each of mean zero. */
export interface Shocks {
  /** By factor, the independent normals that drive the volatilities. */
  volNormals: Block
  /** By factor, the standard normal shock to its volatility. */
  volShocks: Block
  /**
   * The part of each underlying's shock that is orthogonal to its volatility's. When only the volatilities are
   * simulated, its mean given their shocks.
   */
  orthogonalShocks: Block
  /** By underlying, a standard normal for the Lévy area of its two Brownian motions. Zero where none is drawn. */
  areaShocks: Block
}

/** Each step's increments are the volatilities' normals, then perhaps the prices', and then perhaps the areas'. */
export function createShocks(
  workspace: Workspace,
  { coupled, root }: ShockLoadings,
  increments: Block,
  { factors, drivers }: { factors: number; drivers: number },
): Shocks & { load(step: number): void } {
  const underlyings = root.length
  const volNormals = workspace.block(factors)
  const volShocks = coupled ? workspace.block(factors) : volNormals
  const [orthogonalShocks, areaShocks, ownPart] = listOf(3, () => workspace.block(underlyings))
  const [ofPrices, ofVolatilities, pricesOnVolatilities] = [root, coupled?.volatilities, coupled?.prices].map(
    (matrix) => workspace.matrixOf(matrix ?? []),
  )
  const steps = listOf(increments.height / drivers, (step) => {
    const part = (first: number, count: number): Vector | undefined =>
      first < drivers ? increments.slice(step * drivers + first, count).values : undefined
    return {
      volatilities: increments.slice(step * drivers, factors).values,
      prices: part(factors, underlyings),
      areas: part(factors + underlyings, underlyings),
    }
  })
  return {
    volNormals,
    volShocks,
    orthogonalShocks,
    areaShocks,
    load(step) {
      const { volatilities, prices, areas } = steps[step]
      copy(volNormals.values, volatilities)
      if (areas) copy(areaShocks.values, areas)
      if (prices) product((coupled ? ownPart : orthogonalShocks).values, ofPrices, prices, 'lower')
      if (!coupled) return
      product(volShocks.values, ofVolatilities, volatilities, 'lower')
      product(orthogonalShocks.values, pricesOnVolatilities, volatilities)
      if (prices) addScaled(orthogonalShocks.values, 1, ownPart.values)
    },
  }
}
