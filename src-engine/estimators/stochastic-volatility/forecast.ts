// Before each step: the law that the logs will have at maturity if every volatility follows its mean from here, and
// how the step's shocks will change that forecast.
import { listOf } from '../../base/collections'
import {
  addOuterProduct,
  addProduct,
  affine,
  clamp,
  copy,
  divide,
  multiply,
  squareRoot,
} from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import type { StochasticVolatility } from '../../models/stochastic-volatility/dynamics'
import { stepLengths } from '../../models/time-grid'
import { matrixOf } from '../../numerics/matrix'
import type { PathState } from './conditional'
import { createLaws, type PathLaws } from './conditional-black'

export interface Forecast {
  laws: PathLaws
  /** By factor, the square root of the expected integrated variance from this step to maturity. */
  deviations: Block
  /** By factor, the move in that deviation for a unit shock to its volatility. */
  deviationMoves: Block
  /** By underlying, the move in its log for the same shock. */
  priceMoves: Block
  /** By underlying, the move in its log for a unit orthogonal shock. Filled only where the volatilities are coupled. */
  orthogonalMoves: Block
  update(step: number): void
}

/** The expected integrated variance from each step on is `constant + slope * vol^2`. */
interface RemainingVariance {
  constants: number[]
  slopes: number[]
}

function remainingVariance(model: StochasticVolatility, i: number): RemainingVariance {
  const lengths = stepLengths(model.grid)
  const constants = listOf(lengths.length + 1, () => 0)
  const slopes = [...constants]
  for (let step = lengths.length - 1; step >= 0; step--) {
    const { kept, gained, slope, level } = model.varianceDrift(i, lengths[step])
    slopes[step] = Math.min(STEEPEST, slope + kept * slopes[step + 1])
    constants[step] = constants[step + 1] + gained * slopes[step + 1] + level
  }
  return { constants, slopes }
}

const STEEPEST = 1e6
/** The forecast only weights controls, so it may be held within a range where nothing overflows. */
const VARIANCE_RANGE = [1e-12, 100] as const

export function createForecast(workspace: Workspace, { model, paths, covariance }: PathState): Forecast {
  const { underlyingCount, factors, parameters } = model
  const { forecasts } = paths
  const lengths = stepLengths(model.grid)
  const timesLeft = [...lengths]
  for (let step = lengths.length - 2; step >= 0; step--) timesLeft[step] += timesLeft[step + 1]
  const remaining = factors.map((_, i) => remainingVariance(model, i))
  const laws = createLaws(workspace, underlyingCount)
  const [deviations, deviationMoves] = [workspace.block(factors.length), workspace.block(factors.length)]
  const [priceMoves, orthogonalMoves] = [workspace.block(underlyingCount), workspace.block(underlyingCount)]
  const ownDeviations = deviations.slice(0, underlyingCount)
  const correlation = workspace.matrixOf(
    matrixOf(underlyingCount, underlyingCount, (i, j) => model.correlation[i][j]),
  )

  const updateFactor = (step: number, i: number): void => {
    const [vol, deviation, move] = [paths.vols.row(i), deviations.row(i), deviationMoves.row(i)]
    const { constants, slopes } = remaining[i]
    multiply(move, vol, vol)
    affine(deviation, slopes[step], move, constants[step])
    clamp(deviation, deviation, ...VARIANCE_RANGE)
    squareRoot(deviation, deviation)
    // The deviation moves by half the move in the variance to come, over itself.
    if (forecasts) affine(move, (slopes[step + 1] + lengths[step] / 2) / 2, forecasts.varianceMoves.row(i))
    else {
      const scale = slopes[step + 1] * parameters[i].volOfVol * Math.sqrt(lengths[step])
      affine(move, (scale * model.varianceShock.scale) / 2, model.varianceShock.power === 1 ? vol : move)
    }
    divide(move, move, deviation)
  }
  const updateUnderlying = (step: number, i: number): void => {
    const mean = laws.means.row(i)
    affine(mean, 1, paths.logPrices.row(i), model.carry(i) * timesLeft[step])
    addProduct(mean, -0.5, deviations.row(i), deviations.row(i))
    const { currency } = factors[i]
    if (currency !== undefined)
      addProduct(mean, -model.quantoCorrelation(i), deviations.row(i), deviations.row(currency))
    const [scale, source] = forecasts ? [1, forecasts.deviations] : [Math.sqrt(lengths[step]), paths.vols]
    affine(priceMoves.row(i), parameters[i].spotVolCorrelation * scale, source.row(i))
    if (model.isCoupled) affine(orthogonalMoves.row(i), scale, source.row(i))
  }
  return {
    laws,
    deviations,
    deviationMoves,
    priceMoves,
    orthogonalMoves,
    update(step) {
      for (let i = 0; i < factors.length; i++) updateFactor(step, i)
      for (let i = 0; i < underlyingCount; i++) updateUnderlying(step, i)
      copy(laws.covariance.values, covariance.values)
      addOuterProduct(laws.covariance, 1, correlation, ownDeviations)
    },
  }
}
