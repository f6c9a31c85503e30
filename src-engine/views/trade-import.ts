// The preview of how a list of trades would change the book.
import { counted, listed } from '../base/wording'
import type { TradeImport } from '../protocol/trade-import'
import type { Market } from '../schema/market'
import { describeTrade, summariseTrade } from '../schema/products/describe'
import type { Trade } from '../schema/products/registry'
import { termText } from '../schema/products/words'
import type { Table } from '../schema/results/section'
import { ifFilled, tableOf } from './tables'

export function failureTable({ failures }: TradeImport): Table {
  return tableOf('Rows left out', failures, [
    ['Row', 'integer', ({ row }) => row],
    ['Name', 'text', ({ name }) => name],
    ['Reason', 'text', ({ reason }) => reason],
    ...ifFilled(failures, ['In the book', 'text', ({ inBook }) => (inBook ? 'Stays as it is' : null)]),
  ])
}

export function addedTable({ added }: TradeImport, market: Market): Table {
  return tableOf('Trades to add', added, [
    ['Name', 'text', ({ name }) => name],
    ['Quantity', 'number', ({ quantity }) => quantity],
    ['Payoff', 'text', (trade) => describeTrade(trade, market)],
  ])
}

const changeText = (cell: string | number | null): string =>
  typeof cell === 'number' ? termText(cell) : (cell ?? '(none)')

export function changeTable({ changed }: TradeImport): Table {
  const changes = changed.flatMap(({ trade, changes }) => changes.map((change) => ({ trade, ...change })))
  return tableOf('Changes', changes, [
    ['Name', 'text', ({ trade }) => trade.name],
    ['Term', 'text', ({ term }) => term],
    ['In the book', 'text', ({ before }) => changeText(before)],
    ['In the file', 'text', ({ after }) => changeText(after)],
  ])
}

/** The book's trades of these names. */
export function heldTable(title: string, names: string[], book: Trade[]): Table {
  const wanted = new Set(names)
  return tableOf(
    title,
    book.filter(({ name }) => wanted.has(name)),
    [
      ['Name', 'text', ({ name }) => name],
      ['Quantity', 'number', ({ quantity }) => quantity],
      ['Terms', 'text', summariseTrade],
    ],
  )
}

/** "add 2 trades, change 5 and remove 1". Empty if there is nothing to do. */
export function updateWords(counts: { add: number; change: number; remove: number }): string {
  const steps = Object.entries(counts).filter(([, count]) => count > 0)
  return listed(steps.map(([verb, count], i) => `${verb} ${i === 0 ? counted(count, 'trade') : count}`))
}
