// Times in years and counts, as the trading days that a term sheet would name.
import { rollToTradingDay, tradingCalendar, tradingDays, type CalendarTerms } from '../../dates/calendar'
import { addDays, addMonths, daysBetween, type IsoDate } from '../../dates/date'
import { yearsTo, type Time } from '../../dates/day-count'
import { scheduleDates, type Schedule } from '../../dates/schedule'
import type { DatedMarket } from './times'

/** A valuation date with its calendar. */
export interface Today extends CalendarTerms {
  date: IsoDate
}

/** A maturity on a trading day, and the date that it was rolled from, on which its schedules are anchored. */
export interface DatedMaturity {
  date: IsoDate
  unadjusted: IsoDate
}

/** Periods count as a term's equal parts if they start within this many days of the valuation date. */
const MAX_STUB_DAYS = 4

/** A whole number of months is counted on the calendar, so that a year ends on its anniversary. Otherwise, Actual/365. */
export function unadjustedDate(years: number, from: IsoDate): IsoDate {
  const months = Math.round(12 * years)
  return Math.abs(12 * years - months) < 1e-4
    ? addMonths(from, months)
    : addDays(from, Math.max(1, Math.round(365 * years)))
}

/** Modified following, but never back onto or before the valuation date. */
export function adjustedDate(date: IsoDate, today: Today): IsoDate {
  const isTradingDay = tradingCalendar(today)
  const rolled = rollToTradingDay(date, 'modified-following', isTradingDay)
  return rolled > today.date ? rolled : rollToTradingDay(date, 'following', isTradingDay)
}

/** A date stays as it is. */
export function tradingDate(time: Time, today: Today): IsoDate {
  return typeof time === 'string' ? time : adjustedDate(unadjustedDate(time, today.date), today)
}

/** The date this many trading days later, or earlier if the count is negative. */
export function afterTradingDays(date: IsoDate, count: number, calendar: CalendarTerms): IsoDate {
  const isTradingDay = tradingCalendar(calendar)
  let moved = date
  for (let left = Math.abs(count); left > 0; left--)
    moved = rollToTradingDay(
      addDays(moved, Math.sign(count)),
      count > 0 ? 'following' : 'preceding',
      isTradingDay,
    )
  return moved
}

export const nextTradingDay = (date: IsoDate, calendar: CalendarTerms): IsoDate =>
  afterTradingDays(date, 1, calendar)

/** `time` with the delay of another payment: in trading days where all are dates, and otherwise in years. */
export function delayedLike(time: Time, { from, to }: { from: Time; to: Time }, market: DatedMarket): Time {
  if (typeof time === 'string' && typeof from === 'string' && typeof to === 'string')
    return afterTradingDays(time, tradingDaysTo(to, { ...market, date: from }), market)
  const [years, start, end] = [time, from, to].map((each) => yearsTo(each, market.date))
  return years + (end - start)
}

/** Each trading day after the valuation date, up to a maturity. */
export function dailyDates(maturity: IsoDate, today: Today): Schedule | IsoDate[] {
  const from = nextTradingDay(today.date, today)
  return from < maturity ? { from, to: maturity, every: '1d' } : [maturity]
}

export const tradingDaysTo = (maturity: IsoDate, today: Today): number =>
  tradingDays(addDays(today.date, 1), maturity, tradingCalendar(today)).length

/**
 * Dates for ascending times, each after the one before and none after `last`. Times that fall on one day spread to the
 * trading days beside it. A date stays as it is. Undefined if there are too few days.
 */
export function distinctDates(times: Time[], last: IsoDate, today: Today): IsoDate[] | undefined {
  const dates = times.map((time) => tradingDate(time, today))
  const isMovable = (i: number): boolean => typeof times[i] === 'number'
  for (let i = 1; i < dates.length; i++)
    if (isMovable(i) && dates[i] <= dates[i - 1]) dates[i] = nextTradingDay(dates[i - 1], today)
  for (let i = dates.length - 1; i >= 0; i--) {
    const latest = i + 1 < dates.length ? afterTradingDays(dates[i + 1], -1, today) : last
    if (isMovable(i) && dates[i] > latest) dates[i] = latest
  }
  const fits = (date: IsoDate, i: number): boolean =>
    (i === 0 || date > dates[i - 1]) &&
    (!isMovable(i) || date > today.date || (times[i] === 0 && date === today.date))
  return dates.every(fits) ? dates : undefined
}

/** `count` periods of whole months or weeks that run from about today to maturity: a schedule if one gives them. */
export function periodicDates(
  count: number,
  maturity: DatedMaturity,
  today: Today,
): Schedule | IsoDate[] | undefined {
  const years = yearsTo(maturity.unadjusted, today.date) / count
  const [months, weeks] = [Math.round(12 * years), Math.round((365 / 7) * years)]
  const periods = [
    {
      every: months % 12 === 0 ? `${months / 12}y` : `${months}m`,
      before: (n: number) => addMonths(maturity.unadjusted, -n * months),
    },
    { every: `${weeks}w`, before: (n: number) => addDays(maturity.unadjusted, -7 * n * weeks) },
  ]
  const period = periods.find(
    ({ every, before }) =>
      /^[1-9]\d{0,2}\D/.test(every) && Math.abs(daysBetween(today.date, before(count))) <= MAX_STUB_DAYS,
  )
  if (!period) return undefined
  const earlier = Array.from({ length: count - 1 }, (_, i) =>
    adjustedDate(period.before(count - 1 - i), today),
  )
  const dates = [...earlier, maturity.date]
  if (dates.some((date, i) => date <= (dates[i - 1] ?? today.date))) return undefined
  const schedule: Schedule = {
    from: period.before(count - 1),
    to: maturity.unadjusted,
    every: period.every,
    roll: 'modified-following',
  }
  return scheduleDates(schedule, today).join() === dates.join() ? schedule : dates
}
