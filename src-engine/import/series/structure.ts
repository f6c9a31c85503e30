import { InputError } from '../../base/errors'
import { couldBeDate, looksLikeDate } from '../cells/dates'
import { headingOf, roleOf, type Role } from '../cells/headers'
import { isMissing, looksLikeNumber } from '../cells/numbers'
import { looksLikeClock } from '../cells/timestamps'
import { filledWidth, indices, textOf, widthOf, type Cell } from '../table/grid'

/** A column's type, judged from the first rows. An `empty` one may have values further down. */
export type ColumnKind = 'date' | 'time' | 'number' | 'text' | 'empty'

/** The row where a history's data begins, and each column's type. */
export interface TableStructure {
  start: number
  kinds: ColumnKind[]
  /** The rows before `start`, as text. */
  above: string[][]
  /** The first rows from `start` on that have a date. */
  sample: Cell[][]
}

interface DatedColumn {
  column: number
  rows: number[]
}

const DATE_ROLES: (Role | undefined)[] = ['date', 'time', 'day', 'month', 'year']
const HEADER_SEARCH_ROWS = 100
/** A title may hold a date or two, but not a run of them. */
const MAX_TITLE_DATES = 3

export function isDateHeader(text: string): boolean {
  const { role, qualifier } = headingOf(text)
  return qualifier === '' ? DATE_ROLES.includes(role) : role === 'date'
}

/** Whether a row names at least two kinds of column and holds no number. */
export function isHeaderRow(cells: Cell[]): boolean {
  const texts = cells.map(textOf).filter((text) => text !== '')
  return texts.length > 1 && !texts.some(looksLikeNumber) && texts.filter(roleOf).length > 1
}

/** The rows from `from` on whose cell passes the test, or none unless they are at least half of the data rows. */
function datedRows(head: Cell[][], column: number, from: number, test: (cell: Cell) => boolean): number[] {
  const filled = indices(head.length).filter((row) => row >= from && !isMissing(head[row][column]))
  const rows = filled.filter((row) => test(head[row][column]))
  // Notes under the table have no number beside them, and do not count against the column.
  const dataRows = filled.filter((row) => row >= rows[0] && head[row].some(looksLikeNumber))
  return 2 * rows.length >= dataRows.length ? rows : []
}

/** Unlabelled numbers are dates if they parse as yyyymmdd or are monotonic, as dates are and prices are not. */
function looksLikeNumericDates(head: Cell[][], { column, rows }: DatedColumn): boolean {
  const numbers = rows.map((row) => Number(textOf(head[row][column])))
  const steps = numbers.slice(1).map((number, i) => Math.sign(number - numbers[i]))
  const named = head.slice(0, rows[0]).some((cells) => roleOf(textOf(cells[column])))
  // Beyond the third column, a rising five-digit number is more likely a running total than an Excel serial date.
  const whole = numbers.every((number) => Number.isInteger(number) && number >= (column < 3 ? 1e4 : 1e7))
  const compact = numbers.every((number) => /^(?:19|20)\d{6}$/.test(String(number)))
  return rows.length > 0 && !named && whole && (compact || steps.includes(1) !== steps.includes(-1))
}

function findDatedColumns(head: Cell[][], asked: string | undefined): DatedColumn[] {
  const columns = indices(widthOf(head))
  const found = columns.map((column) => {
    const header = head.slice(0, HEADER_SEARCH_ROWS).findIndex((cells) => {
      const text = textOf(cells[column])
      return !looksLikeNumber(text) && (text.toLowerCase() === asked?.toLowerCase() || isDateHeader(text))
    })
    const written = datedRows(head, column, 0, looksLikeDate)
    const announced = header < 0 ? [] : datedRows(head, column, header + 1, couldBeDate)
    return { column, rows: announced.length > written.length ? announced : written }
  })
  const dated = found.filter(({ rows }) => rows.length > 0)
  if (dated.some(({ rows }) => rows.length > MAX_TITLE_DATES)) return dated
  const numeric = columns.map((column) => ({ column, rows: datedRows(head, column, 0, couldBeDate) }))
  const running = numeric.find((candidate) => looksLikeNumericDates(head, candidate))
  return running && dated.every(({ rows }) => rows.length < running.rows.length) ? [running] : dated
}

/** The first dated row, unless it is a title with a date in it and the header comes after. */
function findFirstDataRow(head: Cell[][], rows: number[]): number {
  if (head.slice(0, rows[0]).some(isHeaderRow)) return rows[0]
  const end = rows[Math.min(MAX_TITLE_DATES, rows.length - 1)]
  const header = head.slice(0, end).findIndex(isHeaderRow)
  const hasData = (row: number): boolean => row > header && filledWidth(head[row]) > 1
  return rows.find(hasData) ?? rows[0]
}

function kindOf(cells: Cell[]): ColumnKind {
  const present = cells.filter((cell) => !isMissing(cell))
  if (present.length === 0) return 'empty'
  if (2 * present.filter(looksLikeNumber).length >= present.length) return 'number'
  return 2 * present.filter((cell) => looksLikeClock(textOf(cell))).length > present.length ? 'time' : 'text'
}

function refuseUndated(head: Cell[][]): never {
  const rows = head.filter((cells) => filledWidth(cells) > 0)
  if (rows.length === 0) throw new InputError('It is empty.')
  if (!rows.some((cells) => cells.some(looksLikeNumber))) {
    throw new InputError('It has no rows of data: none has a date and a number.')
  }
  const example = rows[Math.min(1, rows.length - 1)].slice(0, 4).join(' | ').slice(0, 80)
  throw new InputError(`No column holds dates that can be read. A row begins "${example}".`)
}

export function detectStructure(head: Cell[][], dateColumn: string | undefined): TableStructure {
  const dated = findDatedColumns(head, dateColumn)
  if (dated.length === 0) refuseUndated(head)
  const longest = dated.reduce((best, next) => (next.rows.length > best.rows.length ? next : best))
  const firstRow = findFirstDataRow(head, longest.rows)
  // Side by side, a shorter history may start on the rows just before the longest one does.
  const hasNumber = (row: number): boolean => head[row].some(looksLikeNumber)
  let start = firstRow
  while (
    start > 0 &&
    dated.some(({ rows }) => rows.includes(start - 1) && rows.includes(start)) &&
    hasNumber(start - 1)
  )
    start--

  // A date in a footer, under a column of prices, does not make that a column of dates.
  const inBody = dated.filter((found) => {
    const numbers = head.filter((cells, row) => row >= start && looksLikeNumber(cells[found.column])).length
    return found === longest || found.rows.filter((row) => row >= start).length >= Math.max(1, 0.75 * numbers)
  })
  const datedRowSet = new Set(inBody.flatMap(({ rows }) => rows))
  const sample = head.filter((_, row) => row >= start && datedRowSet.has(row))
  const kinds = indices(widthOf(head)).map((column) => kindOf(sample.map((cells) => cells[column])))
  for (const { column } of inBody) kinds[column] = 'date'
  const above = head.slice(0, start).map((cells) => cells.map(textOf))
  // A history that starts below the sampled rows has an empty date column here, known only by its header.
  const announced = (column: number): boolean =>
    above.some((cells) => headingOf(cells[column] ?? '').role === 'date')
  return {
    start,
    kinds: kinds.map((kind, column) => (kind === 'empty' && announced(column) ? 'date' : kind)),
    above,
    sample,
  }
}
