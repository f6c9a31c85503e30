import { cholesky, dot, listOf, solveCholesky, type Matrix } from '../../numerics/matrix'
import { isHeld, minimise, type Coordinate, type Minimum } from '../../numerics/minimise'
import { correlationOf } from '../moments'
import { filter, type ExcessReturns } from './filter'
import { flatten, jointLikelihood, unflatten, type Likelihood } from './likelihood'
import { garchOf, type GarchType } from './long-run'
import { parameterJacobian, SEARCH_SPACES, type Boundary } from './search-space'

export interface GarchFactorFit {
  /** Every parameter but the first day's variance. */
  parameters: Record<string, number>
  standardErrors: Record<string, number>
  /** The bounds that the fit ended on. */
  boundaries: Boundary[]
}

export interface GarchFit {
  factors: GarchFactorFit[]
  correlation: Matrix
  /** Absent, like the other standard errors, where the likelihood has no proper peak. */
  correlationErrors?: Matrix
  logLikelihood: number
  parameterCount: number
  /** False if the curvature at the end says that the likelihood could still rise. */
  converged: boolean
}

/** A factor's lower peak is tried in the joint fit too, if it is within this much log-likelihood of its best. */
const RIVAL_GAP = 8
/** Peaks whose log-likelihoods are closer than this are the same one. */
const SAME_PEAK = 0.02
const MOST_FACTORS_WITH_RIVALS = 6
/** The Hessian's differences step by this share of a coordinate's scale. */
const HESSIAN_STEP = 1e-3

function coordinatesOf(type: GarchType, days: number, correlation: Matrix): Coordinate[] {
  const own = SEARCH_SPACES[type].coordinates
  const pairs = flatten({ factors: [], correlation }).map((value) => ({
    lower: -1,
    upper: 1,
    scale: 1 - value ** 2,
  }))
  return [...correlation.flatMap(() => own), ...pairs].map(({ lower, upper, scale }) => ({
    lower,
    upper,
    scale: scale / Math.sqrt(days),
  }))
}

/** The peaks of one factor's own likelihood that are worth trying jointly, the highest first. */
function ownPeaks(type: GarchType, returns: ExcessReturns): number[][] {
  const { evaluate } = jointLikelihood(type, [returns])
  const coordinates = coordinatesOf(type, returns.values.length, [[1]])
  return SEARCH_SPACES[type].starts
    .map((start) => minimise(evaluate, start, coordinates))
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)
    .filter(
      ({ value }, i, peaks) =>
        i === 0 || (value - peaks[i - 1].value > SAME_PEAK && value - peaks[0].value < RIVAL_GAP),
    )
    .map(({ point }) => point)
}

function shockCorrelation(type: GarchType, returns: ExcessReturns[], factors: number[][]): Matrix {
  const shocks = returns.map((own, i) => {
    const garch = garchOf(type, SEARCH_SPACES[type].parametersAt(factors[i], own.variance))
    return Array.from(filter(garch, own).shocks)
  })
  return correlationOf(shocks, { type: 'historical' })
}

/**
 * Other places from which to climb, for one factor at a peak. EGARCH's likelihood has a kink in the risk premium at
 * each return, and many equal returns can put a second peak just beside the first.
 */
function rivalsOf(type: GarchType, peak: number[], ownRivals: number[][], days: number): number[][] {
  const beside = (type === 'egarch' ? [-0.5, 0.5] : []).map((errors) => [
    ...peak.slice(0, -1),
    peak.at(-1)! + errors / Math.sqrt(days),
  ])
  return [...ownRivals, ...beside]
}

