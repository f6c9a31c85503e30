/** Days are counted from 1970-01-01, in no time zone. */
import { DAY_MILLISECONDS } from '../analysis/time'

export const DAY_SECONDS = 86_400
const FIRST_YEAR = 1700
const LAST_YEAR = 2199

/** The day of a calendar date, or NaN if there is no such date in the years that markets have data for. */
export function dayOf(year: number, month: number, dayOfMonth: number): number {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && dayOfMonth >= 1)) return NaN
  const time = Date.UTC(year, month - 1, dayOfMonth)
  return dayOfMonth <= 28 || time < Date.UTC(year, month, 1) ? time / DAY_MILLISECONDS : NaN
}

/** Series of one file share their dates, so each is converted once and its text is held once. */
const isoByDay = new Map<number, string>()
const dayByIso = new Map<string, number>()

export function isoOfDay(day: number): string {
  let iso = isoByDay.get(day)
  if (iso === undefined)
    isoByDay.set(day, (iso = new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10)))
  return iso
}

export function dayOfIso(iso: string): number {
  let day = dayByIso.get(iso)
  if (day === undefined) dayByIso.set(iso, (day = Date.parse(iso) / DAY_MILLISECONDS))
  return day
}

/** 0 is Sunday. */
export function weekdayOf(day: number): number {
  return ((day % 7) + 11) % 7
}

export function isWeekend(day: number): boolean {
  return weekdayOf(day) % 6 === 0
}
