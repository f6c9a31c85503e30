import { LIMITS } from '../../base/limits'
import { DAY_SECONDS, isWeekend } from '../../dates/date'
import type { ReadContext } from '../read-context'
import { textOf, type Cell, type Grid } from '../table/grid'
import { inferDateOrder, type DateEvidence } from './date-order'
import {
  hasDigit,
  isPeriod,
  isUnixTime,
  LATEST_SHORT_YEAR,
  parseDay,
  parseNumericTime,
  type DateFormat,
} from './dates'
import { splitTimestamp } from './timestamps'

/** Parses a cell to its local epoch day, NaN if it is not a date, and its time of day in seconds. */
export type DateReader = (cell: Cell | undefined) => { day: number; seconds: number }

export interface DateColumns extends Omit<DateEvidence, 'columns'> {
  start: number
  columns: number[]
}

const YEAR_FIRST = /^\d{4}[-/.]\d\d?[-/.]\d/
const HALF_DAY = DAY_SECONDS / 2
const MAX_TIMESTAMP_LENGTH = 80
/** The scan stops at this row if some date has already shown the order. */
const ENOUGH_ROWS = 100_000

const showsItsOrder = (date: string): boolean =>
  /\d{4}/.test(date) && /(?<!\d)(?:1[3-9]|[23]\d)(?!\d)|\d{8}/.test(date)

const dateText = (cell: Cell | undefined): string => textOf(cell).slice(0, MAX_TIMESTAMP_LENGTH + 1)

/**
 * Unix time has no zone, and a daily bar in Sydney or Tokyo starts on the previous day in UTC. Returns the offset in
 * seconds that moves all daily timestamps off weekends, or 0.
 */
function inferUnixOffset(stamps: number[]): number {
  const daysAfter = (shift: number): number[] =>
    stamps.map((seconds) => Math.floor((seconds + shift) / DAY_SECONDS))
  if (stamps.every((seconds) => seconds % DAY_SECONDS === 0)) return 0
  const daily = (days: number[]): boolean => new Set(days).size === new Set(stamps).size
  return (
    [0, HALF_DAY, -HALF_DAY].find((shift) => daily(daysAfter(shift)) && !daysAfter(shift).some(isWeekend)) ??
    0
  )
}

/** Each column's distinct dates, apart from serials and Unix times, which need no order. */
function distinctDates(grid: Grid, { start, columns }: DateColumns): string[][] {
  const seen = columns.map(() => new Set<string>())
  grid.visit((cells, index) => {
    if (index < start) return false
    columns.forEach((column, i) => {
      const text = dateText(cells[column])
      if (hasDigit(text) && Number.isNaN(parseNumericTime(text))) seen[i].add(splitTimestamp(text).date)
    })
    return seen[0].size >= LIMITS.seriesPoints || (index === ENOUGH_ROWS && [...seen[0]].some(showsItsOrder))
  })
  return seen.map((texts) => [...texts])
}

function detectDateFormat(
  grid: Grid,
  where: DateColumns,
  sample: string[],
  context: ReadContext,
): DateFormat {
  const plain = sample.every((text) => YEAR_FIRST.test(text) || !Number.isNaN(parseNumericTime(text)))
  if (plain && !context.options.dateOrder) {
    if (sample.some((text) => YEAR_FIRST.test(text))) context.layout.dateOrder = 'ymd'
    // Under `ym`, a later date in another format parses only if it is unambiguous.
    return { order: 'ym', latestYear: LATEST_SHORT_YEAR }
  }
  const format = inferDateOrder({ ...where, columns: distinctDates(grid, where) }, context)
  const other: DateFormat = { ...format, order: format.order === 'dmy' ? 'mdy' : 'dmy' }
  const matters = sample
    .map((text) => splitTimestamp(text).date)
    .some((date) => !Object.is(parseDay(date, format), parseDay(date, other)))
  if (matters || format.order !== 'dmy' || context.options.dateOrder) context.layout.dateOrder = format.order
  return format
}

/** Detects the date format of these columns, and returns a parser for it. */
export function createDateReader(grid: Grid, where: DateColumns, context: ReadContext): DateReader {
  const cells = grid.head
    .slice(where.start)
    .flatMap((row) => where.columns.map((column) => dateText(row[column])))
  const sample = cells.filter(hasDigit)
  const format = detectDateFormat(grid, where, sample, context)
  const unix = sample.filter(isUnixTime)
  const shift = inferUnixOffset(unix.map(parseNumericTime))
  if (shift !== 0) {
    const side = shift > 0 ? 'east' : 'west'
    context.notes.push(
      `In UTC the Unix times would fall on weekends, so they are read as local days ${side} of Greenwich.`,
    )
  } else if (unix.length > 0)
    context.notes.push('Unix times carry no time zone; their days are taken in UTC.')

  // Among daily rows, "2020-01" or "2020" is a period's average, not its first day's value. An expiry is never a
  // period.
  const periods =
    where.kind === 'history' &&
    2 * sample.filter((text) => isPeriod(text, format.order)).length > sample.length
  if (periods)
    context.notes.push('The dates name periods, not days. Each value is put on the first day of its period.')

  const known = new Map<string, number>()
  return (cell) => {
    const text = dateText(cell)
    const written = splitTimestamp(text)
    // Unix times are all distinct, so the cache would never hit.
    let day = unix.length === sample.length ? undefined : known.get(written.date)
    if (day !== undefined) return { day, seconds: written.seconds }
    const seconds = parseNumericTime(written.date) + shift
    if (!Number.isNaN(seconds)) return { day: Math.floor(seconds / DAY_SECONDS), seconds }
    day = !periods && isPeriod(written.date, format.order) ? NaN : parseDay(written.date, format)
    if (known.size < LIMITS.seriesPoints) known.set(written.date, day)
    return { day, seconds: written.seconds }
  }
}
