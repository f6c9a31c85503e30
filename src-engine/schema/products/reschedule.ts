// The dates of one term after an edit: another maturity, another frequency, or another way of giving them.
import { LIMITS } from '../../base/limits'
import { rollToTradingDay, tradingCalendar } from '../../dates/calendar'
import { addDays, addMonths, daysBetween, type IsoDate } from '../../dates/date'
import { scheduleDates, type Schedule } from '../../dates/schedule'
import type { ListTerm } from './time-terms'
import { isSchedule, type Times } from './times'
import { afterTradingDays, nextTradingDay, type Today } from './trade-dates'

/** A schedule's frequency and conventions. */
type Rule = Omit<Schedule, 'from' | 'to'>

/** No business day convention moves a date further. */
const MAX_ROLL_DAYS = 6
const DAYS_IN: Record<string, number> = { d: 1, w: 7, m: 365 / 12, y: 365 }

const periodDays = (every: string): number => parseInt(every) * DAYS_IN[every.slice(-1)]
const calendarOf = (rule: Rule, today: Today): Today => ({
  ...today,
  calendar: rule.calendar ?? today.calendar,
})

function periodsBefore(date: IsoDate, count: number, every: string): IsoDate {
  const length = count * parseInt(every)
  if (every.endsWith('w')) return addDays(date, -7 * length)
  return addMonths(date, -length * (every.endsWith('y') ? 12 : 1))
}

/** The frequency of dates that are a whole number of months or weeks apart, but for business days. */
function ruleOf(dates: IsoDate[]): Rule | undefined {
  if (dates.length < 3) return undefined
  const gaps = dates.slice(1).map((date, i) => daysBetween(dates[i], date))
  const mean = daysBetween(dates[0], dates[dates.length - 1]) / gaps.length
  const every = mean > 25 ? `${Math.round(mean / DAYS_IN.m)}m` : `${Math.round(mean / 7)}w`
  const slack = mean > 25 ? MAX_ROLL_DAYS : 2
  const isRegular = mean > 5 && gaps.every((gap) => Math.abs(gap - periodDays(every)) <= slack)
  return isRegular ? { every, roll: 'modified-following' } : undefined
}

/** The schedule from `from` whose last date is `last`, if there is one. */
function endingOn(rule: Rule, from: IsoDate, last: IsoDate, today: Today): Schedule | undefined {
  for (let days = 0; days <= MAX_ROLL_DAYS; days++) {
    const schedule = { ...rule, from, to: addDays(last, days) }
    if (scheduleDates(schedule, today).at(-1) === last) return schedule
  }
  return undefined
}

/** Dates counted back from `last`, none before `earliest`: a schedule where one gives them. */
function countedBack(rule: Rule, earliest: IsoDate, last: IsoDate, today: Today): Schedule | IsoDate[] {
  if (rule.every === '1d') return earliest < last ? { ...rule, from: earliest, to: last } : [last]
  const isTradingDay = tradingCalendar(calendarOf(rule, today))
  const dates = [last]
  while (dates.length <= LIMITS.observations) {
    const date = periodsBefore(last, dates.length, rule.every)
    const rolled = rollToTradingDay(date, rule.roll ?? 'following', isTradingDay)
    if (date < earliest || rolled <= today.date) break
    dates.unshift(rolled)
  }
  const schedule = { ...rule, from: periodsBefore(last, dates.length - 1, rule.every), to: last }
  return scheduleDates(schedule, today).join() === dates.join() ? schedule : dates
}

/** Half a period before a first date, so that dates which are counted back start nearest to it. */
const halfPeriodBefore = (date: IsoDate, { every }: Rule): IsoDate =>
  addDays(date, -Math.floor(periodDays(every) / 2))

/** Whether the first date is no more than about a period away, or has passed. */
const startsAtOnce = (first: IsoDate, { every }: Rule, today: Today): boolean =>
  daysBetween(today.date, first) <= 1.5 * periodDays(every) + MAX_ROLL_DAYS

