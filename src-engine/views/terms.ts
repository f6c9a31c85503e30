import { formatNumber } from '../base/format'
import { addDays, type IsoDate } from '../dates/date'

const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-9

/** A pillar's time as a tenor if it is whole months, as a date if it is whole days, and otherwise in years. */
export function termLabel(years: number, date?: IsoDate): string {
  if (isWhole(years)) return `${Math.round(years)}y`
  if (isWhole(years * 12)) return `${Math.round(years * 12)}m`
  if (!isWhole(years * 365)) return `${formatNumber(years, 4)}y`
  const days = Math.round(years * 365)
  return date ? addDays(date, days) : `${days}d`
}

/** Names one of a list of events, such as dividends or expiries: by its date if they all have one. */
export function eventLabel(years: number, events: { time: number }[], date?: IsoDate): string {
  const areDated = date && events.every(({ time }) => isWhole(time * 365))
  return areDated ? addDays(date, Math.round(years * 365)) : termLabel(years, date)
}
