import { InputError } from '../../base/errors'
import { LIST_SEPARATOR, type TradeColumn } from '../../schema/products/columns'
import { textOf, type Cell } from '../table/grid'
import type { CellParser } from './cell-parser'

/** A row's filled cells. */
export type TradeRow = Partial<Record<TradeColumn, Cell>>

const NUMBER_COLUMNS: TradeColumn[] = [
  'quantity',
  'maturity',
  'payment',
  'strike',
  'fixedRate',
  'barrierLower',
  'barrierUpper',
  'weights',
  'fixingTimes',
  'pastFixings',
  'strikes',
]
const RIGHTS = new Map([
  ['c', 'call'],
  ['p', 'put'],
])

/** Without the apostrophe that stops a spreadsheet from running text as a formula. */
export function plainText(cell: Cell | undefined): string {
  return textOf(cell).replace(/(^|;)'(?=\s*[=+\-@＝＋－＠])/g, '$1')
}

function entriesOf(cell: Cell): Cell[] {
  if (typeof cell === 'number') return [cell]
  return plainText(cell)
    .split(LIST_SEPARATOR)
    .map((entry) => entry.trim())
}

function splitWeight(entry: Cell): [asset: string, weight: string] {
  const text = String(entry)
  const sign = text.lastIndexOf('=')
  return [text.slice(0, Math.max(0, sign)).trim(), text.slice(sign + 1).trim()]
}

/** A row's number and time cells as written, from which the decimal mark and date order are inferred. */
export function numericCells(row: TradeRow): Cell[] {
  return NUMBER_COLUMNS.flatMap((column) => {
    const entries = row[column] === undefined ? [] : entriesOf(row[column])
    return column === 'weights' ? entries.map((entry) => splitWeight(entry)[1]) : entries
  })
}

/** "Fixed rate" and "FIXED_RATE" are `fixed-rate`. */
function keyword(cell: Cell): string {
  return plainText(cell).toLowerCase().replace(/[ _]+/g, '-')
}

function weightsOf(cell: Cell, parser: CellParser): Record<string, number> {
  const weights = new Map<string, number>()
  for (const [asset, weight] of entriesOf(cell).map(splitWeight)) {
    if (asset === '') throw new InputError(`must be written as AAPL=0.5 ${LIST_SEPARATOR} MSFT=0.5`)
    if (weights.has(asset)) throw new InputError(`name ${JSON.stringify(asset)} twice`)
    weights.set(asset, parser.number(weight))
  }
  return Object.fromEntries(weights)
}

function withoutGaps(fields: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}

/** A row as an analysis file would hold it, for the schema to check. Throws an `InputError` for a cell that it cannot read. */
export function parseTradeFields(row: TradeRow, parser: CellParser): Record<string, unknown> {
  function read<T>(column: TradeColumn, reader: (cell: Cell) => T): T | undefined {
    const cell = row[column]
    try {
      return cell === undefined ? undefined : reader(cell)
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${column} ${error.message}.`) : error
    }
  }
  const number = (column: TradeColumn): number | undefined => read(column, (cell) => parser.number(cell))
  const numbers = (cell: Cell): number[] => entriesOf(cell).map((entry) => parser.number(entry))

  const count = number('fixings')
  const times = read('fixingTimes', (cell) => entriesOf(cell).map(parser.time))
  if (count !== undefined && times && count !== times.length) {
    throw new InputError(`fixings is ${count}, but fixingTimes lists ${times.length}.`)
  }
  const barrier = withoutGaps({
    knock: read('barrierKnock', (cell) => keyword(cell).replace(/^knock-/, '')),
    lower: number('barrierLower'),
    upper: number('barrierUpper'),
    observations: number('barrierObservations'),
  })
  return withoutGaps({
    name: read('name', plainText),
    type: read('type', keyword),
    quantity: number('quantity'),
    maturity: read('maturity', parser.time),
    payment: read('payment', parser.time),
    asset: read('asset', plainText),
    right: read('right', (cell) => RIGHTS.get(keyword(cell)) ?? keyword(cell)),
    strike: number('strike'),
    style: read('style', keyword),
    fixedRate: number('fixedRate'),
    barrier: Object.keys(barrier).length > 0 ? barrier : undefined,
    average: read('average', keyword),
    weights: read('weights', (cell) => weightsOf(cell, parser)),
    fixings: times ?? (count === 0 ? [] : count),
    pastFixings: read('pastFixings', numbers),
    payoff: read('payoff', keyword),
    assets: read('assets', (cell) => entriesOf(cell).map(String)),
    strikes: read('strikes', numbers),
  })
}
