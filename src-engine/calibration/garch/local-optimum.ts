import { listOf } from '../../base/collections'
import { garchOf, type GarchType } from '../../models/garch/long-run'
import { inverseFromCholesky } from '../../numerics/inverse'
import { cholesky, matrixOf, type Matrix } from '../../numerics/matrix'
import { isBoundActive, minimise, type Coordinate, type Minimum } from '../../numerics/minimise'
import { correlationOf } from '../moments'
import { filter, type ExcessReturns } from './filter'
import { flatten, jointLikelihood, unflatten } from './likelihood'
import { SEARCH_SPACES } from './search-space'

/** A factor's other local optima also start a joint search if within this much log-likelihood of its best. */
const ALTERNATIVE_GAP = 8
/** Local optima whose log-likelihoods differ by less than this count as one. */
const SAME_OPTIMUM = 0.02
const MAX_MULTI_START_FACTORS = 6

/** The local optima of one factor's univariate likelihood. */
interface UnivariateOptima {
  highest: number[]
  alternatives: number[][]
  /** The approximate covariance of the coordinates at the best optimum. */
  covariance: Matrix
}

export function jointCoordinates(type: GarchType, days: number, correlation: Matrix): Coordinate[] {
  const own = correlation.flatMap(() => SEARCH_SPACES[type].coordinates)
  const pairs = flatten({ factors: [], correlation }).map((value) => ({
    lower: -1,
    upper: 1,
    scale: 1 - value ** 2,
  }))
  return [...own, ...pairs].map(({ lower, upper, scale }) => ({
    lower,
    upper,
    scale: scale / Math.sqrt(days),
  }))
}

function findUnivariateOptima(type: GarchType, returns: ExcessReturns): UnivariateOptima {
  const { evaluate, hessian } = jointLikelihood(type, [returns])
  const coordinates = jointCoordinates(type, returns.values.length, [[1]])
  const diagonal = coordinates.map(({ scale }, i) => coordinates.map((_, j) => (i === j ? scale ** 2 : 0)))
  const [best, ...lower] = SEARCH_SPACES[type].starts
    .map((start) => minimise(evaluate, start, coordinates, diagonal))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)
    .filter(({ value }, i, optima) => i === 0 || value - optima[i - 1].value > SAME_OPTIMUM)
  const onBound = coordinates.some((coordinate, i) => isBoundActive(best, coordinate, i))
  return {
    highest: best.point,
    alternatives: lower.filter(({ value }) => value - best.value < ALTERNATIVE_GAP).map(({ point }) => point),
    covariance:
      (!onBound && inverseFromCholesky(cholesky(hessian(best.point, coordinates), 1e-6))) || diagonal,
  }
}

function shockCorrelation(type: GarchType, returns: ExcessReturns[], factors: number[][]): Matrix {
  const shocks = returns.map((own, i) => {
    const garch = garchOf(type, SEARCH_SPACES[type].parametersAt(factors[i], own.variance))
    return Array.from(filter(garch, own).shocks)
  })
  return correlationOf(shocks, { type: 'historical' })
}

/** The large-sample covariance of the sample correlations below the diagonal, for normal data. */
function correlationCovariance(r: Matrix, days: number): Matrix {
  const pairs = r.flatMap((_, i) => listOf(i, (j) => [i, j]))
  return matrixOf(pairs.length, pairs.length, (first, second) => {
    const [i, j] = pairs[first]
    const [k, l] = pairs[second]
    const squares = r[i][k] ** 2 + r[i][l] ** 2 + r[j][k] ** 2 + r[j][l] ** 2
    const crossed = r[i][k] * r[j][l] + r[i][l] * r[j][k]
    const shared =
      r[i][j] * (r[i][k] * r[i][l] + r[j][k] * r[j][l]) + r[k][l] * (r[i][k] * r[j][k] + r[i][l] * r[j][l])
    return ((r[i][j] * r[k][l] * squares) / 2 + crossed - shared) / days
  })
}

function blockDiagonal(blocks: Matrix[]): Matrix {
  return blocks.flatMap((block, own) =>
    block.map((row) => blocks.flatMap((other, place) => (place === own ? row : other.map(() => 0)))),
  )
}

/**
 * Further starting points for one factor. EGARCH's likelihood has a kink in the risk premium at each return, and many
 * equal returns can put a second local optimum just beside the first.
 */
function alternativeStarts(
  type: GarchType,
  optimum: number[],
  own: UnivariateOptima,
  days: number,
): number[][] {
  const offsets = type === 'egarch' ? [-0.5, 0.5] : []
  return [
    ...own.alternatives,
    ...offsets.map((errors) => [...optimum.slice(0, -1), optimum.at(-1)! + errors / Math.sqrt(days)]),
  ]
}

/**
 * Multi-start maximum likelihood: from each factor's best univariate optimum, then from its alternatives one at a
 * time.
 */
export function findJointOptimum(type: GarchType, returns: ExcessReturns[]): Minimum {
  const days = returns[0].values.length
  const { evaluate } = jointLikelihood(type, returns)
  const optima = returns.map((own) => findUnivariateOptima(type, own))
  const first = optima.map(({ highest }) => highest)
  const correlation = shockCorrelation(type, returns, first)
  const coordinates = jointCoordinates(type, days, correlation)
  // The estimates' covariance is the inverse Hessian, so this approximation warm-starts BFGS and saves most
  // iterations.
  const covariance = blockDiagonal([
    ...optima.map((own) => own.covariance),
    correlationCovariance(correlation, days),
  ])
  const optimiseFrom = (factors: number[][]): Minimum => {
    const start = flatten({ factors, correlation: shockCorrelation(type, returns, factors) })
    return minimise(evaluate, start, coordinates, covariance)
  }
  let best = optimiseFrom(first)
  if (returns.length > MAX_MULTI_START_FACTORS) return best
  optima.forEach((own, i) => {
    const { factors } = unflatten(best.point, type, returns.length)
    for (const alternative of alternativeStarts(type, factors[i], own, days)) {
      const other = optimiseFrom(factors.map((point, j) => (j === i ? alternative : point)))
      if (other.value < best.value) best = other
    }
  })
  return best
}
