// The terms of a note that have one entry for each observation, and how they follow those dates.
import { listOf } from '../../base/collections'
import { attempt, InputError } from '../../base/errors'
import type { CalendarTerms } from '../../dates/calendar'
import type { IsoDate } from '../../dates/date'
import { yearsTo, type Time } from '../../dates/day-count'
import type { Autocallable } from './autocallable-schema'
import { expandTimes, type DatedMarket } from './times'
import { afterTradingDays, delayedLike, tradingDaysTo } from './trade-dates'

type CallLevels = NonNullable<Autocallable['autocall']>

/** Call levels by rule: none on the first `nonCall` dates, then `first`, falling by `stepDown` on each date. */
export interface CallLadder {
  first: number
  stepDown: number
  nonCall: number
}

const tidy = (level: number): number => Number(level.toFixed(12))

export function ladderLevels({ first, stepDown, nonCall }: CallLadder, count: number): CallLevels {
  if (stepDown === 0 && nonCall === 0) return first
  return listOf(count, (i) => (i < nonCall ? null : tidy(first - stepDown * (i - nonCall))))
}

/** The rule that gives these levels, if one does. */
export function callLadder(levels: CallLevels): CallLadder | undefined {
  if (typeof levels === 'number') return { first: levels, stepDown: 0, nonCall: 0 }
  const nonCall = levels.findIndex((level) => level !== null)
  const first = levels[nonCall]
  if (nonCall < 0 || first === null) return undefined
  const stepDown = tidy(first - (levels[nonCall + 1] ?? first))
  const fits = levels.slice(nonCall).every((level, i) => level === tidy(first - stepDown * i))
  return fits ? { first, stepDown, nonCall } : undefined
}

/** One level for each of `count` dates. Further dates continue a ladder, or else repeat the last level. */
export function levelsByDate(levels: CallLevels, count: number): (number | null)[] {
  if (typeof levels === 'number') return listOf(count, () => levels)
  const stepDown = callLadder(levels)?.stepDown ?? 0
  const last = levels.at(-1) ?? null
  return listOf(count, (i) => {
    if (i < levels.length) return levels[i]
    return last === null ? null : Math.max(0, tidy(last - stepDown * (i + 1 - levels.length)))
  })
}

/** Empty where they cannot be worked out. */
export function observationTimes({ observations, maturity }: Autocallable, market: DatedMarket): Time[] {
  const times = attempt(() => expandTimes(observations, maturity, market))
  return times instanceof InputError ? [] : times
}

/** The coupon for a year, where the observations are a whole number of months apart. */
export function annualCoupon(note: Autocallable, market: DatedMarket): number | undefined {
  const times = observationTimes(note, market)
  if (times.length < 2 || (!market.date && times.some((time) => typeof time === 'string'))) return undefined
  const years = times.map((time) => yearsTo(time, market.date))
  const gaps = years.slice(1).map((time, i) => 12 * (time - years[i]))
  const months = Math.round(gaps[0])
  return months > 0 && gaps.every((gap) => Math.abs(gap - months) < 0.25)
    ? (12 * note.coupon) / months
    : undefined
}

const areDates = (times: Time[]): times is IsoDate[] => times.every((time) => typeof time === 'string')

/** The trading days from each observation to its payment, where that is one number. */
export function settlementDays(note: Autocallable, market: DatedMarket): number | undefined {
  if (!note.payments) return 0
  const [observed, paid] = [observationTimes(note, market), expandTimes(note.payments, note.maturity, market)]
  if (observed.length === 0 || observed.length !== paid.length || !areDates(observed) || !areDates(paid))
    return undefined
  const days = tradingDaysTo(paid[0], { ...market, date: observed[0] })
  return paid.every((date, i) => date === afterTradingDays(observed[i], days, market)) ? days : undefined
}

export function paymentsAfter(
  observed: IsoDate[],
  days: number,
  calendar: CalendarTerms,
): IsoDate[] | undefined {
  return days === 0 ? undefined : observed.map((date) => afterTradingDays(date, days, calendar))
}

/** `after` with a call level and a payment for each of its observations, which were those of `before`. */
export function withTermsByDate(
  before: Autocallable,
  after: Autocallable,
  market: DatedMarket,
): Autocallable {
  const [was, is] = [before, after].map((note) => observationTimes(note, market))
  if (was.length === 0 || is.length === 0 || was.join() === is.join()) return after
  const autocall = Array.isArray(after.autocall) ? levelsByDate(after.autocall, is.length) : after.autocall
  const paid = before.payments && expandTimes(before.payments, before.maturity, market)
  if (paid?.length !== was.length) return { ...after, autocall }
  const payments = is.map((time, i) => {
    if (was.includes(time)) return paid[was.indexOf(time)]
    const like = Math.min(i, was.length - 1)
    return delayedLike(time, { from: was[like], to: paid[like] }, market)
  })
  return { ...after, autocall, payments }
}
