// Lines up monthly series, which vendors date on the 1st, on the last trading day or on the last calendar day.
import { addDays, addMonths, daysBetween, type IsoDate } from './date'

/** One series' dates, ascending. */
export interface Calendar {
  dates: IsoDate[]
  /** If not, it is daily. */
  isMonthly: boolean
}

/** A daily price stands for a later date only across a weekend or a holiday. */
const MAX_DAYS_BEFORE = 7

/** Whether monthly dates are on the 1st. A vendor may add a last row that is dated on the day of the download. */
export function isDatedOnTheFirst(dates: IsoDate[]): boolean {
  return dates.length > 2 && dates.slice(0, -1).every((date) => date.endsWith('-01'))
}

function groupByMonth(dates: IsoDate[]): Map<string, IsoDate[]> {
  const months = new Map<string, IsoDate[]>()
  for (const date of dates) {
    const month = date.slice(0, 7)
    months.set(month, [...(months.get(month) ?? []), date])
  }
  return months
}

/**
 * Each series' own date in every month that all of them have. At least one must be monthly. A daily series gives its
 * last date up to the first monthly series' date, or up to the month's end where that series is dated on the 1st.
 */
export function matchByMonth(calendars: Calendar[]): IsoDate[][] {
  const grouped = calendars.map(({ dates }) => groupByMonth(dates))
  const leader = calendars.findIndex(({ isMonthly }) => isMonthly)
  const meansMonthEnd = isDatedOnTheFirst(calendars[leader].dates)
  const rows = [...grouped[leader]].flatMap(([month, labels]) => {
    const label = labels[labels.length - 1]
    const target = meansMonthEnd && label.endsWith('-01') ? addDays(addMonths(label, 1), -1) : label
    const row = calendars.map(({ isMonthly }, i) => {
      const dates = grouped[i].get(month) ?? []
      if (isMonthly) return dates.at(-1)
      return dates.findLast((date) => date <= target && daysBetween(date, target) <= MAX_DAYS_BEFORE)
    })
    return row.every((date) => date !== undefined) ? [row] : []
  })
  return calendars.map((_, i) => rows.map((row) => row[i]))
}
