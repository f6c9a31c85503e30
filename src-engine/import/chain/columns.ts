import { InputError } from '../../base/errors'
import type { Right } from '../../schema/fields'
import { couldBeDate, looksLikeDate } from '../cells/dates'
import { rightOf, roleOf, type Role } from '../cells/headers'
import { isMissing, looksLikeNumber } from '../cells/numbers'
import { indices, textOf, type Cell } from '../table/grid'
import { fieldOf, type Field } from './fields'
import { parseOptionSymbol } from './option-symbols'

/** The columns of one quote. A row has one, or two where calls and puts stand side by side. */
export interface Side {
  bid: number
  ask: number
  volume?: number
  symbol?: number
  strike?: number
  /** Call or put, if the headers say. */
  right?: Right
}

export interface ChainColumns {
  headerRow: number
  /** The first rows that hold a quote. */
  sample: Cell[][]
  sides: Side[]
  expiry?: number
  right?: number
  date?: number
  spot?: number
  underlying?: number
}

const HEADER_SEARCH_ROWS = 100

/** Whether most of a column's non-missing cells pass the test. */
function mostly(rows: Cell[][], column: number, test: (text: string) => unknown): boolean {
  const cells = rows.map((row) => row[column]).filter((cell) => !isMissing(cell))
  return 2 * cells.filter((cell) => test(textOf(cell))).length > cells.length
}

/** Which of two sides is the calls', by the words "call" and "put" in or above their headers. */
function nameSides(sides: Side[], fields: Field[], above: Cell[]): void {
  const marks = (rights: (Right | undefined)[]): Right[] => [
    ...new Set(rights.filter((right) => right !== undefined)),
  ]
  const titles = above.map((cell) => textOf(cell).split(/\s+/).map(rightOf).find(Boolean))
  const order = [marks(fields.map(({ role, right }) => (role ? undefined : right))), marks(titles)].find(
    (rights) => rights.length === sides.length,
  )
  sides.forEach((side, i) => (side.right ??= sides.length === 2 ? order?.[i] : undefined))
}

function findSides(fields: Field[], symbolColumns: number[], oneARow: boolean): Side[] {
  const all = (role: Role): number[] =>
    indices(fields.length).filter((column) => fields[column].role === role)
  // Where each row is one option, a second bid and ask are a later snapshot of it.
  const [bids, asks] = [all('bid'), all('ask')].map((found) => (oneARow ? found.slice(-1) : found))
  if (bids.length !== asks.length || bids.length > 2) {
    throw new InputError(
      `It looks like an option chain, but has ${bids.length} columns of bids and ${asks.length} of asks.`,
    )
  }
  return bids.map((bid, i) => {
    const { right } = fields[bid]
    /** The column marked call or put like this side; otherwise the i-th, if there is one per side. */
    const own = (columns: number[]): number | undefined =>
      columns.find((column) => right && fields[column].right === right) ??
      (columns.length === bids.length || bids.length === 1 ? columns[i] : undefined)
    const strikes = all('strike')
    return {
      bid,
      ask: own(asks) ?? asks[i],
      volume: own(all('volume')),
      symbol: own(symbolColumns),
      strike: own(strikes) ?? strikes[0],
      right,
    }
  })
}

function columnsUnder(head: Cell[][], headerRow: number): ChainColumns | undefined {
  const fields = head[headerRow].map(fieldOf)
  const has = (role: Role): boolean => fields.some((field) => field.role === role)
  if (!has('strike') && !(has('bid') && has('ask'))) return undefined
  const columns = indices(fields.length)
  const sample = head.slice(headerRow + 1).filter((cells) => cells.filter(looksLikeNumber).length > 1)
  const symbolColumns = columns.filter((column) => mostly(sample, column, parseOptionSymbol))
  if (!has('strike') && symbolColumns.length === 0) {
    if (!columns.some((column) => mostly(sample, column, (text) => text.length > 2 && rightOf(text))))
      return undefined
    throw new InputError('It looks like an option chain, but has no column of strikes.')
  }
  if (!has('bid') && !has('ask')) {
    // "K" alone is also Kellanova's ticker.
    if (!head[headerRow].some((cell) => roleOf(textOf(cell)) === 'strike' && textOf(cell).length > 1))
      return undefined
    throw new InputError(
      'It looks like an option chain, but has no bid and ask columns. To read it as a history, name the --column.',
    )
  }
  const right = columns.find((column) => fields[column].role === 'right' && mostly(sample, column, rightOf))
  const sides = findSides(
    fields,
    symbolColumns,
    right !== undefined && fields.filter(({ role }) => role === 'right').length === 1,
  )
  nameSides(sides, fields, head[headerRow - 1] ?? [])

  const first = (role: Role, test: (text: string) => unknown): number | undefined =>
    columns.find((column) => fields[column].role === role && mostly(sample, column, test))
  const isName = (text: string): boolean => !parseOptionSymbol(text) && !looksLikeNumber(text)
  const spelt = (text: string): boolean => couldBeDate(text) && !/^\d{1,4}$/.test(text)
  const recurring = (column: number | undefined): number | undefined =>
    column !== undefined && 2 * new Set(sample.map((cells) => cells[column])).size <= sample.length
      ? column
      : undefined
  return {
    headerRow,
    sample,
    sides,
    // Nasdaq once wrote the expiry under "Calls".
    expiry:
      first('expiry', spelt) ??
      columns.find(
        (column) => fields[column].right && !fields[column].role && mostly(sample, column, looksLikeDate),
      ),
    right:
      sides.length === 1 ? (right ?? columns.find((column) => mostly(sample, column, rightOf))) : undefined,
    date: first('date', spelt) ?? first('time', spelt),
    spot: first('spot', looksLikeNumber) ?? first('underlying', looksLikeNumber),
    underlying: first('underlying', isName) ?? recurring(first('symbol', isName)),
  }
}

/** Whether a later header row gives the quote columns other roles. Undefined if the row is not a header. */
export function headsOtherTable(cells: Cell[], header: Cell[], { sides }: ChainColumns): boolean | undefined {
  const fields = cells.map(fieldOf)
  if (!fields.some(({ role }) => role === 'bid')) return undefined
  const differs = (column: number | undefined): boolean => {
    if (column === undefined) return false
    const { role, right } = fieldOf(header[column])
    return role !== undefined && (fields[column]?.role !== role || fields[column].right !== right)
  }
  return sides.some(({ bid, ask, strike, volume }) => [bid, ask, strike, volume].some(differs))
}

/** The columns of an option chain, if the table is one: a header with bids, asks, and strikes or contract symbols. */
export function findChainColumns(head: Cell[][]): ChainColumns | undefined {
  for (const [row, cells] of head.slice(0, HEADER_SEARCH_ROWS).entries()) {
    if (cells.length < 3 || cells.some(looksLikeNumber)) continue
    const columns = columnsUnder(head, row)
    if (columns) return columns
  }
  return undefined
}
