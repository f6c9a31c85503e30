import { sum } from '../../base/collections'
import type { GarchType } from '../../models/garch/long-run'
import { inverseFromCholesky } from '../../numerics/inverse'
import { cholesky, matrixOf, type Matrix } from '../../numerics/matrix'
import { isBoundActive, type Coordinate } from '../../numerics/minimise'
import type { ExcessReturns } from './filter'
import { jointLikelihood, unflatten } from './likelihood'
import { jointCoordinates, findJointOptimum } from './local-optimum'
import { parameterJacobian, SEARCH_SPACES, type Boundary } from './search-space'

/** A scaled second derivative below this is rounding error. */
const FLAT = 1e-9
/**
 * Convergence test: the most log-likelihood that a Newton step may still predict. It is loose because the gradient
 * does not vanish at an optimum on one of EGARCH's kinks.
 */
const MAX_PREDICTED_GAIN = 0.05

export interface GarchFactorFit {
  /** Every parameter but the first day's variance. */
  parameters: Record<string, number>
  standardErrors: Record<string, number>
  /** The bounds that are active at the optimum. */
  boundaries: Boundary[]
}

export interface GarchFit {
  factors: GarchFactorFit[]
  correlation: Matrix
  /** Absent, like the other standard errors, where the Hessian is not positive definite. */
  correlationErrors?: Matrix
  logLikelihood: number
  parameterCount: number
  /** False if a Newton step from the final point predicts a material rise in the likelihood. */
  converged: boolean
}

/** The covariance of the estimates of two coordinates. It is zero for one that is held fixed. */
type Covariance = (i: number, j: number) => number

/**
 * The asymptotic covariance: the inverse Hessian over the free coordinates. A coordinate is fixed if its bound is
 * active or the likelihood is flat in it, such as the leverage when alpha is 0.
 */
function invertHessian(
  hessian: Matrix,
  active: boolean[],
  coordinates: Coordinate[],
): Covariance | undefined {
  const matters = (i: number): boolean => Math.abs(hessian[i][i]) * coordinates[i].scale ** 2 > FLAT
  const free = [...active.keys()].filter((i) => !active[i] && matters(i))
  const reduced = matrixOf(free.length, free.length, (i, j) => hessian[free[i]][free[j]])
  const inverse = inverseFromCholesky(cholesky(reduced, FLAT))
  const places = [...active.keys()].map((i) => free.indexOf(i))
  return inverse && ((i, j) => (places[i] < 0 || places[j] < 0 ? 0 : inverse[places[i]][places[j]]))
}

/** The delta method: the variance of a function with this gradient in the coordinates from `first` on. */
function deltaMethodVariance(slopes: number[], first: number, covariance: Covariance): number {
  return sum(slopes.map((a, i) => a * sum(slopes.map((b, j) => b * covariance(first + i, first + j)))))
}

/** NGARCH or EGARCH for each factor, with constant correlation, by joint maximum likelihood. Undefined if there is none. */
export function fitGarch(type: GarchType, returns: ExcessReturns[]): GarchFit | undefined {
  const space = SEARCH_SPACES[type]
  const best = findJointOptimum(type, returns)
  if (!Number.isFinite(best.value)) return undefined
  const { factors, correlation } = unflatten(best.point, type, returns.length)
  const coordinates = jointCoordinates(type, returns[0].values.length, correlation)
  const active = coordinates.map((coordinate, i) => isBoundActive(best, coordinate, i))
  const covariance = invertHessian(
    jointLikelihood(type, returns).hessian(best.point, coordinates),
    active,
    coordinates,
  )

  function factorFit(point: number[], i: number): GarchFactorFit {
    const first = i * point.length
    const parameters = space.parametersAt(point, returns[i].variance)
    const boundaries = space.coordinates.flatMap(({ lower, atLower, atUpper }, k) =>
      active[first + k] ? [point[k] <= lower ? atLower : atUpper] : [],
    )
    const jacobian = parameterJacobian(space, point, returns[i].variance)
    const standardErrors: Record<string, number> = {}
    for (const name of Object.keys(parameters)) {
      if (!covariance || boundaries.some((boundary) => boundary.parameters.includes(name))) continue
      const slopes = jacobian.map((column) => column[name])
      standardErrors[name] = Math.sqrt(deltaMethodVariance(slopes, first, covariance))
    }
    return { parameters, standardErrors, boundaries }
  }

  const errors = covariance && best.point.map((_, k) => Math.sqrt(covariance(k, k)))
  const pairErrors = errors && unflatten(errors, type, returns.length).correlation
  return {
    factors: factors.map(factorFit),
    correlation,
    correlationErrors: pairErrors?.map((row, i) => row.map((error, j) => (i === j ? 0 : error))),
    logLikelihood: -best.value,
    parameterCount: best.point.length,
    converged: !covariance || deltaMethodVariance(best.gradient, 0, covariance) / 2 < MAX_PREDICTED_GAIN,
  }
}
