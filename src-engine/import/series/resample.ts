import type { Remarks } from '../../base/warnings'
import { counted, itemised } from '../../base/wording'
import { fromEpochDay, weekdayOf } from '../../dates/date'
import { detectSpacing } from '../../dates/spacing'
import type { ReadSeries } from '../../protocol/reading'
import type { SymbolRows } from './parse-rows'

/** A symbol's rows, with `order` giving their positions from oldest to newest. */
export interface SortedRows extends SymbolRows {
  order: Uint32Array
  /** The number of steps against the file's sort direction. */
  reversals: number
  /** The number of rows with the same date and time as the previous one. */
  repeats: number
}

const DATES_NAMED = 8
const MIN_FOR_WEEKDAYS = 20

export function sortRows(symbolRows: SymbolRows): SortedRows {
  const { days, seconds } = symbolRows
  const compare = (a: number, b: number): number => days[a] - days[b] || seconds[a] - seconds[b]
  let [rising, falling] = [0, 0]
  for (let i = 1; i < days.length; i++) {
    const step = compare(i, i - 1)
    if (step > 0) rising++
    else if (step < 0) falling++
  }
  const order = new Uint32Array(days.length).map((_, i) => (falling > rising ? days.length - 1 - i : i))
  const reversals = Math.min(rising, falling)
  if (reversals > 0) order.sort(compare)
  const repeats = order.reduce(
    (count, at, i) => count + (i > 0 && compare(at, order[i - 1]) === 0 ? 1 : 0),
    0,
  )
  return { ...symbolRows, order, reversals, repeats }
}

/** Whether there are weekend dates but none on some day of the week, which suggests that the dates are shifted. */
function hasOddWeekdays(days: number[]): boolean {
  const counts = new Array<number>(7).fill(0)
  for (const day of days) counts[weekdayOf(day)]++
  return days.length >= MIN_FOR_WEEKDAYS && counts.includes(0) && counts[0] + counts[6] > days.length / 10
}

function calendarRemarks(name: string, days: number[], dates: string[]): Remarks<string> {
  const spacing = detectSpacing(dates)
  const remarks: Remarks<string> = { notes: [], warnings: [] }
  if (spacing.name !== 'daily' && dates.length > 2) {
    remarks.notes.push(
      `${name} is ${spacing.name}, not daily: about ${Math.round(spacing.perYear)} values a year.`,
    )
  }
  if (spacing.name === 'daily' && hasOddWeekdays(days)) {
    remarks.warnings.push(
      `${name} has values at weekends but none on some weekday. Unless its market keeps such a week, its dates are shifted.`,
    )
  }
  return remarks
}

/**
 * Resamples one instrument to daily, keeping each day's last value. `dropped` gets the position of each row that is
 * superseded by another with the same date and time.
 */
export function resampleDaily(
  symbolRows: SortedRows,
  instrument: number,
  { name, column }: Pick<ReadSeries, 'name' | 'column'>,
  dropped: (position: number) => void,
): ReadSeries {
  const all = symbolRows.values[instrument]
  const kept: number[] = []
  const repeats = new Map<number, string>()
  let intraday = 0
  for (const at of symbolRows.order) {
    if (Number.isNaN(all[at])) continue
    const previous = kept.at(-1)
    const day = symbolRows.days[at]
    if (previous === undefined || symbolRows.days[previous] !== day) {
      kept.push(at)
      continue
    }
    kept[kept.length - 1] = at
    if (symbolRows.seconds[previous] !== symbolRows.seconds[at]) {
      intraday++
      // Ticks often share a time stamp. That matters only for the day's last.
      if (repeats.size > 0) repeats.delete(day)
      continue
    }
    dropped(previous)
    if (all[previous] !== all[at]) repeats.set(day, `${all[at]} is kept, not ${all[previous]}`)
    else if (!repeats.has(day)) repeats.set(day, 'the same value')
  }

  const days = kept.map((at) => symbolRows.days[at])
  const dates = days.map(fromEpochDay)
  const { notes, warnings } = calendarRemarks(name, days, dates)
  if (intraday > 0) {
    notes.push(
      `${name} has intraday rows; the last value of each day is used (${counted(intraday + kept.length, 'row')}, ${counted(kept.length, 'day')}).`,
    )
  }
  if (repeats.size > 0) {
    const named = [...repeats].map(([day, what]) => `${fromEpochDay(day)} (${what})`)
    warnings.push(`${name} has ${counted(repeats.size, 'duplicate date')}: ${itemised(named, DATES_NAMED)}.`)
  }
  if (symbolRows.reversals > 0)
    notes.push(`The rows of ${name} are not in date order; they have been sorted.`)
  const closes = symbolRows.closes[instrument]
  const unadjusted = closes.length > 0 && {
    closes: kept.map((at) => (Number.isNaN(closes[at]) ? null : closes[at])),
  }
  return { name, column, dates, values: kept.map((at) => all[at]), ...unadjusted, notes, warnings }
}
