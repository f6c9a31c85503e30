import { InputError } from '../../base/errors'
import { quoted } from '../../base/wording'
import { epochDay, fromEpochDay } from '../../dates/date'

/** A date as its cell has it, and as it was read. */
export interface ReadDate {
  text: string
  day: number
}

const LEFT_AS_TEXT = /^\d\d?[-/.]\d\d?[-/.]\d\d/

function withMonthForDay(day: number): number {
  const [year, month, dayOfMonth] = fromEpochDay(day).split('-').map(Number)
  return epochDay(year, dayOfMonth, month)
}

const distanceCovered = (days: number[]): number =>
  days.slice(1).reduce((sum, day, i) => sum + Math.abs(day - days[i]), 0)

/**
 * A spreadsheet that expects the other day-month order converts the dates that it can, wrongly, and leaves those past
 * the 12th as text. Every cell still parses, so the test is whether swapping back halves the total distance between
 * consecutive dates.
 */
export function refuseHalfConverted(column: ReadDate[]): void {
  const dates = column.filter(({ day }) => !Number.isNaN(day))
  const left = dates.find(({ text }) => LEFT_AS_TEXT.test(text))
  if (!left) return
  const days = dates.map(({ day }) => day)
  const undone = dates.map(({ text, day }) => (LEFT_AS_TEXT.test(text) ? day : withMonthForDay(day)))
  // A converted date past the 12th cannot be undone, and makes the distance NaN.
  if (!(2 * distanceCovered(undone) < distanceCovered(days))) return
  const moved = days.find((day, i) => day !== undone[i]) ?? days[0]
  throw new InputError(
    `A spreadsheet seems to have exchanged the day and the month in some dates, such as ${fromEpochDay(moved)}, and left others as text, such as ${quoted(left.text)}. Import the file as it was first exported.`,
  )
}
