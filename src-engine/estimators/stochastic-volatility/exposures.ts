// A quantity's move in one step, as a weighted sum of the volatilities' shocks, and centred products of such moves.
import { addProduct, addScaled, combine, multiply, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import type { StochasticVolatility, VolatilityPaths } from '../../models/stochastic-volatility/dynamics'
import { transpose } from '../../numerics/matrix'

/** Weights on some shocks, and the move that they give. */
interface WeightedShocks {
  byFactor: Block
  move: Vector
}

/** Its weights are on the factors' innovations. */
export interface Exposure extends WeightedShocks {
  /**
   * About the same move, on uncorrelated shocks of unit variance, so that a product of two has a known mean. Coupled
   * innovations have no known covariance, so there it is on the normals behind them.
   */
  uncorrelated: WeightedShocks
}

export interface Exposures {
  newExposure(): Exposure
  /** Works out the move. `toOrthogonal` weights the orthogonal shocks, which only coupled volatilities reveal. */
  settle(exposure: Exposure, toOrthogonal?: Block): void
  subtract(out: Exposure, first: Exposure, second: Exposure): void
  /** Adds `scale` times the weight times the product of two moves, less that product's mean. */
  addCentredProduct(out: Vector, scale: number, weight: Vector, first: Exposure, second: Exposure): void
}

function fillMove({ byFactor, move }: WeightedShocks, shocks: Block): void {
  multiply(move, byFactor.row(0), shocks.row(0))
  for (let i = 1; i < shocks.height; i++) addProduct(move, 1, byFactor.row(i), shocks.row(i))
}

function fillDifference(out: WeightedShocks, first: WeightedShocks, second: WeightedShocks): void {
  combine(out.byFactor.values, 1, first.byFactor.values, -1, second.byFactor.values)
  combine(out.move, 1, first.move, -1, second.move)
}

export function createExposures(
  workspace: Workspace,
  model: StochasticVolatility,
  paths: VolatilityPaths,
): Exposures {
  const { coupled } = model.shockLoadings()
  const [throughVolatilities, throughPrices] = [coupled?.volatilities, coupled?.prices].map((loadings) =>
    workspace.matrixOf(transpose(loadings ?? [])),
  )
  const newWeights = (): WeightedShocks => ({
    byFactor: workspace.block(model.factors.length),
    move: workspace.row(),
  })
  const scratch = newWeights()
  return {
    newExposure() {
      const own = newWeights()
      return { ...own, uncorrelated: coupled ? newWeights() : own }
    },
    settle(exposure, toOrthogonal) {
      fillMove(exposure, paths.innovations)
      if (!coupled) return
      const { uncorrelated, byFactor, move } = exposure
      product(uncorrelated.byFactor.values, throughVolatilities, byFactor.values)
      if (toOrthogonal) {
        for (let i = 0; i < toOrthogonal.height; i++)
          addProduct(move, 1, toOrthogonal.row(i), paths.orthogonalShocks.row(i))
        product(scratch.byFactor.values, throughPrices, toOrthogonal.values)
        addScaled(uncorrelated.byFactor.values, 1, scratch.byFactor.values)
      }
      fillMove(uncorrelated, paths.volNormals)
    },
    subtract(out, first, second) {
      fillDifference(out, first, second)
      if (coupled) fillDifference(out.uncorrelated, first.uncorrelated, second.uncorrelated)
    },
    addCentredProduct(out, scale, weight, { uncorrelated: first }, { uncorrelated: second }) {
      multiply(scratch.move, first.move, second.move)
      for (let i = 0; i < model.factors.length; i++)
        addProduct(scratch.move, -1, first.byFactor.row(i), second.byFactor.row(i))
      addProduct(out, scale, weight, scratch.move)
    },
  }
}
