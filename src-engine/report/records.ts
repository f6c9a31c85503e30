import { unique } from '../base/collections'
import type { Estimate } from '../base/estimate'
import type { Cell } from '../base/format'
import type { Analysis } from '../schema/analysis'
import { isPriced, type Greeks, type PricedRow, type Row } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Table } from '../schema/results/section'
import { tableOf, type Column } from '../views/tables'

const GREEKS_BY_FACTOR = { delta: 'Delta', gamma: 'Gamma', vega: 'Vega', foreignRho: 'Rho' } as const
const SINGLE_GREEKS = { rho: 'Rho', theta: 'Theta', allCorrelations: 'All correlations' } as const

const priced =
  (cell: (row: PricedRow) => Cell | undefined) =>
  (row: Row): Cell | undefined =>
    isPriced(row) ? cell(row) : undefined

/** A column for each of these estimates that any row has. */
function estimateColumns(
  rows: Row[],
  labelled: (row: PricedRow) => [string, Estimate | undefined][],
): Column<Row>[] {
  const byRow = new Map(
    rows.filter(isPriced).map((row) => [row, new Map(labelled(row).filter(([, value]) => value))]),
  )
  const labels = new Set([...byRow.values()].flatMap((estimates) => [...estimates.keys()]))
  return [...labels].map((label) => [label, 'estimate', priced((row) => byRow.get(row)?.get(label))])
}

function labelledGreeks(greeks: Greeks): [string, Estimate | undefined][] {
  const keysOf = <T extends object>(names: T): (keyof T)[] => Object.keys(names) as (keyof T)[]
  return [
    ...keysOf(GREEKS_BY_FACTOR).flatMap((key) =>
      Object.entries(greeks[key]).map(([factor, value]): [string, Estimate] => [
        `${GREEKS_BY_FACTOR[key]} ${factor}`,
        value,
      ]),
    ),
    ...keysOf(SINGLE_GREEKS).map((key): [string, Estimate | undefined] => [SINGLE_GREEKS[key], greeks[key]]),
  ]
}

/** One row for each trade, model and method. A row can be read alone: it has every warning that bears on it. */
export function recordsTable({ trades, settings }: Analysis, result: RunResult): Table {
  const quantities = new Map(trades.map(({ name, quantity }) => [name, quantity]))
  const modelWarnings = new Map(result.models.map(({ name, warnings }) => [name, warnings]))
  const rowMessages = (row: Row): string[] => [
    ...row.warnings,
    ...(modelWarnings.get(row.model) ?? []),
    ...result.warnings,
  ]
  const columns: Column<Row>[] = [
    ['Trade', 'text', (row) => row.trade],
    ['Model', 'text', (row) => row.model],
    ['Method', 'text', (row) => row.method],
    ['Price', 'number', priced(({ price }) => price.value)],
    ['Price ± (95%)', 'number', priced(({ price }) => price.halfWidth)],
    ['Standard error', 'number', priced(({ price }) => price.stdError)],
    ['Quantity', 'number', (row) => quantities.get(row.trade)],
    ...estimateColumns(result.results, ({ stepBias, greeks }) => [
      ['Step bias', stepBias],
      ...(greeks ? labelledGreeks(greeks) : []),
    ]),
    ['Paths', 'integer', priced(({ paths }) => paths)],
    ['Time', 'seconds', priced(({ seconds }) => seconds)],
    ['Stopped by', 'text', priced(({ stopped }) => stopped)],
    ['Method as run', 'text', priced(({ used }) => used.description)],
    ['Seed', 'number', () => settings.seed],
    ['Version', 'text', () => result.engine],
    ['Error', 'text', (row) => (isPriced(row) ? null : row.error)],
    ['Warnings', 'text', (row) => unique(rowMessages(row)).join(' ') || null],
  ]
  return tableOf('All results', result.results, columns)
}
