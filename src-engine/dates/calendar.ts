import { addDays, isWeekend, toEpochDay, type IsoDate } from './date'
import { londonHolidays, nyseHolidays, targetHolidays } from './holidays'

export const CALENDARS = ['weekdays', 'NYSE', 'London', 'TARGET'] as const
export type CalendarName = (typeof CALENDARS)[number]

export const ROLL_CONVENTIONS = ['following', 'modified-following', 'preceding'] as const
export type RollConvention = (typeof ROLL_CONVENTIONS)[number]

/** A named calendar, by default `weekdays`, and further dates on which the market is shut. */
export interface CalendarTerms {
  calendar?: CalendarName
  holidays?: IsoDate[]
}

/** Whether a date is a trading day. */
export type TradingCalendar = (date: IsoDate) => boolean

const HOLIDAYS: Record<CalendarName, (year: number) => number[]> = {
  weekdays: () => [],
  NYSE: nyseHolidays,
  London: londonHolidays,
  TARGET: targetHolidays,
}

const holidaysByYear = new Map<string, number[]>()

function holidaysAround(name: CalendarName, date: IsoDate): number[] {
  const year = date.slice(0, 4)
  let days = holidaysByYear.get(name + year)
  if (!days) holidaysByYear.set(name + year, (days = HOLIDAYS[name](Number(year))))
  return days
}

export function tradingCalendar({ calendar = 'weekdays', holidays }: CalendarTerms): TradingCalendar {
  const added = new Set(holidays)
  return (date) => {
    const day = toEpochDay(date)
    return !isWeekend(day) && !added.has(date) && !holidaysAround(calendar, date).includes(day)
  }
}

/** The date itself if it is a trading day, and otherwise the one that the business day convention picks. */
export function rollToTradingDay(
  date: IsoDate,
  roll: RollConvention,
  isTradingDay: TradingCalendar,
): IsoDate {
  let rolled = date
  while (!isTradingDay(rolled)) rolled = addDays(rolled, roll === 'preceding' ? -1 : 1)
  const leavesMonth = roll === 'modified-following' && rolled.slice(0, 7) !== date.slice(0, 7)
  return leavesMonth ? rollToTradingDay(date, 'preceding', isTradingDay) : rolled
}

/** The trading days from one date to another, both included. It stops after `limit` of them. */
export function tradingDays(
  from: IsoDate,
  to: IsoDate,
  isTradingDay: TradingCalendar,
  limit = Infinity,
): IsoDate[] {
  const days: IsoDate[] = []
  const span = toEpochDay(to) - toEpochDay(from)
  for (let offset = 0; offset <= span && days.length < limit; offset++) {
    const date = addDays(from, offset)
    if (isTradingDay(date)) days.push(date)
  }
  return days
}
