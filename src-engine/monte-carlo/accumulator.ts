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
  /** The same of the quantity's changes on coarser time grids. */
  stepChanges?: Accumulator[]
}

export function mergeAccumulators(first: Accumulator | undefined, second: Accumulator): Accumulator {
  if (!first) return second
  return {
    paths: merged(first.paths, second.paths),
    units: first.units && second.units && merged(first.units, second.units),
    stepChanges: second.stepChanges?.map((own, level) => mergeAccumulators(first.stepChanges?.[level], own)),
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
function crossFittedWeights(folds: Accumulator[], units: Moments[]): number[][] {
  const enough = UNITS_PER_COLUMN * units[0].means.length
  const observations =
    sum(units.map(({ count }) => count)) >= enough ? units : folds.map(({ paths }) => paths)
  const noControls = units[0].means.map((_, column) => (column === 0 ? 1 : 0))
  const usable = sum(observations.map(({ count }) => count)) >= enough
  return leavingOneOut(observations).map((others) => (usable ? fittedWeights(others) : noControls))
}

/** Kish's effective sample size: (sum x)^2 / sum x^2. */
export function effectiveSampleSize(folds: Accumulator[]): number {
  const total = sum(folds.map(({ paths }) => paths.count * paths.means[0]))
  const squares = sum(folds.map(({ paths }) => paths.products[0] + paths.count * paths.means[0] ** 2))
  return squares > 0 ? total ** 2 / squares : 0
}

const unitsOf = (fold: Accumulator): Moments => fold.units ?? asOneObservation(fold.paths)

/** The units of every fold as one column: with each fold's weights on the controls, or without controls. */
function pooled(units: Moments[], weights?: number[][]): Moments {
  return units
    .map((own, fold) =>
      weights
        ? weighted(own, weights[fold])
        : { count: own.count, means: [own.means[0]], products: [own.products[0]] },
    )
    .reduce(merged)
}

function estimateFrom({ count, means, products }: Moments, offset: number): Estimate {
  const value = means[0] + offset
  const stdError = Math.max(Math.sqrt(products[0] / (count - 1) / count), ROUNDING * Math.abs(value))
  return { value, stdError, halfWidth: stdError * studentQuantile975(count - 1) }
}

/**
 * The standard error is taken across independent units only. A change on a coarser grid takes the quantity's own
 * coefficients, so it also measures the bias of a control whose mean is zero only in continuous time.
 */
export function computeEstimate(
  folds: Accumulator[],
  offset: number,
): { estimate: Estimate; stepChanges?: Estimate[]; replications?: number[] } {
  const units = folds.map(unitsOf)
  const plain = pooled(units)
  const weights = units[0].means.length > 1 ? crossFittedWeights(folds, units) : undefined
  const adjusted = weights ? pooled(units, weights) : plain
  const isControlled = adjusted.products[0] <= MAX_VARIANCE_INFLATION * plain.products[0]
  const changeAt = (level: number): Moments[] =>
    folds.flatMap(({ stepChanges }) => (stepChanges ? [unitsOf(stepChanges[level])] : []))
  return {
    estimate: estimateFrom(isControlled ? adjusted : plain, offset),
    replications: folds[0].units
      ? undefined
      : units.map(
          ({ means }, fold) => offset + (isControlled && weights ? dot(weights[fold], means) : means[0]),
        ),
    stepChanges: folds[0].stepChanges?.map((_, level) =>
      estimateFrom(pooled(changeAt(level), isControlled ? weights : undefined), 0),
    ),
  }
}
