import { unique } from '../base/collections'
import { toCellText } from '../schema/products/cell-text'
import { termCell } from '../schema/products/cells'
import { labelHeader } from '../schema/products/column-headers'
import { TRADE_COLUMNS } from '../schema/products/columns'
import type { Trade } from '../schema/products/registry'
import type { Table } from '../schema/results/section'
import { tableOf, type Column } from './tables'

/** The headings of the trades' labels, in order of first appearance. */
export const labelHeadings = (trades: Trade[]): string[] =>
  unique(trades.flatMap(({ labels = {} }) => Object.keys(labels)))

/** Trades in the layout that the import reads: every term, then the labels. */
export function tradeList(trades: Trade[]): Table {
  const terms = TRADE_COLUMNS.map((column): Column<Trade> => [
    column,
    'text',
    (trade) => termCell(trade, column),
  ])
  const labels = labelHeadings(trades).map((heading): Column<Trade> => [
    labelHeader(heading),
    'text',
    ({ labels }) => (labels?.[heading] === undefined ? null : toCellText(labels[heading])),
  ])
  return tableOf('Trades', trades, [...terms, ...labels])
}
