import { TRADE_COLUMNS } from '../schema/products/columns'
import { productOf, type Trade } from '../schema/products/registry'
import type { Table } from '../schema/results/section'

/** Trades in the layout that the import reads. */
export function tradeList(trades: Trade[]): Table {
  return {
    title: 'Trades',
    columns: TRADE_COLUMNS.map((label) => ({ label, format: 'text' })),
    rows: trades
      .map((trade) => productOf(trade).cells(trade))
      .map((cells) => TRADE_COLUMNS.map((column) => cells[column] ?? null)),
  }
}
