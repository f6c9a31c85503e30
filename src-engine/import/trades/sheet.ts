import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { itemised } from '../../base/wording'
import { TRADE_COLUMNS, type TradeColumn } from '../../schema/products/columns'
import { decode } from '../table/decode'
import { delimitedGrid } from '../table/delimited'
import { filledWidth, gridOfRows, isArchive, textOf, type Cell, type Grid } from '../table/grid'
import type { TradeRow } from './row'

export interface TradeSheet {
  /** `number` counts from 1, as a spreadsheet does. `overflows` marks a row with more cells than the header. */
  rows: { number: number; cells: TradeRow; overflows: boolean }[]
  /** True if commas separate the cells, and so are unlikely to be decimal marks too. */
  commaSeparated: boolean
  warnings: string[]
}

const SEPARATORS = [',', ';', '\t']
const OPENING_CHARACTERS = 4096
const COLUMNS = new Map<string, TradeColumn>([
  ...TRADE_COLUMNS.map((column) => [column.toLowerCase(), column] as const),
  ['expiry', 'maturity'],
  ['underlying', 'asset'],
  ['qty', 'quantity'],
  ['callput', 'right'],
])

function columnOf(header: Cell): TradeColumn | undefined {
  return COLUMNS.get(
    textOf(header)
      .toLowerCase()
      .replace(/[\s_/-]/g, ''),
  )
}

function isHeader(cells: Cell[]): boolean {
  const columns = cells.map(columnOf)
  return columns.includes('type') && columns.includes('maturity')
}

/** The candidate tables: a workbook's sheets, or the text split by each usual separator. */
async function readGrids(bytes: Uint8Array): Promise<{ grid: Grid; separator?: string; sheet?: string }[]> {
  if (isArchive(bytes)) {
    const { readSheets } = await import('../table/workbook')
    return (await readSheets(bytes)).map(({ name, rows }) => ({ grid: gridOfRows(rows), sheet: name }))
  }
  const { text } = decode(bytes, undefined)
  const opening = text.slice(0, OPENING_CHARACTERS)
  return SEPARATORS.filter((separator) => opening.includes(separator)).map((separator) =>
    delimitedGrid(text, separator),
  )
}

function rowsBelow(grid: Grid, headerIndex: number): TradeSheet['rows'] {
  const header = grid.head[headerIndex]
  const columns = header.map(columnOf)
  const repeated = columns.find((column, i) => column && columns.indexOf(column) < i)
  if (repeated) throw new InputError(`Two columns are both ${repeated}.`)
  const rows: TradeSheet['rows'] = []
  grid.visit((line, index) => {
    if (index <= headerIndex || filledWidth(line) === 0) return
    if (rows.length === LIMITS.trades) {
      throw new InputError(`It has more than ${formatCount(LIMITS.trades)} trades, which is the limit.`)
    }
    const cells: TradeRow = {}
    columns.forEach((column, i) => {
      if (column && textOf(line[i]) !== '') cells[column] = line[i]
    })
    // A comma in an unquoted number shifts the cells after it, and may push only empty ones past the header.
    const overflows =
      filledWidth(line) > filledWidth(header) || (grid.delimited && line.length > header.length)
    rows.push({ number: index + 1, cells, overflows })
  })
  return rows
}

/** Finds the header of a list of trades, and the rows below it. */
export async function readTradeSheet(bytes: Uint8Array): Promise<TradeSheet> {
  const [found, ...others] = (await readGrids(bytes)).filter(({ grid }) => grid.head.some(isHeader))
  if (!found) {
    throw new InputError(
      'It is not a list of trades: no row has the headers "type" and "maturity". The template shows the layout.',
    )
  }
  const headerIndex = found.grid.head.findIndex(isHeader)
  const unknown = found.grid.head[headerIndex]
    .map(textOf)
    .filter((header) => header !== '' && !columnOf(header))
  const warnings = [
    ...(unknown.length > 0
      ? [`These columns are not terms of a trade, and were not read: ${itemised(unknown)}.`]
      : []),
    ...others.flatMap(({ sheet }) =>
      sheet ? [`Only the sheet ${found.sheet} was read, not ${sheet}.`] : [],
    ),
  ]
  return { rows: rowsBelow(found.grid, headerIndex), commaSeparated: found.separator === ',', warnings }
}
