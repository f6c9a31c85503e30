// The same dates as a count, a list or a schedule, for a form that lets the analyst choose.
import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { yearsTo, type Time } from '../../dates/day-count'
import type { Schedule } from '../../dates/schedule'
import { scheduleLike, scheduleToMaturity } from './reschedule'
import { expandTimes, isSchedule, type DatedMarket, type Times } from './times'
import {
  afterTradingDays,
  distinctDates,
  nextTradingDay,
  periodicDates,
  tradingDate,
  type Today,
} from './trade-dates'

export type TimesKind = 'count' | 'list' | 'schedule'

/** The last week of a trade's life. */
const TAIL_DAYS = 5

export const kindOf = (times: Times): TimesKind =>
  typeof times === 'number' ? 'count' : isSchedule(times) ? 'schedule' : 'list'

/** The fixings of a new Asian tail. */
export function averagingTail(maturity: Time, market: DatedMarket): Times {
  if (typeof maturity === 'number' || !market.date) return TAIL_DAYS
  const [start, tomorrow] = [
    afterTradingDays(maturity, 1 - TAIL_DAYS, market),
    nextTradingDay(market.date, market),
  ]
  return { from: start < tomorrow && tomorrow <= maturity ? tomorrow : start, to: maturity, every: '1d' }
}

function asDates(times: Times, maturity: IsoDate, today: Today): Schedule | IsoDate[] {
  if (isSchedule(times)) return times
  const periodic =
    typeof times === 'number' && periodicDates(times, { date: maturity, unadjusted: maturity }, today)
  const dates = periodic || distinctDates(expandTimes(times, maturity, today), maturity, today)
  if (dates) return dates
  throw new InputError(`These do not fit on separate trading days, in order, up to ${maturity}.`)
}

function asSchedule(times: Times, maturity: IsoDate, today: Today): Schedule {
  const dates = asDates(times, maturity, today)
  if (isSchedule(dates)) return dates
  if (dates.length > 1) return scheduleLike(dates, today)
  return scheduleToMaturity({ every: '1m', roll: 'modified-following' }, maturity, today)
}

/** As near to the same dates as that kind allows. Throws an `InputError` with the cause if there are none. */
export function asKind(times: Times, kind: TimesKind, maturity: Time, market: DatedMarket): Times {
  if (kindOf(times) === kind) return times
  const { date } = market
  if (kind === 'count') {
    const future = expandTimes(times, maturity, market).filter((time) => yearsTo(time, date) > 0)
    return Math.min(LIMITS.observations, Math.max(1, future.length))
  }
  if (kind === 'schedule') {
    if (!date) throw new InputError('A schedule needs a valuation date.')
    const today = { ...market, date }
    return asSchedule(times, tradingDate(maturity, today), today)
  }
  if (typeof maturity === 'string' && date)
    return expandTimes(asDates(times, maturity, { ...market, date }), maturity, market)
  const listed = expandTimes(times, maturity, market)
  return listed.map((time) =>
    typeof time === 'number' && time !== maturity ? Number(time.toPrecision(6)) : time,
  )
}
