// How far the histories of a market's assets and currencies reach. Rates and volatilities may be published late, and do not count.
import { intersection } from '../../base/collections'
import type { IsoDate } from '../../dates/date'
import type { Asset, Currency, History } from '../market'
import { indexOfDate } from './overlap'

/** The dates on which a factor has a close, oldest first: its history's, less those excluded, and the typed ones. */
export function closeDates({ history, closes: typed = [] }: Asset | Currency): IsoDate[] {
  const { dates = [], closes } = history?.data ?? {}
  const excluded = new Set(history?.exclude)
  const own = dates.filter((date, i) => closes?.[i] !== null && !excluded.has(date))
  return typed.length === 0 ? own : [...new Set([...own, ...typed.map(({ date }) => date)])].sort()
}

/** A history's own close of one date, inverted if it asks for that, and whether or not the date is excluded. */
export function quotedClose(history: History | undefined, date: IsoDate): number | undefined {
  const data = history?.data
  const close = data && (data.closes ?? data.values)[indexOfDate(data.dates, date)]
  return close && history.invert ? 1 / close : (close ?? undefined)
}

/** The dates on which every factor that has a history has a close. */
export function sharedDates(factors: (Asset | Currency)[]): IsoDate[] {
  return intersection(factors.filter(({ history }) => history?.data).map(closeDates))
}
