import { InputError } from '../../base/errors'
import { quoted } from '../../base/wording'
import { fromEpochDay, type IsoDate } from '../../dates/date'
import type { Time } from '../../dates/day-count'
import { tenorYears } from '../../dates/tenor'
import type { DateOrder, DecimalMark, ReaderOptions } from '../../schema/market-data'
import { looksLikeDate, parseDay } from '../cells/dates'
import { parseNumber } from '../cells/numbers'
import { splitTimestamp } from '../cells/timestamps'
import { textOf, type Cell } from '../table/grid'

/** Parses cells by the file's conventions. Each throws an `InputError` whose message completes "The strike…". */
export interface CellParser {
  /** "105%" is 1.05. The caller decides where a percentage has a meaning. */
  number(cell: Cell): number
  date(cell: Cell): IsoDate
  time(cell: Cell): Time
}

/** A two-digit year in a term sheet is in this century. */
const LATEST_YEAR = 2099

export const isPercent = (cell: Cell): boolean => /[%％﹪]/.test(textOf(cell))

/** A percent sign becomes an exponent, so that 7.1% is 0.071 to the last digit. */
function numberBy(cell: Cell, mark: DecimalMark): number {
  if (!isPercent(cell)) return parseNumber(cell, mark)
  const text = textOf(cell).replace(/(?<=\d)\s*[%％﹪]/, 'e-2')
  return isPercent(text) ? NaN : parseNumber(text, mark)
}

/** The number of a time in years, such as "0,5y". */
export const withoutYears = (cell: Cell): Cell =>
  typeof cell === 'number' ? cell : textOf(cell).replace(/(?<=\d) ?y$/i, '')

function dayBy(cell: Cell, order: DateOrder): number {
  return parseDay(splitTimestamp(textOf(cell)).date, { order, latestYear: LATEST_YEAR })
}

/** A month alone, such as 2026-06, does not say on which day a trade matures. */
export function isWholeDate(cell: Cell): boolean {
  return (
    looksLikeDate(cell) &&
    (textOf(cell).match(/\d+|\p{L}+/gu)?.length ?? 0) >= 3 &&
    !/^\d{4}\W?[MQ]\d/i.test(textOf(cell))
  )
}

/** Drops a convention if another parses a strict superset of its cells. */
function plausible<C>(conventions: C[], cells: Cell[], read: (cell: Cell, convention: C) => number): C[] {
  const readable = conventions.map((convention) => cells.map((cell) => !Number.isNaN(read(cell, convention))))
  const covers = (a: boolean[], b: boolean[]): boolean => b.every((isRead, i) => a[i] || !isRead)
  return conventions.filter(
    (_, i) => !readable.some((other) => covers(other, readable[i]) && !covers(readable[i], other)),
  )
}

/** The value on which all remaining conventions agree. Throws if there is none or several. */
function agreed(cell: Cell, readings: number[], kind: string, remedy: string): number {
  const values = new Set(readings.filter((value) => !Number.isNaN(value)))
  if (values.size === 1) return [...values][0]
  const text = quoted(textOf(cell))
  throw new InputError(
    values.size === 0 ? `${text} is not ${kind}` : `${text} can be read in two ways: ${remedy}`,
  )
}

/** Infers the decimal mark and the date order from all the cells that hold numbers or times. */
export function createCellParser(cells: Cell[], { decimal, dateOrder }: ReaderOptions): CellParser {
  const dates = cells.filter(isWholeDate)
  const marks = decimal
    ? [decimal]
    : plausible<DecimalMark>(['point', 'comma'], cells.map(withoutYears), numberBy)
  const orders = dateOrder ? [dateOrder] : plausible<DateOrder>(['dmy', 'mdy', 'ymd'], dates, dayBy)

  function number(cell: Cell, kind = 'a number'): number {
    const readings = marks.map((mark) => numberBy(cell, mark))
    return agreed(cell, readings, kind, 'choose the decimal mark')
  }

  function date(cell: Cell): IsoDate {
    if (!isWholeDate(cell)) throw new InputError(`${quoted(textOf(cell))} is not a date`)
    const readings = orders.map((order) => dayBy(cell, order))
    return fromEpochDay(
      agreed(cell, readings, 'a date in the order of the others', 'choose the order of the dates'),
    )
  }

  function time(cell: Cell): Time {
    const kind = 'a date, a tenor or a number of years'
    if (isWholeDate(cell)) return date(cell)
    if (isPercent(cell)) throw new InputError(`${quoted(textOf(cell))} is not ${kind}`)
    return tenorYears(textOf(cell)) ?? number(withoutYears(cell), kind)
  }

  return { number, date, time }
}
