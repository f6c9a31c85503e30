import { unique } from '../base/collections'
import { LIMITS } from '../base/limits'
import {
  rollToTradingDay,
  tradingCalendar,
  tradingDays,
  type CalendarName,
  type CalendarTerms,
  type RollConvention,
} from './calendar'
import { addDays, addMonths, daysBetween, type IsoDate } from './date'

/** Dates by rule, as a term sheet gives them. */
export interface Schedule {
  from: IsoDate
  to: IsoDate
  /** `1d` for each trading day, or a number of weeks, months or years, such as `3m`. */
  every: string
  /** Absent: the market's. */
  calendar?: CalendarName
  /** Absent: `following`. */
  roll?: RollConvention
}

export const SCHEDULE_PERIOD = /^(1d|[1-9]\d{0,2}[wmy])$/

function afterPeriods({ from, every }: Schedule, periods: number): IsoDate {
  const length = periods * parseInt(every)
  return every.endsWith('w')
    ? addDays(from, 7 * length)
    : addMonths(from, every.endsWith('y') ? 12 * length : length)
}

/** Each date counts from `from`, so a short month does not shift the later ones. It stops one past the limit, for the caller to refuse. */
export function scheduleDates(schedule: Schedule, market: CalendarTerms): IsoDate[] {
  const { from, to, every, calendar = market.calendar, roll = 'following' } = schedule
  const isTradingDay = tradingCalendar({ calendar, holidays: market.holidays })
  if (every === '1d') return tradingDays(from, to, isTradingDay, LIMITS.observations + 1)
  const dates: IsoDate[] = []
  while (dates.length <= LIMITS.observations) {
    const date = afterPeriods(schedule, dates.length)
    if (!(daysBetween(date, to) >= 0)) break
    dates.push(rollToTradingDay(date, roll, isTradingDay))
  }
  return unique(dates)
}

/** `count` equally spaced times in years, the last exactly at maturity. */
export function equallySpaced(count: number, maturity: number): number[] {
  return Array.from({ length: count }, (_, i) => (i + 1 === count ? maturity : (maturity * (i + 1)) / count))
}
