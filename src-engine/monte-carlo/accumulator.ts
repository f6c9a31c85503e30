// From the moments that a run accumulates to an estimate with its standard error.
import { listOf, sum } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { cholesky, dot, matrixOf, solveCholesky } from '../numerics/matrix'
import { studentQuantile975 } from '../numerics/student'
import { asOneObservation, merged, noMoments, type Moments } from './moments'

/** One quantity and its controls, over some independent units. */
export interface Accumulator {
  paths: Moments
  /** Over the units' means. Absent for part of one replication of a point set, which is not yet a whole unit. */
  units?: Moments
}

export function mergeAccumulators(first: Accumulator | undefined, second: Accumulator): Accumulator {
  if (!first) return second
  return {
    paths: merged(first.paths, second.paths),
    units: first.units && second.units && merged(first.units, second.units),
  }
}

/** With fewer units than this for each column, coefficients are fitted to the paths instead. */
const UNITS_PER_COLUMN = 7
/** A control that the earlier ones explain to this share of its variance is dropped. */
const COLLINEAR = 1e-10
/** Control variates that multiply the variance by more than this are dropped. It is well above one, since always taking the smaller of two similar errors would understate it. */
const MAX_VARIANCE_INFLATION = 4
/** Rounding alone leaves about this relative error in a mean. */
const ROUNDING = 1e-14

const productOf = ({ products }: Moments, i: number, j: number): number =>
  products[i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i]

/** Weights on the columns: 1 for the quantity, and minus its least-squares coefficient for each control. */
function fittedWeights(moments: Moments): number[] {
  const controls = moments.means.length - 1
  // A control that only rounding makes vary is dropped with the constant ones.
  const varies = listOf(
    controls,
    (i) => productOf(moments, i + 1, i + 1) > moments.count * (1e-12 * moments.means[i + 1]) ** 2,
  )
  const covariance = matrixOf(controls, controls, (i, j) =>
    varies[i] && varies[j] ? productOf(moments, i + 1, j + 1) : 0,
  )
  const coefficients = solveCholesky(
    cholesky(covariance, COLLINEAR),
    listOf(controls, (i) => productOf(moments, i + 1, 0)),
  )
  return [1, ...coefficients.map((coefficient) => -coefficient)]
}

function weighted(moments: Moments, weights: number[]): Moments {
  let squares = 0
  for (let i = 0, at = 0; i < weights.length; i++) {
    for (let j = 0; j <= i; j++)
      squares += (i === j ? 1 : 2) * weights[i] * weights[j] * moments.products[at++]
  }
  return { count: moments.count, means: [dot(weights, moments.means)], products: [Math.max(0, squares)] }
}

/** For each part, all the others together. */
function leavingOneOut(parts: Moments[]): Moments[] {
  const none = noMoments(parts[0].means.length)
  const after = parts.map(() => none)
  for (let i = parts.length - 2; i >= 0; i--) after[i] = merged(parts[i + 1], after[i + 1])
  let before = none
  return parts.map((part, i) => {
    const others = merged(before, after[i])
    before = merged(before, part)
    return others
  })
}

/** Cross-fitting: each fold takes its coefficients from the other folds, which keeps the estimate unbiased with no pilot run. */
function controlled(folds: Accumulator[], units: Moments[]): Moments[] {
  const enough = UNITS_PER_COLUMN * units[0].means.length
  const observations =
    sum(units.map(({ count }) => count)) >= enough ? units : folds.map(({ paths }) => paths)
  const noControls = units[0].means.map((_, column) => (column === 0 ? 1 : 0))
  const usable = sum(observations.map(({ count }) => count)) >= enough
  return leavingOneOut(observations).map((others, fold) =>
    weighted(units[fold], usable ? fittedWeights(others) : noControls),
  )
}

/** Kish's effective sample size: (sum x)^2 / sum x^2. */
export function effectiveSampleSize(folds: Accumulator[]): number {
  const total = sum(folds.map(({ paths }) => paths.count * paths.means[0]))
  const squares = sum(folds.map(({ paths }) => paths.products[0] + paths.count * paths.means[0] ** 2))
  return squares > 0 ? total ** 2 / squares : 0
}

/** The standard error is taken across independent units only. */
export function computeEstimate(folds: Accumulator[], offset: number): Estimate {
  const units = folds.map((fold) => fold.units ?? asOneObservation(fold.paths))
  const plain = units
    .map(({ count, means, products }) => ({ count, means: [means[0]], products: [products[0]] }))
    .reduce(merged)
  const adjusted = units[0].means.length > 1 ? controlled(folds, units).reduce(merged) : plain
  const { count, means, products } =
    adjusted.products[0] <= MAX_VARIANCE_INFLATION * plain.products[0] ? adjusted : plain
  const value = means[0] + offset
  const stdError = Math.max(Math.sqrt(products[0] / (count - 1) / count), ROUNDING * Math.abs(value))
  return { value, stdError, halfWidth: stdError * studentQuantile975(count - 1) }
}
