import type { Right } from '../../schema/fields'
import { createDateReader, type DateReader } from '../cells/date-reader'
import { DATE_ORDERS, LATEST_SHORT_YEAR, parseDay } from '../cells/dates'
import { inferDecimalMarks } from '../cells/decimal-mark'
import { rightOf } from '../cells/headers'
import { isMissing, looksLikeNumber, parseCount, parseNumber } from '../cells/numbers'
import type { ReadContext } from '../read-context'
import type { SkipLog, SkipReason } from '../skip-log'
import { filledWidth, textOf, type Cell, type Grid } from '../table/grid'
import { createRowShapeCheck } from '../table/row-shape'
import { headsOtherTable, type ChainColumns, type Side } from './columns'
import { parseOptionSymbol } from './option-symbols'
import { readTitle, type Title } from './titles'

/** A quote as parsed from its row. A missing number or day is NaN. */
export interface RowQuote {
  index: number
  side: number
  expiry: number
  /** Its cell in the column of expiries, which may name only a month. */
  writtenExpiry: string
  right?: Right
  strike: number
  bid: number
  ask: number
  volume: number
  /** When it was quoted: the day, and the seconds into it. */
  day: number
  seconds: number
  spot: number
  underlying: string
}

const present = (columns: (number | undefined)[]): number[] =>
  columns.filter((column) => column !== undefined)

/** The date order under which the expiry column agrees with the expiries in the option symbols, if exactly one does. */
function orderBySymbols({ sample, expiry, sides }: ChainColumns): ReadContext['options']['dateOrder'] {
  const { symbol } = sides[0]
  if (expiry === undefined || symbol === undefined) return undefined
  const agrees =
    (order: (typeof DATE_ORDERS)[number]) =>
    (cells: Cell[]): boolean =>
      parseDay(textOf(cells[expiry]), { order, latestYear: LATEST_SHORT_YEAR }) ===
      parseOptionSymbol(textOf(cells[symbol]))?.expiry
  const fitting = DATE_ORDERS.filter((order) => 2 * sample.filter(agrees(order)).length > sample.length)
  return fitting.length === 1 ? fitting[0] : undefined
}

function createChainDateReader(grid: Grid, columns: ChainColumns, context: ReadContext): DateReader {
  const yearless = (column: number): boolean =>
    columns.sample.every((cells) => /^\p{L}+ \d\d?$/u.test(textOf(cells[column])))
  const dated = present([columns.expiry, columns.date]).filter((column) => !yearless(column))
  if (dated.length === 0) return () => ({ day: NaN, seconds: 0 })
  const header = dated.map((column) => grid.head[columns.headerRow][column]).join(' ')
  const options = { ...context.options, dateOrder: context.options.dateOrder ?? orderBySymbols(columns) }
  return createDateReader(
    grid,
    { start: columns.headerRow + 1, columns: dated, header, kind: 'expiries' },
    { ...context, options },
  )
}

/** Every quote under the header. Lines between the rows may name the expiry or the right of those that follow. */
export function readQuoteRows(
  grid: Grid,
  columns: ChainColumns,
  skips: SkipLog,
  context: ReadContext,
): RowQuote[] {
  const { headerRow, sides, sample } = columns
  const checkShape = createRowShapeCheck(grid, sample, {
    headerWidth: grid.head[headerRow].length,
    ragged: false,
  })
  const readDate = createChainDateReader(grid, columns, context)
  const read = present([
    ...sides.flatMap(({ bid, ask, strike, volume }) => [bid, ask, strike, volume]),
    columns.spot,
  ])
  const ignored = present([columns.expiry, columns.date])
  const isData = (cells: Cell[]): boolean => !/^(?:total|sum)/i.test(textOf(cells[0]))
  const marks = inferDecimalMarks(grid, { start: headerRow + 1, isData, read, ignored }, context)
  const section: { expiry: number; right?: Right } = { expiry: NaN }
  const quotes: RowQuote[] = []
  let otherTable = false

  function quoteOf(cells: Cell[], index: number, side: Side): RowQuote | SkipReason {
    const cell = (column: number | undefined): Cell | undefined =>
      column === undefined ? undefined : cells[column]
    const number = (column: number | undefined): number => parseNumber(cell(column), marks[column ?? 0])
    const symbol = parseOptionSymbol(textOf(cell(side.symbol)))
    const strike =
      side.strike === undefined || isMissing(cell(side.strike)) ? symbol?.strike : number(side.strike)
    if (strike === undefined || !(strike > 0)) return 'noStrike'
    const [bid, ask] = [number(side.bid), number(side.ask)]
    const volume = parseCount(cell(side.volume), marks[side.volume ?? 0])
    if ([side.bid, side.ask].some((column) => Number.isNaN(number(column)) && !isMissing(cell(column))))
      return 'unreadable'
    if (sides.length > 1 && !symbol && Number.isNaN(bid) && Number.isNaN(ask)) return 'missing'
    const expiry = [readDate(cell(columns.expiry)).day, symbol?.expiry ?? NaN, section.expiry].find(
      (day) => !Number.isNaN(day),
    )
    const right =
      columns.right === undefined
        ? (symbol?.right ?? side.right)
        : (rightOf(textOf(cell(columns.right))) ?? symbol?.right)
    return {
      index,
      side: sides.indexOf(side),
      expiry: expiry ?? NaN,
      writtenExpiry: textOf(cell(columns.expiry)),
      right: right ?? (sides.length === 1 ? section.right : undefined),
      strike,
      bid,
      ask,
      volume,
      ...readDate(cell(columns.date)),
      spot: number(columns.spot),
      underlying:
        columns.underlying === undefined
          ? (symbol?.root ?? '')
          : textOf(cell(columns.underlying)).toUpperCase(),
    }
  }

  /** Above the header a bare date is the quote date. Below it, it is the expiry of the rows that follow. */
  function enterSection({ day, expires, right }: Title, index: number): void {
    const opensRows = index > headerRow || sectionsFollow
    if (day !== undefined && (expires || opensRows)) section.expiry = day
    section.right = right ?? section.right
  }
  const isTitle = (cells: Cell[]): boolean => cells.filter(looksLikeNumber).length < 2
  const headerAgain = grid.head.findIndex(
    (cells, row) => row > headerRow && cells.join() === grid.head[headerRow].join(),
  )
  const sectionsFollow = headerAgain > 0 && readTitle(grid.head[headerAgain - 1], undefined).day !== undefined

  grid.visit((cells, index) => {
    if (index === headerRow) return
    if (filledWidth(cells) === 0) return skips.add(index, 'empty', cells)
    const found = index < headerRow ? [] : sides.map((side) => quoteOf(cells, index, side))
    const good = found.filter((quote) => typeof quote !== 'string')
    if (good.length === 0 && (index < headerRow || (found[0] === 'noStrike' && isTitle(cells)))) {
      if (index > headerRow) otherTable = headsOtherTable(cells, grid.head[headerRow], columns) ?? otherTable
      enterSection(readTitle(cells, context.layout.dateOrder), index)
      return skips.add(index, index < headerRow ? 'title' : 'text', cells)
    }
    if (otherTable) return skips.add(index, 'otherTable', cells)
    const reason = checkShape(cells) ?? (found.includes('unreadable') ? 'unreadable' : undefined)
    if (reason || good.length === 0) return skips.add(index, reason ?? (found[0] as SkipReason), cells)
    quotes.push(...good)
  })
  return quotes
}
