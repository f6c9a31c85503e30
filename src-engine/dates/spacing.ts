import { median } from '../base/statistics'
import { daysBetween, toEpochDay } from './date'
import { TRADING_DAYS } from './day-count'

export interface Spacing {
  name: 'daily' | 'weekly' | 'monthly' | 'quarterly' | 'yearly' | 'irregular'
  /** Observations per year: the factor that annualises a variance per observation. */
  perYear: number
  /** The longest step, in calendar days, that holidays can explain. */
  longestStep: number
}

/** Each usual spacing, with the range of the steps between its dates, in calendar days. */
export const SPACINGS: (Spacing & { from: number; to: number })[] = [
  { name: 'daily', perYear: TRADING_DAYS, longestStep: 10, from: 1, to: 4 },
  { name: 'weekly', perYear: 52, longestStep: 21, from: 5, to: 9 },
  { name: 'monthly', perYear: 12, longestStep: 45, from: 26, to: 35 },
  { name: 'quarterly', perYear: 4, longestStep: 135, from: 85, to: 97 },
  { name: 'yearly', perYear: 1, longestStep: 550, from: 358, to: 372 },
]

/** Returns per year, counted from the first date to the last. */
export function observedRate(dates: string[]): number {
  return ((dates.length - 1) * 365.25) / daysBetween(dates[0], dates[dates.length - 1])
}

/** A little above the 261 weekdays of a year, so that a stray Saturday does not make a longer week. */
const MAX_FIVE_DAY_RATE = 270
/** Monday to Friday is four returns in four days, which is this many more than five in seven. */
const PART_WEEK_RETURNS = 8 / 7

/** Whether so many returns in so many calendar days are more than five-day weeks can hold. */
export function exceedsFiveDayWeeks(returns: number, days: number): boolean {
  return returns > (days * MAX_FIVE_DAY_RATE) / 365 + PART_WEEK_RETURNS
}

/** Whether ascending dates run six or seven days a week. A week of Sunday to Thursday has five. */
export function holdsWeekends(dates: string[]): boolean {
  return (
    dates.length > 1 && exceedsFiveDayWeeks(dates.length - 1, daysBetween(dates[0], dates[dates.length - 1]))
  )
}

/** The most gaps that are examined. A longer series is sampled evenly. */
const STEPS_SAMPLED = 2000

/**
 * Classifies ascending dates by their median gap. Irregular dates get their observed count per year, and so do daily
 * ones that hold weekends: 365 if no day is missing.
 */
export function detectSpacing(dates: string[]): Spacing {
  const stride = Math.ceil(dates.length / STEPS_SAMPLED)
  const steps: number[] = []
  for (let i = 1; i < dates.length; i += stride) steps.push(toEpochDay(dates[i]) - toEpochDay(dates[i - 1]))
  const usual = steps.length === 0 ? 1 : median(steps)
  const spacing = SPACINGS.find(({ from, to }) => usual >= from && usual <= to)
  // Two or three prices a week give a median gap of 2 to 4 days, and must not be classed as daily.
  const sparse = usual > 1 && usual <= 4 && steps.length >= 10
  if (spacing && !sparse) {
    const perYear = holdsWeekends(dates)
      ? (365 * (dates.length - 1)) / daysBetween(dates[0], dates[dates.length - 1])
      : spacing.perYear
    return { name: spacing.name, perYear, longestStep: spacing.longestStep }
  }
  return { name: 'irregular', perYear: observedRate(dates), longestStep: Math.max(10, 3 * usual) }
}
