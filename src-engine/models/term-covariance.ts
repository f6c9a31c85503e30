import { listOf, unique } from '../base/collections'
import { curveAt, type Curve } from '../market/curve'
import { totalVarianceCurve } from '../market/term-vol'
import { cholesky, matrixOf, type Matrix } from '../numerics/matrix'
import type { Vol } from '../schema/pillars'
import type { Dynamics } from './dynamics'

/** The annualised second moments of the underlyings' logs, for each observation date. */
export interface TermCovariance {
  /** From today to the date: each underlying's volatility, */
  vols: number[][]
  /** the covariance matrix, */
  covariances: Matrix[]
  /** and each underlying's covariance with its currency, which is its quanto adjustment. */
  quanto: number[][]
  /** From the date before to this one: a lower triangular root of the covariance matrix. */
  loadings: Matrix[]
}

function scaledRoot(correlation: Matrix, vols: number[]): Matrix {
  return cholesky(correlation).map((row, i) => row.map((entry) => entry * vols[i]))
}

/** Every date shares the same matrices. */
function constantCovariance(model: Dynamics, vols: number[]): TermCovariance {
  const { underlyingCount: count, factors, correlation } = model
  const everyDate = <T>(value: T): T[] => model.inputs.contract.times.map(() => value)
  return {
    vols: everyDate(vols),
    covariances: everyDate(matrixOf(count, count, (i, j) => correlation[i][j] * vols[i] * vols[j])),
    quanto: everyDate(
      listOf(count, (i) => model.quantoCorrelation(i) * vols[i] * vols[factors[i].currency ?? i]),
    ),
    loadings: everyDate(
      scaledRoot(
        matrixOf(count, count, (i, j) => correlation[i][j]),
        vols,
      ),
    ),
  }
}

/** The integrals of sigma_i sigma_j between two times. Each sigma is constant between the pillars of its total variance. */
function integratedProducts(curves: Curve[], pillarTimes: number[], from: number, to: number): Matrix {
  const products = matrixOf(curves.length, curves.length, () => 0)
  let start = from
  for (const end of [...pillarTimes.filter((time) => time > from && time < to), to]) {
    const deviations = curves.map((curve) =>
      Math.sqrt(Math.max(0, curveAt(curve, end) - curveAt(curve, start))),
    )
    products.forEach((row, i) => deviations.forEach((deviation, j) => (row[j] += deviations[i] * deviation)))
    start = end
  }
  return products
}

/** Correlations are those of the Brownian motions, so volatilities that peak at different times lower those of the logs. */
export function termCovariance(model: Dynamics, vols: Vol[]): TermCovariance {
  if (vols.every((vol) => typeof vol === 'number')) return constantCovariance(model, vols)
  const { underlyingCount: count, factors, correlation } = model
  const curves = vols.map(totalVarianceCurve)
  const pillarTimes = unique(curves.flatMap(({ times }) => times)).sort((a, b) => a - b)
  const found: TermCovariance = { vols: [], covariances: [], quanto: [], loadings: [] }
  const total = matrixOf(curves.length, curves.length, () => 0)
  let before = 0
  for (const time of model.inputs.contract.times) {
    const step = integratedProducts(curves, pillarTimes, before, time)
    total.forEach((row, i) => step[i].forEach((product, j) => (row[j] += product)))
    const annual = (i: number, j: number): number => (time > 0 ? total[i][j] / time : 0)
    const stepCorrelation = matrixOf(count, count, (i, j) =>
      i === j ? 1 : (correlation[i][j] * step[i][j]) / Math.sqrt(step[i][i] * step[j][j]) || 0,
    )
    found.vols.push(listOf(count, (i) => Math.sqrt(annual(i, i))))
    found.covariances.push(matrixOf(count, count, (i, j) => correlation[i][j] * annual(i, j)))
    found.quanto.push(listOf(count, (i) => model.quantoCorrelation(i) * annual(i, factors[i].currency ?? i)))
    found.loadings.push(
      scaledRoot(
        stepCorrelation,
        listOf(count, (i) => Math.sqrt(step[i][i] / (time - before)) || 0),
      ),
    )
    before = time
  }
  return found
}
