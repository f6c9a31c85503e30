import { LIMITS } from '../../src-engine/analysis/limits'

export const FREQUENCY_LABELS = {
  daily: 'Every weekday',
  weekly: 'Weekly',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
}
export type Frequency = keyof typeof FREQUENCY_LABELS

const isoOf = (date: Date): string => date.toISOString().slice(0, 10)
const isWeekend = (date: Date): boolean => date.getUTCDay() % 6 === 0

export function addDays(date: string, days: number): string {
  const moved = new Date(date)
  moved.setUTCDate(moved.getUTCDate() + days)
  return isoOf(moved)
}

/** The same day of a later month, or that month's last day if it is too short. */
export function addMonths(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number)
  const length = new Date(Date.UTC(year, month + months, 0)).getUTCDate()
  return isoOf(new Date(Date.UTC(year, month - 1 + months, Math.min(day, length))))
}

function dateAt(first: string, frequency: Frequency, count: number): string {
  if (frequency === 'daily' || frequency === 'weekly')
    return addDays(first, frequency === 'daily' ? count : 7 * count)
  return addMonths(first, frequency === 'monthly' ? count : 3 * count)
}

/**
 * Fixing dates from `first` to `last`. One on a weekend moves to the Friday before, so that none passes the
 * maturity. It stops one past the limit on fixings, for the caller to refuse.
 */
export function scheduleOf(first: string, last: string, frequency: Frequency): string[] {
  const dates: string[] = []
  for (let count = 0; dates.length <= LIMITS.observations; count++) {
    let date = dateAt(first, frequency, count)
    if (Date.parse(date) > Date.parse(last) || !/^\d{4}-\d\d-\d\d$/.test(date)) break
    if (frequency === 'daily' && isWeekend(new Date(date))) continue
    while (isWeekend(new Date(date))) date = addDays(date, -1)
    dates.push(date)
  }
  return dates
}
