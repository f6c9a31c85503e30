// A curve with a row for each tenor, or one row under a header of tenors.
import { InputError } from '../../base/errors'
import { listed, quoted } from '../../base/wording'
import { fromEpochDay } from '../../dates/date'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import { headingOf, roleOf, sameHeader } from '../cells/headers'
import { isMissing, looksLikeNumber } from '../cells/numbers'
import { hasPercentSign, parseSmallNumber, readSmallNumber } from '../cells/small-numbers'
import { unitIn, yearsOf } from '../cells/tenors'
import { isDate, isTenor, isTime, isTimeHeader, readDates, readTimes } from '../cells/times'
import { mentions } from '../cells/topics'
import { dayInTitles } from '../chain/titles'
import type { Contents, ReadContext, TableReader } from '../read-context'
import {
  HEADER_SEARCH_ROWS,
  mostly,
  readDataRows,
  textAbove,
  transposed,
  withoutStamps,
} from '../table/data-rows'
import { filledWidth, indices, textOf, widthOf, type Cell, type Grid } from '../table/grid'
import { buildCurve, otherQuantity } from './build-curve'

interface CurveColumns {
  headerRow: number
  headers: string[]
  time: number
  /** The day of each quote, in a table that gives it. */
  date?: number
  values: number[]
}

const MAX_YEARS = 100

/** The table starts at the first row with a number and a time that is not a title's. Its header is the row before. */
function findHeaderRow(head: Cell[][]): number | undefined {
  const isData = (cells: Cell[] = []): boolean =>
    cells.some(looksLikeNumber) && cells.filter(isTime).length > 1
  const startsTable = (cells: Cell[], row: number): boolean =>
    cells.some(isTenor) ? isData(cells) : isData(cells) && isData(head.slice(row + 1).find(filledWidth))
  const start = head.slice(0, HEADER_SEARCH_ROWS).findIndex(startsTable)
  if (start < 0) return undefined
  // A first tenor with no quote is not a header, and nor is a row of units.
  return head
    .slice(0, start)
    .findLastIndex(
      (cells) =>
        cells.some((cell) => /\p{L}/u.test(textOf(cell))) && filledWidth(cells) > 1 && !cells.some(isTenor),
    )
}

/** Whether the numbers under a header such as "Year" or "Days" are terms, and not parts of dates. */
function areTerms(cells: Cell[], header: string): boolean {
  const unit = unitIn(header) ?? 'days'
  return mostly(cells, (cell) => !isDate(cell) && yearsOf(parseSmallNumber(cell), unit) <= MAX_YEARS)
}

function findColumns(head: Cell[][], forced: boolean): CurveColumns | undefined {
  const headerRow = findHeaderRow(head)
  if (headerRow === undefined) return undefined
  const hasTerms =
    head[headerRow]?.some((cell) => isTimeHeader(textOf(cell))) ||
    head
      .slice(headerRow + 1, headerRow + 4)
      .flat()
      .some(isTenor)
  if (!hasTerms && !forced) return undefined
  const body = head.slice(headerRow + 1).filter((cells) => cells.filter(isTime).length > 1)
  const columns = indices(widthOf(body))
  const headers = columns.map((column) => textOf(head[headerRow]?.[column]))
  const cellsOf = (column: number): Cell[] => body.map((cells) => cells[column] ?? '')
  const distinct = (column: number): number => new Set(cellsOf(column)).size
  const varying = columns.filter((column) => distinct(column) > 1)
  const dated = columns.filter((column) => mostly(cellsOf(column), isDate))
  const termed = varying.filter((column) => isTimeHeader(headers[column]))

  const labelled = varying.find((column) => mostly(cellsOf(column), isTenor))
  const time =
    labelled ??
    termed.find((column) => areTerms(cellsOf(column), headers[column])) ??
    termed.find((column) => dated.includes(column) && mentions(headers[column], 'term')) ??
    (forced ? varying.find((column) => mostly(cellsOf(column), isTime)) : undefined)
  if (time === undefined) return undefined

  const isRowIndex = (column: number): boolean =>
    body.length > 2 && cellsOf(column).every((cell, i) => textOf(cell) === String(i))
  const values = columns.filter((column) => {
    const cells = cellsOf(column).filter((cell) => !isMissing(cell))
    const numeric = 2 * cells.filter(looksLikeNumber).length > cells.length
    return (
      numeric &&
      column !== time &&
      !dated.includes(column) &&
      !isTimeHeader(headers[column]) &&
      !isRowIndex(column)
    )
  })
  const quoteDates = dated.filter((column) => column !== time && !mentions(headers[column], 'term'))
  const date = quoteDates.find(
    (column) => headingOf(headers[column]).role === 'date' && 2 * distinct(column) <= body.length,
  )
  if (values.length === 0) return undefined
  if (forced) return { headerRow, headers, time, date, values }

  // A bond's daily yields have a maturity too, and a list of futures has tenors.
  const ownDates = date === undefined && quoteDates.length > 0
  const hasRates = values.some((column) => mentions(headers[column], 'rate'))
  const hasBars = headers.some((header) => ['open', 'high', 'low', 'strike'].includes(roleOf(header) ?? ''))
  const isCurve = labelled === undefined ? hasRates && !ownDates : !ownDates || distinct(time) === body.length
  return isCurve && !hasBars ? { headerRow, headers, time, date, values } : undefined
}

