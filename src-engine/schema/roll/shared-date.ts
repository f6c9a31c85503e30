// How far the histories of a market's assets and currencies reach. Rates are published late, and do not count.
import type { IsoDate } from '../../dates/date'
import type { Asset, Currency } from '../market'

/** The dates on which a factor has a close, oldest first: its history's, less those excluded, and the typed ones. */
export function closeDates({ history, closes: typed = [] }: Asset | Currency): IsoDate[] {
  const { dates = [], closes } = history?.data ?? {}
  const excluded = new Set(history?.exclude)
  const own = dates.filter((date, i) => closes?.[i] !== null && !excluded.has(date))
  return typed.length === 0 ? own : [...new Set([...own, ...typed.map(({ date }) => date)])].sort()
}

/** The last date on which every factor that has a history has a close. */
export function lastSharedDate(factors: (Asset | Currency)[]): IsoDate | undefined {
  const [first, ...others] = factors.filter(({ history }) => history?.data).map(closeDates)
  const sets = others.map((dates) => new Set(dates))
  return first?.findLast((date) => sets.every((set) => set.has(date)))
}
