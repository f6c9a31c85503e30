import { InputError } from '../../base/errors'
import { listed, quoted } from '../../base/wording'
import { fromEpochDay, toEpochDay } from '../../dates/date'
import { headingOf } from '../cells/headers'
import { looksLikeNumber } from '../cells/numbers'
import { markIn, readLargeNumber } from '../cells/small-numbers'
import { isDate, isTenor, isTime, isTimeHeader, readDates } from '../cells/times'
import { mentions } from '../cells/topics'
import { dayInTitles, spotInTitles } from '../chain/titles'
import type { Contents, ReadContext, TableReader } from '../read-context'
import {
  HEADER_SEARCH_ROWS,
  mostly,
  readDataRows,
  textAbove,
  transposed,
  withoutStamps,
  type DataRows,
} from '../table/data-rows'
import { filledWidth, indices, textOf, type Cell, type Grid } from '../table/grid'
import { buildSurface, type VolCell } from './build-surface'
import { findGridColumns, isStrikeHeader, type GridColumns } from './find-grid'
import { isDelta, isStrike } from './strikes'

type Rows = DataRows['rows']

function volCells(rows: Rows, header: Cell[], columns: GridColumns): VolCell[] {
  return rows.flatMap(({ cells }) => {
    const expiry = cells[columns.expiry]
    return 'strikes' in columns
      ? columns.strikes.map((column) => ({ expiry, strike: header[column], vol: cells[column] }))
      : [{ expiry, strike: cells[columns.strike], vol: cells[columns.vol] }]
  })
}

/** The date of the quotes, from a column that repeats it. A file of several days' grids is refused. */
function quoteDate(rows: Rows, column: number | undefined, context: ReadContext): string | undefined {
  const written =
    column === undefined ? [] : [...new Set(rows.map(({ cells }) => cells[column]).filter(isDate))]
  const dates = [...new Set(readDates(written, '', context))].sort()
  if (dates.length > 1)
    throw new InputError(
      `It holds volatility grids of ${dates.length} dates, ${dates[0]} to ${dates.at(-1)}. Keep one date in the file.`,
    )
  return dates[0]
}

function readSurface(grid: Grid, columns: GridColumns, titles: Cell[][], context: ReadContext): Contents {
  const { headerRow, expiry } = columns
  const header = grid.head[headerRow].map(textOf)
  const isData = (cells: Cell[]): boolean =>
    isTime(cells[expiry]) &&
    ('strikes' in columns || isStrike(cells[columns.strike]) || isDelta(cells[columns.strike]))
  const { rows, skipped } = readDataRows(grid, { headerRow, isData, otherwise: 'noExpiry' }, context)
  const cells = volCells(rows, grid.head[headerRow], columns)
  context.layout.decimal = context.options.decimal ?? markIn(cells.find(({ vol }) => markIn(vol))?.vol)

  const read = 'strikes' in columns ? columns.strikes : [columns.strike, columns.vol]
  const extras = indices(header.length).filter((column) => column !== expiry && !read.includes(column))
  const numeric = extras.filter((column) => rows.some(({ cells }) => looksLikeNumber(cells[column])))
  const priceUnder = (test: (text: string) => boolean): number | undefined => {
    const column = numeric.find((own) => test(header[own]))
    const price = column === undefined ? NaN : readLargeNumber(rows[0].cells[column], context)
    return price > 0 ? price : undefined
  }
  const spot =
    priceUnder((text) => headingOf(text).role === 'spot') ??
    spotInTitles(titles, context.layout.decimal ?? 'point')
  const level = spot ?? priceUnder((text) => mentions(text, 'forward'))
  const corner = 'strikes' in columns ? header[expiry] : header[columns.strike]
  const words = `${titles.flat().map(textOf).join(' ')} ${corner}`
  const expiryHeader =
    header[expiry].split(/[\\/]/).find(isTimeHeader) ?? (isStrikeHeader(header[expiry]) ? '' : header[expiry])
  const surface = buildSurface(cells, { words, level, expiryHeader }, context)

  // A column among the strikes whose header is no strike is more likely a slip than an extra.
  const stray =
    'strikes' in columns ? numeric.filter((column) => column > read[0] && column < read[read.length - 1]) : []
  const unused = numeric.filter(
    (column) => !stray.includes(column) && headingOf(header[column]).role !== 'spot',
  )
  const names = (list: number[]): string =>
    listed(list.map((column) => quoted(header[column] || `Column ${column + 1}`)))
  if (stray.length > 0)
    context.warnings.push(`Left out, as no strike can be read in the header: ${names(stray)}.`)
  if (unused.length > 0)
    context.notes.push(`Not used: ${names(unused)}. Forwards and rates come from the market.`)

  const expiryDays = new Set(
    surface.expiries.flatMap((time) => (typeof time === 'string' ? [toEpochDay(time)] : [])),
  )
  const day = dayInTitles(withoutStamps(titles), context.layout.dateOrder, expiryDays)
  const dateColumn = extras.find((column) => headingOf(header[column]).role === 'date')
  const date = quoteDate(rows, dateColumn, context) ?? (day === undefined ? undefined : fromEpochDay(day))
  return { series: [], surface: { ...(date && { date }), ...(spot && { spot }), ...surface }, skipped }
}

/** The header of a grid with its expiries across the top and its strikes down the side. */
function findExpiryRow(head: Cell[][]): number {
  const row = head.slice(0, HEADER_SEARCH_ROWS).findIndex((cells) => {
    const filled = cells.filter((cell) => textOf(cell) !== '')
    const written = filled.slice(1).filter((cell) => isTenor(cell) || isDate(cell)).length
    const counted =
      isStrikeHeader(textOf(filled[0])) && filled.length > 2 && filled.slice(1).every(looksLikeNumber)
    return (
      counted ||
      (written > 0 &&
        written === filled.length - 1 &&
        (written > 1 || isStrikeHeader(textOf(filled[0])) || isTime(filled[0])))
    )
  })
  if (row < 0) return -1
  const first = head[row].findIndex(isTime)
  const side = head
    .slice(row + 1)
    .filter((cells) => filledWidth(cells) > 1)
    .map((cells) => cells[first - 1])
  const isHeading = (cell: Cell | undefined): boolean =>
    (isStrike(cell) || isDelta(cell)) && !/^\d{8}$/.test(textOf(cell))
  return first > 0 && mostly(side, isHeading) ? row : -1
}

/** A reader for the table, if it is a grid of implied volatilities in either orientation, or a list of its points. */
export function findSurface(grid: Grid, fileName: string, forced: boolean): TableReader | undefined {
  const columns = findGridColumns(grid.head, { forced, words: fileName, turned: false })
  if (columns) return (context) => readSurface(grid, columns, grid.head.slice(0, columns.headerRow), context)
  const row = findExpiryRow(grid.head)
  if (row < 0) return undefined
  const hints = { forced, words: `${fileName} ${textAbove(grid, row)}`, turned: true }
  const across = findGridColumns(
    transposed({ ...grid, visit: (visitor) => void grid.head.some(visitor) }, row).head,
    hints,
  )
  return (
    across &&
    ((context) => {
      const contents = readSurface(transposed(grid, row), across, grid.head.slice(0, row), context)
      Object.assign(context.layout, { firstDataRow: row + 1, headers: undefined })
      return contents
    })
  )
}
