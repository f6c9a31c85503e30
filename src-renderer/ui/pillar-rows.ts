// The rows of a `PillarTable`: their order, and a block pasted from a spreadsheet.
import { counted, quoted } from '../../src-engine/base/wording'
import type { IsoDate } from '../../src-engine/dates/date'
import { yearsTo, type Time } from '../../src-engine/dates/day-count'
import { looksLikeNumber, looksLikeTime, numberReader, PasteError, timeReader } from './pasted-cells'

export interface PillarColumn {
  /** The field of a row that holds the value. */
  key: string
  label: string
  /** The value is a decimal, and is typed in percent. */
  percent?: boolean
  unit?: string
}

export type PillarRow = { time: Time } & Record<string, Time | undefined>

/** A time that is a plain number is years, unless its header names one of these. */
const PER_YEAR: [RegExp, number][] = [
  [/days/i, 365],
  [/weeks/i, 365 / 7],
  [/months/i, 12],
]

/** Earliest first. Dates and years cannot be compared without a valuation date, and then keep their order. */
export function inTimeOrder(rows: PillarRow[], date: IsoDate | undefined): PillarRow[] {
  if (date === undefined && new Set(rows.map(({ time }) => typeof time)).size > 1) return rows
  const years = ({ time }: PillarRow): number => yearsTo(time, date ?? '2000-01-01')
  return [...rows].sort((a, b) => years(a) - years(b))
}

/** Whether pasted text is several cells, and not the content of one. */
export const isBlock = (text: string): boolean => /[\t\n;]/.test(text.trim())

function cellsOf(text: string): string[][] {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '')
  const isOneColumn = lines.slice(1).every((line) => /^[+-]?\d+(,\d+)?\s?%?$/.test(line.trim()))
  // Without tabs or semicolons, the last comma or space of a line parts its time from its value.
  const separator = /[\t;]/.exec(text)?.[0] ?? (isOneColumn ? '\t' : /(?:,\s*|\s+)(?=[^\s,%]+\s?%?\s*$)/)
  const rows = lines.map((line) => line.split(separator).map((cell) => cell.trim()))
  const liesAcross = rows.length === 2 && rows[0].length > 1 && rows[0].slice(1).every(looksLikeTime)
  return liesAcross ? rows[0].map((time, i) => [time, rows[1][i] ?? '']) : rows
}

export interface PastedRows {
  rows: PillarRow[]
  /** Percentages that have no % sign and are all below 1 may have been decimals. */
  mayBeDecimals: boolean
  /** Rows that had a time and no value. */
  blankCount: number
}

interface PasteTarget {
  columns: readonly PillarColumn[]
  /** The rows so far, and the place of the cell pasted into: a lone column of values goes down from there. */
  rows: readonly PillarRow[]
  row: number
  column?: PillarColumn
  /** Reads numbers without a % sign as decimals. */
  asDecimals?: boolean
}

/** The table's rows after a paste. Times with values replace them all. Throws a `PasteError` that names the cause. */
export function pastedRows(text: string, target: PasteTarget): PastedRows {
  const { columns, asDecimals } = target
  const all = cellsOf(text)
  const hasHeader = !all[0].some((cell) => looksLikeNumber(cell) || looksLikeTime(cell))
  const [header, body] = hasHeader ? [all[0], all.slice(1)] : [[], all]
  if (body.length === 0) throw new PasteError('The block has no numbers.')
  const width = Math.max(...body.map((cells) => cells.findLastIndex((cell) => cell !== '') + 1))
  if (width > columns.length + 1)
    throw new PasteError(`The block has ${width} columns. Copy the times and one column of values.`)

  const readNumber = numberReader(body.flat().filter((cell) => !looksLikeTime(cell)))
  const readTime = timeReader(body.map(([cell]) => cell))
  const perYear = PER_YEAR.find(([unit]) => unit.test(header[0] ?? ''))?.[1] ?? 1
  const refuse = (row: number, cause: string): never => {
    throw new PasteError(`Row ${row + (hasHeader ? 2 : 1)} of the block: ${cause}.`)
  }
  const unsigned: number[] = []

  function valueOf(cell: string, place: number, row: number, usual: PillarColumn): Record<string, number> {
    const isSigned = cell.endsWith('%') || /%|percent/i.test(header[place] ?? '')
    const heading = header[place]?.toLowerCase()
    const named = columns.find(({ key, label }) => heading === key || heading === label.toLowerCase())
    const column = isSigned ? columns.find(({ percent }) => percent) : (named ?? usual)
    if (!column) return refuse(row, `${quoted(cell)} is a percentage, and ${usual.label} is not`)
    const value = readNumber(cell, column.percent && (isSigned || !asDecimals))
    if (value === undefined) return refuse(row, `${quoted(cell)} is not a number`)
    if (column.percent && !isSigned) unsigned.push(Math.abs(value))
    return { [column.key]: value }
  }

  function rowOf([time, ...values]: string[], row: number): PillarRow[] {
    const filled = values.flatMap((cell, i) => (cell === '' ? [] : [i]))
    if (filled.length > 1) refuse(row, 'it has two values. Copy the times and one column of values')
    const count = time.endsWith('%') ? undefined : readNumber(time)
    const read = readTime(time) ?? (count === undefined ? undefined : count / perYear)
    if (read === undefined) return refuse(row, `${quoted(time)} is not a date, a tenor or a number of years`)
    return filled.map((i) => ({
      time: read,
      ...valueOf(values[i], i + 1, row, (width === 2 && target.column) || columns[i]),
    }))
  }

  function withValuesReplaced(): PillarRow[] {
    const { rows, row: first, column } = target
    if (!column || body.some(([cell]) => looksLikeTime(cell)))
      throw new PasteError('The block has one column. Copy the times and their values together.')
    if (first + body.length > rows.length)
      throw new PasteError(
        `The block has ${counted(body.length, 'value')}, and the table ${counted(rows.length - first, 'time')} from here down.`,
      )
    if (/\n\s*\n/.test(text.trim())) throw new PasteError('The column has a blank cell.')
    return rows.map((row, i) =>
      body[i - first] ? { time: row.time, ...valueOf(body[i - first][0], 0, i - first, column) } : row,
    )
  }

  const rows = width === 1 ? withValuesReplaced() : body.flatMap(rowOf)
  const largest = Math.max(0, ...unsigned)
  return {
    rows,
    mayBeDecimals: !asDecimals && largest > 0 && largest < 0.01,
    blankCount: width === 1 ? 0 : body.length - rows.length,
  }
}