/**
 * Dates that ended at one maturity, ending at another. They keep their frequency. They are counted back from the new
 * maturity if it is off their cycle, unless some have passed: then the last period is a stub. An average over the last
 * part of a trade's life moves with it. Dates that ended earlier are only cut short.
 */
export function rescheduledTimes(
  { times, role }: ListTerm,
  before: IsoDate,
  maturity: IsoDate,
  today: Today,
): Times {
  if (typeof times === 'number') return times
  const listed = isSchedule(times) ? scheduleDates(times, today) : times
  if (listed.length === 0 || !listed.every((time) => typeof time === 'string')) return times
  const [first, last] = [listed[0], listed[listed.length - 1]]
  const isDaily = isSchedule(times) && times.every === '1d'
  const endsAtMaturity = last === before || (isDaily && times.to === before)
  if (!endsAtMaturity && last <= maturity) return times

  const withStub = (dates: IsoDate[]): IsoDate[] => [...dates.filter((date) => date < maturity), maturity]
  const rule = isSchedule(times) ? times : ruleOf(listed)
  if (!rule) return withStub(listed)
  const from = isSchedule(times) ? times.from : first
  if (role === 'average' && endsAtMaturity && !startsAtOnce(first, rule, today)) {
    const start = isDaily
      ? afterTradingDays(maturity, 1 - listed.length, calendarOf(rule, today))
      : periodsBefore(maturity, listed.length - 1, rule.every)
    const tomorrow = nextTradingDay(today.date, today)
    return countedBack(rule, start > tomorrow ? start : tomorrow, maturity, today)
  }
  if (isDaily) return countedBack(rule, from, maturity, today)
  const extended = isSchedule(times) ? endingOn(rule, from, maturity, today) : undefined
  if (extended) return extended
  if (first > today.date) return countedBack(rule, halfPeriodBefore(from, rule), maturity, today)
  const earliest = addDays(last, Math.ceil(periodDays(rule.every) / 2))
  const later = scheduleDates({ ...rule, from, to: maturity }, today).filter((date) => date >= earliest)
  const isOwnDate = (date: IsoDate): boolean =>
    date <= today.date || daysBetween(date, maturity) > MAX_ROLL_DAYS
  return withStub([...listed, ...later].filter(isOwnDate))
}

/** The schedule at another frequency. One that ran from today to maturity still does. */
export function withFrequency(schedule: Schedule, every: string, maturity: IsoDate, today: Today): Schedule {
  const dates = scheduleDates(schedule, today)
  const changed = { ...schedule, every }
  const isWholeLife =
    dates.at(-1) === maturity && dates[0] > today.date && startsAtOnce(dates[0], schedule, today)
  return isWholeLife ? scheduleToMaturity(changed, maturity, today) : changed
}

/** From about one period after the valuation date to maturity. At month ends its last date may be before maturity. */
export function scheduleToMaturity(rule: Rule, maturity: IsoDate, today: Today): Schedule {
  const days = Math.max(0, daysBetween(today.date, maturity))
  if (rule.every === '1d')
    return {
      ...rule,
      from: days > 0 ? nextTradingDay(today.date, calendarOf(rule, today)) : maturity,
      to: maturity,
    }
  const count = Math.max(1, Math.round(days / periodDays(rule.every)))
  return { ...rule, from: periodsBefore(maturity, count - 1, rule.every), to: maturity }
}

/** The schedule nearest to a list of dates: the same ends, at about its frequency. */
export function scheduleLike(dates: IsoDate[], today: Today): Schedule {
  const [from, to] = [dates[0], dates[dates.length - 1]]
  const gap = daysBetween(from, to) / Math.max(1, dates.length - 1)
  const every = gap < 4 ? '1d' : gap < 25 ? `${Math.round(gap / 7)}w` : `${Math.round(gap / DAYS_IN.m)}m`
  const rule: Rule = { every, roll: 'modified-following' }
  return endingOn(rule, from, to, today) ?? { ...rule, from, to }
}
