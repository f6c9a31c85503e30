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
import { carryOf, quantoCorrelation, stepLengths, type VolatilitySetting } from '../../models/setting'
import { matrixOf } from '../../numerics/matrix'
import type { PathsSoFar } from './conditional'
import { createLaws, type PathLaws } from './legs'

export interface Forecast {
  laws: PathLaws
  /** By factor, the root of the variance still to come. */
  deviations: Block
  /** By factor, the move in that deviation for a unit shock to its volatility. */
  deviationMoves: Block
  /** By underlying, the move in its log for the same shock. */
  priceMoves: Block
  update(step: number): void
}

/** The variance to come from each step on is `constant + slope * vol^2`. */
interface VarianceToCome {
  constants: number[]
  slopes: number[]
}

function varianceToCome(setting: VolatilitySetting, i: number): VarianceToCome {
  const lengths = stepLengths(setting.grid)
  const constants = listOf(lengths.length + 1, () => 0)
  const slopes = [...constants]
  for (let step = lengths.length - 1; step >= 0; step--) {
    const length = lengths[step]
    let kept: number
    let gained = 0
    if (setting.type === 'heston') {
      const { reversion, meanVariance } = setting.parameters[i]
      kept = Math.max(0, 1 - reversion * length)
      gained = (1 - kept) * meanVariance
    } else {
      const { drift, volOfVol } = setting.parameters[i]
      kept = Math.exp((2 * drift + volOfVol ** 2) * length)
    }
    slopes[step] = Math.min(STEEPEST, length + kept * slopes[step + 1])
    constants[step] = constants[step + 1] + gained * slopes[step + 1]
  }
  return { constants, slopes }
}

const STEEPEST = 1e6
/** The forecast only weights controls, so it may be held within a range where nothing overflows. */
const VARIANCE_RANGE = [1e-12, 100] as const

export function createForecast(workspace: Workspace, { setting, paths, covariance }: PathsSoFar): Forecast {
  const { observed, factors, parameters } = setting
  const lengths = stepLengths(setting.grid)
  const timesLeft = [...lengths]
  for (let step = lengths.length - 2; step >= 0; step--) timesLeft[step] += timesLeft[step + 1]
  const toCome = factors.map((_, i) => varianceToCome(setting, i))
  const laws = createLaws(workspace, observed)
  const [deviations, deviationMoves] = [workspace.block(factors.length), workspace.block(factors.length)]
  const priceMoves = workspace.block(observed)
  const ownDeviations = deviations.slice(0, observed)
  const correlation = workspace.matrixOf(matrixOf(observed, observed, (i, j) => setting.correlation[i][j]))

  const updateFactor = (step: number, i: number): void => {
    const [vol, deviation, move] = [paths.vols.row(i), deviations.row(i), deviationMoves.row(i)]
    const { constants, slopes } = toCome[i]
    multiply(move, vol, vol)
    affine(deviation, slopes[step], move, constants[step])
    clamp(deviation, deviation, ...VARIANCE_RANGE)
    squareRoot(deviation, deviation)
    // A unit shock moves vol^2 by volOfVol * vol under Heston, and by 2 volOfVol * vol^2 under Hull-White.
    const scale = slopes[step + 1] * parameters[i].volOfVol * Math.sqrt(lengths[step])
    if (setting.type === 'heston') affine(move, scale / 2, vol)
    else affine(move, scale, move)
    divide(move, move, deviation)
  }
  const updateUnderlying = (step: number, i: number): void => {
    const mean = laws.means.row(i)
    affine(mean, 1, paths.logPrices.row(i), carryOf(setting, i) * timesLeft[step])
    addProduct(mean, -0.5, deviations.row(i), deviations.row(i))
    const { currency } = factors[i]
    if (currency !== undefined)
      addProduct(mean, -quantoCorrelation(setting, i), deviations.row(i), deviations.row(currency))
    affine(priceMoves.row(i), parameters[i].spotVolCorrelation * Math.sqrt(lengths[step]), paths.vols.row(i))
  }
  return {
    laws,
    deviations,
    deviationMoves,
    priceMoves,
    update(step) {
      for (let i = 0; i < factors.length; i++) updateFactor(step, i)
      for (let i = 0; i < observed; i++) updateUnderlying(step, i)
      copy(laws.covariance.values, covariance.values)
      addOuterProduct(laws.covariance, 1, correlation, ownDeviations)
    },
  }
}
