// The one date type, and calendar arithmetic on it. No time zone enters: `Date` is used only in UTC.

/** A calendar date as YYYY-MM-DD. Such strings sort as their dates do, and are what files and messages hold. */
export type IsoDate = string

export const DAY_SECONDS = 86_400
export const DAY_MILLISECONDS = 1000 * DAY_SECONDS
const FIRST_YEAR = 1700
const LAST_YEAR = 2199

/** Days since 1970-01-01, or NaN if there is no such date in the years that markets have data for. */
export function epochDay(year: number, month: number, dayOfMonth: number): number {
  if (!(year >= FIRST_YEAR && year <= LAST_YEAR && month >= 1 && month <= 12 && dayOfMonth >= 1)) return NaN
  const time = Date.UTC(year, month - 1, dayOfMonth)
  return dayOfMonth <= 28 || time < Date.UTC(year, month, 1) ? time / DAY_MILLISECONDS : NaN
}

/** Conversion caches. The series of one file share their dates, so each date is converted and stored once. */
const dateByDay = new Map<number, IsoDate>()
const dayByDate = new Map<IsoDate, number>()

export function fromEpochDay(day: number): IsoDate {
  let date = dateByDay.get(day)
  if (date === undefined)
    dateByDay.set(day, (date = new Date(day * DAY_MILLISECONDS).toISOString().slice(0, 10)))
  return date
}

export function toEpochDay(date: IsoDate): number {
  let day = dayByDate.get(date)
  if (day === undefined) dayByDate.set(date, (day = Date.parse(date) / DAY_MILLISECONDS))
  return day
}

/** The day of the week of an epoch day. 0 is Sunday. */
export function weekdayOf(day: number): number {
  return ((day % 7) + 11) % 7
}

/** Whether an epoch day is a Saturday or a Sunday. */
export function isWeekend(day: number): boolean {
  return weekdayOf(day) % 6 === 0
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return toEpochDay(to) - toEpochDay(from)
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return fromEpochDay(toEpochDay(date) + days)
}

/** The same day of another month, or that month's last day if it is too short. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  const [year, month, day] = date.split('-').map(Number)
  const length = new Date(Date.UTC(year, month + months, 0)).getUTCDate()
  return fromEpochDay(Date.UTC(year, month - 1 + months, Math.min(day, length)) / DAY_MILLISECONDS)
}
