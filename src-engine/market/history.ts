import { InputError } from '../base/errors'
import type { History } from '../schema/market'
import type { Series } from '../schema/market-data'

/**
 * An embedded history as the analyst wants it used: without the excluded dates, and inverted if asked.
 * A zero has no inverse and stays zero, so that it is still seen as a price that is not positive.
 */
export function adjustedSeries(history: History): Series {
  if (!history.data) throw new InputError(`The history ${history.file} has not been read.`)
  const { name, column, dates, values, closes } = history.data
  const excluded = new Set(history.exclude)
  const kept = <T>(list: T[]): T[] => list.filter((_, i) => !excluded.has(dates[i]))
  const turned = (value: number): number => (history.invert && value !== 0 ? 1 / value : value)
  return {
    name,
    column,
    dates: kept(dates),
    values: kept(values).map(turned),
    ...(closes && { closes: kept(closes).map((close) => (close === null ? null : turned(close))) }),
  }
}
