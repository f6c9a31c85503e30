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

/** For events, such as dividends and expiries: a date wherever the time is one. */
export function eventLabel(years: number, date?: IsoDate): string {
  return date && isWhole(years * 365) ? addDays(date, Math.round(years * 365)) : termLabel(years)
}
