import { listOf, sum } from '../../base/collections'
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
  /** By factor, a standard normal that only its own volatility feels. Absent where none is drawn. */
  volNoise?: Block
}

/** How many normals of each kind a step takes, in this order. Each count is zero, or one for each factor or underlying. */
export interface NormalCounts {
  volatilities: number
  prices: number
  areas: number
  noise: number
}

export function createShocks(
  workspace: Workspace,
  { coupled, root }: ShockLoadings,
  increments: Block,
  counts: NormalCounts,
): Shocks & { load(step: number): void } {
  const [factors, underlyings, drivers] = [counts.volatilities, root.length, sum(Object.values(counts))]
  const volNoise = counts.noise > 0 ? workspace.block(factors) : undefined
  const volNormals = workspace.block(factors)
  const volShocks = coupled ? workspace.block(factors) : volNormals
  const [orthogonalShocks, areaShocks, ownPart] = listOf(3, () => workspace.block(underlyings))
  const [ofPrices, ofVolatilities, pricesOnVolatilities] = [root, coupled?.volatilities, coupled?.prices].map(
    (matrix) => workspace.matrixOf(matrix ?? []),
  )
  const steps = listOf(increments.height / drivers, (step) => {
    const part = (first: number, count: number): Vector | undefined =>
      count > 0 ? increments.slice(step * drivers + first, count).values : undefined
    return {
      volatilities: increments.slice(step * drivers, factors).values,
      prices: part(factors, counts.prices),
      areas: part(factors + counts.prices, counts.areas),
      noise: part(drivers - counts.noise, counts.noise),
    }
  })
  return {
    volNormals,
    volShocks,
    orthogonalShocks,
    areaShocks,
    volNoise,
    load(step) {
      const { volatilities, prices, areas, noise } = steps[step]
      if (volNoise && noise) copy(volNoise.values, noise)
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