/** Climbs the joint likelihood from each factor's best own peak, and then from its rivals, one at a time. */
function jointPeak(
  type: GarchType,
  returns: ExcessReturns[],
  likelihood: Likelihood,
): { best: Minimum; coordinates: Coordinate[] } {
  const days = returns[0].values.length
  const peaks = returns.map((own) => ownPeaks(type, own))
  const first = peaks.map(([highest]) => highest)
  const coordinates = coordinatesOf(type, days, shockCorrelation(type, returns, first))
  const climb = (factors: number[][]): Minimum =>
    minimise(
      likelihood.evaluate,
      flatten({ factors, correlation: shockCorrelation(type, returns, factors) }),
      coordinates,
    )
  let best = climb(first)
  if (returns.length > MOST_FACTORS_WITH_RIVALS) return { best, coordinates }
  peaks.forEach(([, ...ownRivals], i) => {
    const { factors } = unflatten(best.point, type, returns.length)
    for (const rival of rivalsOf(type, factors[i], ownRivals, days)) {
      const other = climb(factors.map((own, j) => (j === i ? rival : own)))
      if (other.value < best.value) best = other
    }
  })
  return { best, coordinates }
}

/**
 * Gives the variance of a linear function of the coordinates, from its slopes, with the `held` ones fixed.
 * A coordinate that the likelihood ignores, such as the leverage when alpha is 0, is fixed too.
 */
function varianceRule(
  hessian: Matrix,
  held: boolean[],
  coordinates: Coordinate[],
): ((slopes: number[]) => number) | undefined {
  const free = listOf(held.length, (i) => i).filter(
    (i) => !held[i] && Math.abs(hessian[i][i]) * coordinates[i].scale ** 2 > 1e-9,
  )
  const root = cholesky(
    free.map((i) => free.map((j) => hessian[i][j])),
    1e-9,
  )
  if (root.some((row, i) => !(row[i] > 0))) return undefined
  return (slopes) => {
    const freeSlopes = free.map((i) => slopes[i] ?? 0)
    return dot(freeSlopes, solveCholesky(root, freeSlopes))
  }
}

/** NGARCH or EGARCH for each factor, with constant correlation, by joint maximum likelihood. Undefined if there is none. */
export function fitGarch(type: GarchType, returns: ExcessReturns[]): GarchFit | undefined {
  const space = SEARCH_SPACES[type]
  const likelihood = jointLikelihood(type, returns)
  const { best, coordinates } = jointPeak(type, returns, likelihood)
  if (!Number.isFinite(best.value)) return undefined
  const held = coordinates.map((coordinate, i) => isHeld(best, coordinate, i))
  const hessian = likelihood.hessian(
    best.point,
    coordinates.map(({ scale }) => scale * HESSIAN_STEP),
  )
  const varianceOf = varianceRule(hessian, held, coordinates)
  const errorOf = (first: number, slopes: number[]): number =>
    Math.sqrt(varianceOf!([...listOf(first, () => 0), ...slopes]))

  const { factors, correlation } = unflatten(best.point, type, returns.length)
  const fits = factors.map((point, i): GarchFactorFit => {
    const first = i * point.length
    const parameters = space.parametersAt(point, returns[i].variance)
    const boundaries = space.coordinates.flatMap(({ lower, atLower, atUpper }, k) =>
      held[first + k] ? [point[k] <= lower ? atLower : atUpper] : [],
    )
    const jacobian = parameterJacobian(space, point, returns[i].variance)
    const errors = Object.keys(parameters)
      .filter((name) => varianceOf && !boundaries.some((boundary) => boundary.parameters.includes(name)))
      .map((name) => [
        name,
        errorOf(
          first,
          jacobian.map((column) => column[name]),
        ),
      ])
    return { parameters, standardErrors: Object.fromEntries(errors), boundaries }
  })
  const places = unflatten(
    best.point.map((_, k) => k),
    type,
    returns.length,
  ).correlation
  const lower = varianceOf && places.map((row, i) => row.slice(0, i).map((place) => errorOf(place, [1])))
  return {
    factors: fits,
    correlation,
    correlationErrors: lower && places.map((row, i) => row.map((_, j) => lower[i][j] ?? lower[j][i] ?? 0)),
    logLikelihood: -best.value,
    parameterCount: best.point.length,
    // Twice the rise that a Newton step promises. A peak on one of EGARCH's kinks keeps a little.
    converged: !varianceOf || varianceOf(best.gradient) < 0.1,
  }
}
