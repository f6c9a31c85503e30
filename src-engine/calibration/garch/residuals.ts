import { listOf, sum } from '../../base/collections'
import { dot } from '../../numerics/matrix'
import { LJUNG_BOX_LAGS, type ResidualChecks } from '../../schema/results/fit'
const SIGNIFICANCE = 0.01

/** A chi-square test. With an even number of degrees of freedom its tail is a Poisson sum. */
function chiSquareTest(statistic: number, degrees: number): ResidualChecks['ljungBox'] {
  let term = Math.exp(-statistic / 2)
  let pValue = term
  for (let k = 1; k < degrees / 2; k++) pValue += term *= statistic / 2 / k
  return { statistic, pValue, passed: pValue >= SIGNIFICANCE }
}

function centred(values: number[]): number[] {
  const mean = sum(values) / values.length
  return values.map((value) => value - mean)
}

/** The sample autocorrelations at lags 1 to `lags`. */
export function autocorrelations(values: number[], lags: number): number[] {
  const deviations = centred(values)
  const total = dot(deviations, deviations)
  return listOf(lags, (k) => dot(deviations.slice(k + 1), deviations) / total)
}

function ljungBox(values: number[]): ResidualChecks['ljungBox'] {
  const count = values.length
  const terms = autocorrelations(values, LJUNG_BOX_LAGS).map((value, k) => value ** 2 / (count - k - 1))
  return chiSquareTest(count * (count + 2) * sum(terms), LJUNG_BOX_LAGS)
}

export function checkResiduals(shocks: number[]): ResidualChecks {
  const count = shocks.length
  const deviations = centred(shocks)
  const moment = (power: number): number => sum(deviations.map((value) => value ** power)) / count
  const variance = moment(2)
  const skewness = moment(3) / variance ** 1.5
  const kurtosis = moment(4) / variance ** 2
  return {
    mean: sum(shocks) / count,
    deviation: Math.sqrt(variance),
    skewness,
    kurtosis,
    ljungBox: ljungBox(shocks),
    ljungBoxSquared: ljungBox(shocks.map((value) => value ** 2)),
    jarqueBera: chiSquareTest((count / 6) * (skewness ** 2 + (kurtosis - 3) ** 2 / 4), 2),
  }
}
