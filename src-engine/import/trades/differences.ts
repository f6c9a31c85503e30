import { unique } from '../../base/collections'
import type { TermChange } from '../../protocol/trade-import'
import { termCell } from '../../schema/products/cells'
import { FIELD_COLUMNS } from '../../schema/products/columns'
import type { Trade } from '../../schema/products/registry'

/** The terms in which two trades differ. A count that becomes a schedule is one change. */
export function termChanges(old: Trade, amended: Trade): TermChange[] {
  return FIELD_COLUMNS.flatMap((columns) => {
    const [before, after] = [old, amended].map(
      (trade) => columns.map((column) => termCell(trade, column)).find((cell) => cell !== null) ?? null,
    )
    return before === after ? [] : [{ term: columns[0], before, after }]
  })
}

export function labelChanges({ labels: old = {} }: Trade, { labels: amended = {} }: Trade): TermChange[] {
  return unique([...Object.keys(old), ...Object.keys(amended)])
    .map((term) => ({ term, before: old[term] ?? null, after: amended[term] ?? null }))
    .filter(({ before, after }) => before !== after)
}
