// The warnings that go wherever prices are shown.
import { unique } from '../base/collections'
import type { Warning } from '../base/warnings'
import type { Row } from '../schema/results/row'
import { rowWarnings } from '../schema/results/warnings'

/** Names a row by its trade, with its model and its method only where the rows differ in them. */
export function rowNamer(rows: Row[]): (row: Row) => string {
  const keys = (['model', 'method'] as const).filter((key) => unique(rows.map((row) => row[key])).length > 1)
  return (row) => [row.trade, ...keys.map((key) => row[key])].join(' / ')
}

/** A price on a stale spot looks like any other, so this warning is never folded away or replaced by a pointer. */
export const isAlwaysShown = ({ code }: Warning): boolean => code === 'hidden-close'

const rank = (warning: Warning): number => (isAlwaysShown(warning) ? 0 : warning.code === 'no-price' ? 1 : 2)

/** The gravest first. What all of a trade's rows say, as of its past, is said once under the trade's name. */
export function priceWarnings(rows: Row[]): Warning[] {
  const nameOf = rowNamer(rows)
  const said = (row: Row): string => JSON.stringify(['error' in row && row.error, row.warnings])
  const last = new Map(rows.map((row) => [row.trade, said(row)]))
  const varied = new Set(rows.filter((row) => said(row) !== last.get(row.trade)).map(({ trade }) => trade))
  return rowWarnings(rows, (row) => (varied.has(row.trade) ? nameOf(row) : row.trade)).sort(
    (a, b) => rank(a) - rank(b),
  )
}
