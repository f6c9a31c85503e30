// The phrases that payoffs in words are made of.
import { formatNumber } from '../../base/format'
import { counted, listed } from '../../base/wording'
import type { CalendarTerms } from '../../dates/calendar'
import type { Time } from '../../dates/day-count'
import { scheduleDates, type Schedule } from '../../dates/schedule'
import type { Right } from '../fields'
import type { AnyMarket } from './product'
import { isSchedule, type Times } from './times'

/** Terms of a contract are never rounded for show. */
export const termText = (value: number): string => formatNumber(value, 15)

/** Nor is any of its names left out. */
export const allOf = (names: string[]): string => listed(names, Infinity)

export function whenText(time: Time): string {
  if (typeof time === 'string') return `on ${time}`
  return time === 0 ? 'today' : `in ${formatNumber(time)} ${time === 1 ? 'year' : 'years'}`
}

export const domesticText = (market: AnyMarket): string => market.currency ?? 'domestic currency'

/** The intrinsic value of a call or a put on `subject`. */
export function intrinsicText(subject: string, right: Right, strike = 0, levelText = termText): string {
  return `the amount by which ${subject} is ${right === 'call' ? 'above' : 'below'} ${levelText(strike)}`
}

/** A share of an initial level or of a notional. */
export const shareText = (share: number): string => `${termText(Number((100 * share).toPrecision(12)))}%`

/** A longer list is given by its ends. The ticket and the list of trades have every date. */
const MAX_DATES_NAMED = 12
const PERIOD_NAMES: Record<string, string> = { w: 'week', m: 'month', y: 'year' }

function scheduleText(schedule: Schedule, noun: string, market: CalendarTerms): string {
  const { from, to, every, calendar = market.calendar ?? 'weekdays', roll = 'following' } = schedule
  const count = counted(scheduleDates(schedule, market).length, noun)
  const days = calendar === 'weekdays' ? 'weekday' : `${calendar} trading day`
  if (every === '1d') return `${count}, one each ${days} from ${from} to ${to}`
  const [length, unit] = [parseInt(every), PERIOD_NAMES[every.slice(-1)]]
  const period = length === 1 ? unit : counted(length, unit)
  return `${count}, every ${period} from ${from} to ${to} (${roll.replace('-', ' ')}, on ${days}s)`
}

/** A count, a list or a schedule, such as "2 fixings, on 2030-06-21 and 2030-07-19". */
export function timesText(times: Times, noun: string, market: CalendarTerms): string {
  if (isSchedule(times)) return scheduleText(times, noun, market)
  if (times === 1) return `1 ${noun}, at maturity`
  if (typeof times === 'number') return `${counted(times, `equally spaced ${noun}`)}, the last at maturity`
  const count = counted(times.length, noun)
  if (times.length === 0) return count
  if (times.length > MAX_DATES_NAMED)
    return `${count}, the first ${whenText(times[0])} and the last ${whenText(times[times.length - 1])}`
  const areDates = times.every((time) => typeof time === 'string')
  return `${count}, ${areDates ? `on ${allOf(times)}` : allOf(times.map(whenText))}`
}

/** When a level is watched: "at maturity", or "on any of 4 dates, ...". */
export function watchedText(times: Times, market: CalendarTerms): string {
  if (times === 1) return 'at maturity'
  if (Array.isArray(times) && times.length === 1) return whenText(times[0])
  return `on any of ${timesText(times, 'date', market)}`
}