function chooseValues({ headers, values }: CurveColumns, context: ReadContext): number {
  const nameOf = (column: number): string => headers[column] || `Column ${column + 1}`
  const asked = context.options.column
  const possible = values.filter((column) => !otherQuantity(headers[column]))
  const mids = possible.filter((column) => /\bmid\b/i.test(headers[column]))
  const rates = possible.filter((column) => mentions(headers[column], 'rate'))
  const quotes = possible.filter((column) => ['bid', 'ask'].includes(headingOf(headers[column]).role ?? ''))
  const found =
    asked === undefined
      ? mids.length === 1 && possible.length === quotes.length + 1
        ? mids
        : rates.length === 1
          ? rates
          : possible
      : values.filter((column) => sameHeader(asked, nameOf(column)))
  context.layout.valueColumns = values.map(nameOf)
  if (found.length === 1) {
    const others = values.filter((column) => column !== found[0]).map((column) => quoted(nameOf(column)))
    context.layout.column = nameOf(found[0])
    if (others.length > 0)
      context.notes.push(`The rates are those under ${quoted(nameOf(found[0]))}, and not ${listed(others)}.`)
    return found[0]
  }
  if (asked === undefined && found.length === 0) {
    const header = headers[values[0]]
    throw new InputError(
      `It has tenors, but ${quoted(header)} heads ${otherQuantity(header)}. A curve takes zero rates or par yields.`,
    )
  }
  throw new AmbiguousInput({
    option: 'column',
    text:
      asked === undefined
        ? `The curve has ${found.length} columns of rates.`
        : `The curve has no column ${quoted(asked)}.`,
    choices: plainChoices((asked === undefined ? found : values).map(nameOf)),
  })
}

function readCurveRows(grid: Grid, columns: CurveColumns, context: ReadContext): Contents {
  const { headerRow, headers, time, date } = columns
  const value = chooseValues(columns, context)
  const labelled = grid.head.some((cells, row) => row > headerRow && isTenor(cells[time]))
  const isData = (cells: Cell[]): boolean =>
    (labelled ? isTenor(cells[time]) || isDate(cells[time]) : isTime(cells[time])) &&
    (date === undefined || isDate(cells[date]))
  const { rows, skipped } = readDataRows(grid, { headerRow, isData, otherwise: 'noTenor' }, context)
  const cellsOf = (column: number): Cell[] => rows.map(({ cells }) => cells[column])
  const rates = rows.map(({ cells, number }) =>
    readSmallNumber(cells[value], `rate at ${textOf(cells[time])}, in row ${number},`, context),
  )
  const times = readTimes(cellsOf(time), headers[time], context)
  const dates = date === undefined ? undefined : readDates(cellsOf(date), headers[date], context)
  const titles = [[headers[value]], ...grid.head.slice(0, Math.max(0, headerRow))]
  const titleDay = dayInTitles(withoutStamps(titles), context.layout.dateOrder, new Set())
  const titleDate = titleDay === undefined ? undefined : fromEpochDay(titleDay)
  if (titleDate && !dates) context.notes.push(`The curve is of ${titleDate}, by the text above it.`)
  const blank = times.filter((_, i) => rates[i] === null).map(({ label }) => label)
  if (blank.length > 0) context.notes.push(`Passed over for having no rate: ${listed([...new Set(blank)])}.`)
  const points = rates.flatMap((rate, i) =>
    rate === null ? [] : [{ ...times[i], date: dates?.[i] ?? titleDate, value: rate }],
  )
  const words = `${textAbove(grid, headerRow)} ${headers[value]}`
  const curve = buildCurve(points, { words, signed: cellsOf(value).some(hasPercentSign) }, context)
  return { series: [], curve, skipped }
}

export function findCurveRows(grid: Grid, forced: boolean): TableReader | undefined {
  const columns = findColumns(grid.head, forced)
  return columns && ((context) => readCurveRows(grid, columns, context))
}

/** Tenors across the top, over undated rows. */
export function findCurveAcross(grid: Grid): TableReader | undefined {
  const top = grid.head.slice(0, HEADER_SEARCH_ROWS)
  const row = top.findIndex((cells) => cells.filter(isTenor).length >= Math.max(2, filledWidth(cells) - 2))
  const undated =
    grid.head.length < HEADER_SEARCH_ROWS &&
    !top
      .slice(row + 1)
      .flat()
      .some(isDate)
  const read = row >= 0 && undated ? findCurveRows(transposed(grid, row), false) : undefined
  return (
    read &&
    ((context) => {
      const contents = read(context)
      Object.assign(context.layout, { firstDataRow: row + 1, headers: undefined })
      return contents
    })
  )
}
