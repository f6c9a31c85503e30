// Turns a trade that counts from the valuation date into a term sheet that ages.
import { InputError } from '../../base/errors'
import { counted } from '../../base/wording'
import { rollToTradingDay, tradingCalendar } from '../../dates/calendar'
import { addDays, type IsoDate } from '../../dates/date'
import { SAME_TIME, TRADING_DAYS, yearsTo, type Time } from '../../dates/day-count'
import { equallySpaced } from '../../dates/schedule'
import type { MarketWithSpots } from './product'
import { productOf, type Trade } from './registry'
import { withTerm, type ListTerm, type TimeTerm } from './time-terms'
import { isSchedule, resolveTimes, termTime, type TermTime, type Times } from './times'
import {
  adjustedDate,
  dailyDates,
  distinctDates,
  periodicDates,
  tradingDate,
  tradingDaysTo,
  unadjustedDate,
  type DatedMaturity,
  type Today,
} from './trade-dates'

export const timeTermsOf = (trade: Trade): TimeTerm[] => productOf(trade).timeTerms?.(trade) ?? []

/** A count of one is the maturity itself, and so ages with it. */
function undatedTerm(term: TimeTerm): string[] {
  if (term.role === 'start') {
    if (typeof term.time === 'string') return []
    return [term.time === undefined ? `no ${term.noun}` : `the ${term.noun} in years`]
  }
  const { times, noun } = term
  if (typeof times === 'number') return times === 1 ? [] : [`a count of ${counted(times, noun)}`]
  return !isSchedule(times) && times.some((time) => typeof time === 'number') ? [`${noun}s in years`] : []
}

/**
 * The terms that rewrite themselves when the valuation date or the market moves, each of which completes "It has ...".
 * Empty for a trade that is a term sheet.
 */
export function undatedTerms(trade: Trade): string[] {
  return [
    ...(['maturity', 'payment'] as const).flatMap((field) =>
      typeof trade[field] === 'number' ? [`the ${field} in years`] : [],
    ),
    ...timeTermsOf(trade).flatMap(undatedTerm),
    ...(productOf(trade).floatingTerms?.(trade) ?? []),
  ]
}

/** The times of a list. Throws an `InputError` that names the date if they cannot stand. */
export function resolveTerm(term: ListTerm, maturity: Time, today: Partial<Today>): TermTime[] {
  const field = { ...term, isPayment: term.role === 'payments' }
  return resolveTimes(term.times, termTime(maturity, today), today, field)
}

/** A maturity in years stays on or after the trade's dated observations, and on or before its dated payment. */
function dateMaturity({ payment }: Trade, maturity: Time, lists: ListTerm[], today: Today): DatedMaturity {
  if (typeof maturity === 'string') return { date: maturity, unadjusted: maturity }
  const unadjusted = unadjustedDate(maturity, today.date)
  const date = adjustedDate(unadjusted, today)
  const observed = lists
    .filter(({ role }) => role !== 'payments')
    .flatMap((term) => resolveTerm(term, maturity, today))
    .filter(({ time, years }) => typeof time === 'string' && (time > date || years > maturity - SAME_TIME))
    .map(({ time }) => time as IsoDate)
    .sort()
  const bound = observed.at(-1) ?? (typeof payment === 'string' && payment < date ? payment : undefined)
  return bound === undefined ? { date, unadjusted } : { date: bound, unadjusted: bound }
}

/** A payment keeps its delay, in days, after the observation that sets it. */
function datePayment(payment: Time, before: Time, after: Time, today: Today): IsoDate {
  if (typeof payment === 'string') return payment
  const date = tradingDate(after, today)
  const days = Math.round(365 * (payment - yearsTo(before, today.date)))
  return days === 0 ? date : rollToTradingDay(addDays(date, days), 'following', tradingCalendar(today))
}

function dateObservations(term: ListTerm, before: Time, maturity: DatedMaturity, today: Today): Times {
  const times = resolveTerm(term, before, today)
  const count = times.length
  const years = yearsTo(before, today.date)
  const isEven = equallySpaced(count, years).every((even, i) => Math.abs(even - times[i].years) < 1e-5)
  const daily = dailyDates(maturity.date, today)
  if (isEven && count > 1) {
    const isDaily = term.role === 'watch' && count >= Math.round(years * TRADING_DAYS)
    if (isDaily || (term.role !== 'periods' && count >= tradingDaysTo(maturity.date, today))) return daily
    const periodic = periodicDates(count, maturity, today)
    if (periodic) return periodic
  }
  const wanted = times.map(({ time, years: at }) => (at > years - SAME_TIME ? maturity.date : time))
  const dates = distinctDates(wanted, maturity.date, today)
  if (dates) return dates
  throw new InputError(
    `Its ${counted(count, term.noun)} do not fit on separate trading days up to ${maturity.date}. Give their dates.`,
    term.path,
  )
}

function withDatedTimes(trade: Trade, today: Today): Trade {
  const before = trade.maturity
  if (before === undefined) return trade
  const terms = timeTermsOf(trade)
  const lists = terms.filter((term) => term.role !== 'start')
  const maturity = dateMaturity(trade, before, lists, today)
  const periods = lists.find(({ role }) => role === 'periods')

  function dated(term: TimeTerm): Time | Times {
    if (term.role === 'start') {
      const date = term.time ? tradingDate(term.time, today) : today.date
      return date < maturity.date ? date : maturity.date
    }
    if (term.role !== 'payments' || !periods) return dateObservations(term, before!, maturity, today)
    const observed = resolveTerm(periods, before!, today)
    const times = undatedTerm(periods).length > 0 ? (dated(periods) as Times) : periods.times
    const dates = resolveTerm({ ...periods, times }, maturity.date, today)
    const payments = resolveTerm(term, before!, today)
    if (payments.length !== dates.length)
      throw new InputError(
        `It has ${counted(payments.length, term.noun)} for ${counted(dates.length, periods.noun)}.`,
        term.path,
      )
    return payments.map(({ time }, i) => datePayment(time, observed[i].time, dates[i].time, today))
  }

  let result = withTerm(trade, ['maturity'], maturity.date)
  if (trade.payment !== undefined)
    result = withTerm(result, ['payment'], datePayment(trade.payment, before, maturity.date, today))
  for (const term of terms)
    if (undatedTerm(term).length > 0) result = withTerm(result, term.path, dated(term))
  return result
}

/**
 * The same trade with real dates on the market's trading days, today's initial levels and the agreed rate. A term that
 * is dated already stays as it is. Evenly spaced dates become daily where there are more of them than trading days,
 * and so do a barrier's 252 a year. Throws an `InputError` with the cause where the market lacks a valuation date or a
 * spot, or where the trade's own times cannot stand.
 */
export function withDates<T extends Trade>(trade: T, today: MarketWithSpots): T {
  if (undatedTerms(trade).length === 0) return trade
  const { date, calendar, holidays } = today.market
  if (date === undefined)
    throw new InputError('Dates need a valuation date. Set one on the Market screen.', ['market', 'date'])
  const fixed = productOf(trade).withTodaysLevels?.(trade, today) ?? trade
  return withDatedTimes(fixed, { date, calendar, holidays }) as T
}
