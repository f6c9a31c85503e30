import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { resembledTerms, termOfHeader } from '../../schema/products/column-headers'
import { decode } from '../table/decode'
import { delimitedGrid } from '../table/delimited'
import { filledWidth, gridOfRows, isArchive, textOf, type Cell, type Grid } from '../table/grid'

export interface SheetRow {
  /** Counts from 1, as a spreadsheet does. */
  number: number
  cells: Cell[]
  /** Set if the row's cells may not stand under their headers. */
  fault?: string
}

export interface TradeSheet {
  headers: string[]
  rows: SheetRow[]
  /** True if commas separate the cells, and so are unlikely to be decimal marks too. */
  commaSeparated: boolean
  warnings: string[]
}

/** A table with the header of a list of trades. */
export interface TradeGrid {
  grid: Grid
  headerIndex: number
  separator?: string
  sheet?: string
  /** Says that its names may be garbled. */
  warning?: string
}

const SEPARATORS = [',', ';', '\t']
const OPENING_CHARACTERS = 4096
const MAX_COLUMNS = 1000

/** Without the apostrophe that stops a spreadsheet from running text as a formula. */
export function plainText(cell: Cell | undefined): string {
  return textOf(cell).replace(/(^|;)'(?=\s*[=+\-@＝＋－＠])/g, '$1')
}

/** A header names a term, and with the help of those that only look like terms, it says which trade a row is. */
function isHeader(cells: Cell[]): boolean {
  if (cells.length > MAX_COLUMNS) return false
  const headers = cells.map(plainText)
  const named = headers.map(termOfHeader).filter((term) => term !== undefined)
  if (named.length === 0) return false
  const terms = new Set(
    headers.flatMap((header) => termOfHeader(header) ?? resembledTerms(header)?.[0] ?? []),
  )
  if (terms.has('type') && named.length > 1) return true
  return terms.has('name') && (terms.has('quantity') || named.length > 1)
}

/** The candidate tables: a workbook's sheets, or the text split by each usual separator. */
async function readGrids(bytes: Uint8Array): Promise<Omit<TradeGrid, 'headerIndex'>[]> {
  if (isArchive(bytes)) {
    const { readSheets } = await import('../table/workbook')
    const sheets = await readSheets(bytes, { percentsAsText: true })
    return sheets.map(({ name, rows }) => ({ grid: gridOfRows(rows), sheet: name }))
  }
  const { text, encoding, guessed } = decode(bytes, undefined)
  const opening = text.slice(0, OPENING_CHARACTERS)
  const doubt = guessed
    ? `The encoding is not marked and was taken to be ${encoding}.`
    : text.includes('\ufffd') && `Some characters are not valid ${encoding}.`
  const warning = doubt ? `${doubt} If names look wrong, save the file as UTF-8.` : undefined
  return SEPARATORS.filter((separator) => opening.includes(separator)).map((separator) => ({
    ...delimitedGrid(text, separator),
    warning,
  }))
}

const termCount = (cells: Cell[]): number => cells.filter((cell) => termOfHeader(plainText(cell))).length

/** The row that names the most terms, since a line of a title block may name two. -1 if there is no header. */
function findHeader({ head }: Grid): number {
  const counts = head.map((cells) => (isHeader(cells) ? termCount(cells) : 0))
  const most = Math.max(1, ...counts)
  return counts.indexOf(most)
}

/** The tables that have a header, best first: a workbook's first sheet with types, or the split that names the most terms. */
export async function findTradeGrids(bytes: Uint8Array): Promise<TradeGrid[]> {
  const rank = ({ grid, headerIndex, sheet }: TradeGrid): number => {
    const header = grid.head[headerIndex]
    return sheet === undefined
      ? termCount(header)
      : Number(header.some((cell) => termOfHeader(plainText(cell)) === 'type'))
  }
  return (await readGrids(bytes))
    .map((table) => ({ ...table, headerIndex: findHeader(table.grid) }))
    .filter(({ headerIndex }) => headerIndex >= 0)
    .sort((a, b) => rank(b) - rank(a))
}

function rowsBelow({ grid, headerIndex }: TradeGrid): SheetRow[] {
  const header = grid.head[headerIndex]
  const rows: SheetRow[] = []
  grid.visit((cells, index) => {
    if (index <= headerIndex || filledWidth(cells) === 0) return
    if (rows.length === LIMITS.trades) {
      throw new InputError(`It has more than ${formatCount(LIMITS.trades)} trades, which is the limit.`)
    }
    // A comma in an unquoted number shifts the cells after it, and may push only empty ones past the header.
    const overflows =
      filledWidth(cells) > filledWidth(header) || (grid.delimited && cells.length > header.length)
    const fault = overflows
      ? 'The row has more cells than the header. Is there a comma in a number or a name?'
      : undefined
    rows.push({ number: index + 1, cells, fault })
  })
  return rows
}

/** Finds the header of a list of trades, and the rows below it. */
export async function readTradeSheet(bytes: Uint8Array): Promise<TradeSheet> {
  const [found, ...others] = await findTradeGrids(bytes)
  if (!found) {
    throw new InputError(
      'It is not a list of trades: no row has the headers "type" and "maturity", or "name" and "quantity". The template shows the layout.',
    )
  }
  return {
    headers: found.grid.head[found.headerIndex].map(plainText),
    rows: rowsBelow(found),
    commaSeparated: found.separator === ',',
    warnings: [
      ...(found.warning ? [found.warning] : []),
      ...others.flatMap(({ sheet }) =>
        sheet ? [`Only the sheet ${found.sheet} was read, not ${sheet}.`] : [],
      ),
    ],
  }
}
