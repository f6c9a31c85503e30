import { unique } from '../base/collections'
import type { Estimate } from '../base/estimate'
import type { Cell } from '../base/format'
import type { Time } from '../dates/day-count'
import type { Analysis } from '../schema/analysis'
import { LIST_SEPARATOR } from '../schema/products/columns'
import { hasPast, totalPaid } from '../schema/results/past'
import { isPriced, type Greeks, type PricedRow, type Row } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Table } from '../schema/results/section'
import { chanceOfCall, onPosition } from '../views/life-cycle'
import { ifFilled, tableOf, type Column } from '../views/tables'
import { labelColumns } from './labels'
import { studyColumns } from './study-figures'

const GREEKS_BY_FACTOR = { delta: 'Delta', gamma: 'Gamma', vega: 'Vega', foreignRho: 'Rho' } as const
const SINGLE_GREEKS = { rho: 'Rho', theta: 'Theta', allCorrelations: 'All correlations' } as const

const priced =
  (cell: (row: PricedRow) => Cell | undefined) =>
  (row: Row): Cell | undefined =>
    isPriced(row) ? cell(row) : undefined

/** A list of dates would otherwise take a column for each date of any trade. */
const pairsText = (pairs: [Time, number][]): string | null =>
  pairs.map((pair) => pair.join('=')).join(` ${LIST_SEPARATOR} `) || null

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

/** A figure that is unknown is empty, and `Payments` says so, so that the columns of numbers hold only numbers. */
function pastColumns(rows: Row[], quantityOf: (row: Row) => number | undefined): Column<Row>[] {
  if (!rows.some(hasPast)) return []
  return [
    ['Status', 'text', ({ status }) => status ?? 'unknown'],
    ['Paid', 'number', totalPaid],
    ['Paid on the position', 'number', (row) => onPosition(totalPaid(row), quantityOf(row))],
    [
      'Payments',
      'text',
      ({ paid }) => (paid ? pairsText(paid.map(({ date, amount }) => [date, amount])) : 'unknown'),
    ],
  ]
}

function outlookColumns(rows: Row[]): Column<Row>[] {
  const calls = priced(({ outlook }) =>
    pairsText(outlook?.calls.map(({ time, chance }) => [time, chance.value]) ?? []),
  )
  return [
    ...estimateColumns(rows, ({ outlook }) => [
      ['Chance of a call', outlook && chanceOfCall(outlook)],
      ['Chance of a loss', outlook?.loss],
      ['Expected life', outlook?.life],
    ]),
    ...ifFilled(rows, ['Calls', 'text', calls]),
  ]
}

/** One row for each trade, model and method. A row can be read alone: it has every warning that bears on it. */
export function recordsTable(analysis: Analysis, result: RunResult): Table {
  const { trades, settings } = analysis
  const byName = new Map(trades.map((trade) => [trade.name, trade]))
  const quantityOf = (row: Row): number | undefined => byName.get(row.trade)?.quantity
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
    ['Quantity', 'number', quantityOf],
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
    ...pastColumns(result.results, quantityOf),
    ...outlookColumns(result.results),
    ...labelColumns(trades, (row: Row) => byName.get(row.trade)),
    ...studyColumns(analysis, result),
  ]
  return tableOf('All results', result.results, columns)
}
