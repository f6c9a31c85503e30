import { detectSpacing } from '../dates/spacing'
import type { Point, Statistics } from '../protocol/market-review'
import type { Series } from '../schema/market-data'

/** Each return is dated by its end. Returns that start or end at a non-positive value are skipped. */
function logReturns({ dates, values }: Series): Point[] {
  return dates.flatMap((date, i) =>
    values[i] > 0 && values[i - 1] > 0 ? [{ date, value: Math.log(values[i] / values[i - 1]) }] : [],
  )
}

export function returnStatistics(series: Series): Statistics {
  const spacing = detectSpacing(series.dates)
  const returns = logReturns(series)
  const count = returns.length
  if (count < 2) return { spacing, returns }
  const mean = returns.reduce((sum, { value }) => sum + value, 0) / count
  const moment = (power: number): number =>
    returns.reduce((sum, { value }) => sum + (value - mean) ** power, 0) / count
  const variance = moment(2)
  return {
    spacing,
    returns,
    mean: mean * spacing.perYear,
    vol: Math.sqrt(((variance * count) / (count - 1)) * spacing.perYear),
    skewness: variance > 0 ? moment(3) / variance ** 1.5 : undefined,
    excessKurtosis: variance > 0 ? moment(4) / variance ** 2 - 3 : undefined,
    worst: returns.reduce((low, next) => (next.value < low.value ? next : low)),
    best: returns.reduce((high, next) => (next.value > high.value ? next : high)),
  }
}
