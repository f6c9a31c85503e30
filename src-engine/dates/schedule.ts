import { LIMITS } from '../base/limits'
import { addDays, addMonths, daysBetween, isWeekend, toEpochDay, type IsoDate } from './date'

export type ScheduleFrequency = 'daily' | 'weekly' | 'monthly' | 'quarterly'

function unadjustedDate(first: IsoDate, frequency: ScheduleFrequency, periods: number): IsoDate {
  if (frequency === 'daily' || frequency === 'weekly')
    return addDays(first, frequency === 'daily' ? periods : 7 * periods)
  return addMonths(first, frequency === 'monthly' ? periods : 3 * periods)
}

/**
 * Fixing dates from `first` to `last`, rolled to the preceding weekday so that none passes the maturity.
 * It stops one past the limit on fixings, for the caller to refuse.
 */
export function buildSchedule(first: IsoDate, last: IsoDate, frequency: ScheduleFrequency): IsoDate[] {
  const dates: IsoDate[] = []
  for (let periods = 0; dates.length <= LIMITS.observations; periods++) {
    let date = unadjustedDate(first, frequency, periods)
    if (daysBetween(date, last) < 0 || !/^\d{4}-\d\d-\d\d$/.test(date)) break
    if (frequency === 'daily' && isWeekend(toEpochDay(date))) continue
    while (isWeekend(toEpochDay(date))) date = addDays(date, -1)
    dates.push(date)
  }
  return dates
}

/** `count` equally spaced times in years, the last exactly at maturity. */
export function equallySpaced(count: number, maturity: number): number[] {
  return Array.from({ length: count }, (_, i) => (i + 1 === count ? maturity : (maturity * (i + 1)) / count))
}
