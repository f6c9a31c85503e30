import type { Trade } from '../schema/products/registry'
import { type Column } from '../views/tables'
import { labelHeadings } from '../views/trade-list'

/** A column for the book and for each label that any trade has. The prefix keeps a label apart from the report's own columns. */
export function labelColumns<T>(trades: Trade[], tradeOf: (item: T) => Trade | undefined): Column<T>[] {
  const book: Column<T>[] = trades.some(({ book }) => book)
    ? [['Book', 'text', (item) => tradeOf(item)?.book]]
    : []
  const labels = labelHeadings(trades).map((heading): Column<T> => [
    `Label: ${heading}`,
    'text',
    (item) => tradeOf(item)?.labels?.[heading],
  ])
  return [...book, ...labels]
}
