// GARCH takes one step a trading day, while carry and discounting follow the calendar.
import { listOf } from '../../base/collections'
import { tradingCalendar } from '../../dates/calendar'
import { addDays, type IsoDate } from '../../dates/date'
import { TRADING_DAYS } from '../../dates/day-count'
import type { ContractSchedule } from '../../products/contract'
import type { ResolvedMarket } from '../../schema/resolved-market'
import { equalGrid, type TimeGrid } from '../time-grid'

const WEEKDAYS_A_YEAR = 261

/** Returns the trading days after today and up to a date, which must not be earlier than the last one asked for. */
function dayCounter(market: ResolvedMarket, today: IsoDate): (date: IsoDate) => number {
  const isTradingDay = tradingCalendar(market)
  const knowsHolidays = market.calendar !== undefined || Boolean(market.holidays?.length)
  let [reached, count] = [today, 0]
  return (date) => {
    while (reached < date) if (isTradingDay((reached = addDays(reached, 1)))) count++
    return knowsHolidays ? count : Math.round((count * TRADING_DAYS) / WEEKDAYS_A_YEAR)
  }
}

/**
 * A date comes after its trading days, and at least one after the date before. A time in years falls on its nearest
 * step: between two dates in proportion, and after the last at 252 a year.
 */
export function tradingDayGrid(contract: ContractSchedule, market: ResolvedMarket): TimeGrid {
  const { times, dates } = contract
  if (!market.date || !dates?.some((date, i) => date && times[i] > 0))
    return equalGrid(contract, TRADING_DAYS)
  const daysTo = dayCounter(market, market.date)
  const observedAt = times.map(() => 0)
  const lengths: number[] = []
  let [from, placed] = [0, 0]
  times.forEach((time, i) => {
    const date = dates[i]
    if (!date && i < times.length - 1) return
    const before = lengths.length
    const due = date ? daysTo(date) : Math.round(TRADING_DAYS * time)
    const count = time > from ? Math.max(1, due - before) : 0
    const length = (time - from) / count
    for (; placed <= i; placed++)
      observedAt[placed] = before + (count && Math.round((times[placed] - from) / length + 1e-9))
    lengths.push(...listOf(count, () => length))
    from = time
  })
  return { steps: lengths.length, step: from / lengths.length, observedAt, lengths }
}
