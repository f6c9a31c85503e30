import { formatNumber } from '../base/format'
import { warning } from '../base/warnings'
import { counted } from '../base/wording'
import type { Calibration } from './calibration'
import { correlationOf, overlappingReturns, varianceOf, type Weighting } from './moments'
import { ROUNDING_RETURN, type Sample } from './sample'
import { FEW_RETURNS } from './sample-remarks'

/** Why overlapping returns over `days` dates give no correlations, if so. */
function overlapObstacle({ factors, returns }: Sample, days: number): string | undefined {
  const count = returns[0].length
  if (count < 2 * days)
    return `The window has ${counted(count, 'return')}, and correlationDays of ${days} needs at least ${2 * days}.`
  const still = returns.findIndex(
    (list) => varianceOf(overlappingReturns(list, days), { type: 'historical' }) < ROUNDING_RETURN ** 2,
  )
  return still < 0 ? undefined : `${factors[still].name} has the same return over every ${days} dates.`
}

function remarkOnOverlap(calibration: Calibration, count: number, weighting: Weighting, days: number): void {
  calibration.notes.push(
    `Correlations come from ${counted(count - days + 1, 'overlapping return')}, each over ${days} common dates. Volatilities come from single returns.`,
  )
  // Kish's effective sample size of exponential weights.
  const memory = weighting.type === 'ewma' ? (1 + weighting.lambda) / (1 - weighting.lambda) : Infinity
  const independent = Math.floor(Math.min(count, memory) / days)
  if (independent >= FEW_RETURNS) return
  const remedy =
    weighting.type === 'ewma' && memory < count
      ? `A decay of ${formatNumber(weighting.lambda ** (1 / days), 3)} would remember ${days} times as long.`
      : 'Lengthen the window.'
  calibration.warnings.push(
    warning(
      'short-window',
      `The correlations are rough: they rest on the equal of ${counted(Math.max(independent, 1), 'separate return')} over ${days} dates. ${remedy}`,
    ),
  )
}

/** Records the correlations of a sample's overlapping returns over `days` common dates, or why there are none. */
export function estimateCorrelation(
  calibration: Calibration,
  sample: Sample,
  weighting: Weighting,
  days: number,
): void {
  const names = sample.factors.map(({ name }) => name)
  let { returns } = sample
  if (days > 1 && names.length > 1) {
    const obstacle = overlapObstacle(sample, days)
    if (obstacle) {
      for (const name of names) calibration.noCorrelationReasons.set(name, obstacle)
      return
    }
    remarkOnOverlap(calibration, returns[0].length, weighting, days)
    returns = returns.map((list) => overlappingReturns(list, days))
  }
  calibration.correlation = { names, matrix: correlationOf(returns, weighting) }
}
