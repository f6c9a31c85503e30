import { unique } from '../base/collections'
import { formatNumber } from '../base/format'
import { isPointSet, type Settings } from '../schema/methods'
import {
  comparableRows,
  compareRows,
  DEFAULT_MARGIN_OF_ERROR,
  isPlainMonteCarlo,
  type MethodEfficiency,
} from '../schema/results/comparison'
import { isFinished } from '../schema/results/past'
import type { PricedRow, Row } from '../schema/results/row'
import type { Chart, Section, Table } from '../schema/results/section'
import { abbreviatedList } from '../schema/results/warnings'
import { priceWarnings } from './price-warnings'
import { createSection } from './section'
import { estimateSeries, ifFilled, ifVaried, positive, tableOf, type Column } from './tables'

/** Past this many trades and models, one chart of them all could not be read. */
const MAX_CHARTED = 6

type Entry = MethodEfficiency & { row: PricedRow }

function tables(entries: Entry[], margin: string): Table[] {
  const names: Column<Entry>[] = [
    ...ifVaried(entries, ['Trade', 'text', ({ row }) => row.trade]),
    ...ifVaried(entries, ['Model', 'text', ({ row }) => row.model]),
    ['Method', 'text', (entry) => entry.method],
  ]
  const hasBaseline = entries.some((entry) => entry.varianceRatio !== undefined)
  return [
    tableOf('Variance, time and efficiency', entries, [
      ...names,
      ['Price', 'estimate', ({ row }) => row.price],
      ['Samples', 'integer', (entry) => entry.samples],
      ['Variance a sample', 'scientific', (entry) => entry.variance],
      ['Best time', 'seconds', (entry) => entry.seconds],
      ['Efficiency', 'scientific', (entry) => entry.efficiency],
    ]),
    tableOf(
      `${hasBaseline ? 'Gain on plain Monte Carlo, and the cost' : 'Cost'} of a ${margin} margin of error`,
      entries,
      [
        ...names,
        ...ifFilled(entries, ['Variance ratio', 'ratio', (entry) => entry.varianceRatio]),
        ...ifFilled(entries, ['Efficiency ratio', 'ratio', (entry) => entry.efficiencyRatio]),
        ['Samples needed', 'integer', (entry) => entry.samplesNeeded],
        ['Time needed', 'seconds', (entry) => entry.secondsNeeded],
      ],
    ),
  ]
}

function charts(groups: Entry[][], margin: string): Chart[] {
  if (groups.length > MAX_CHARTED) return []
  const x = { label: 'Method', scale: 'category' } as const
  const nameOf = ([{ row }]: Entry[]): string => `${row.trade} / ${row.model}`
  const methodsOf = (group: Entry[]): string[] => group.map((entry) => entry.method)
  const byMethod = (title: string, label: string, figure: 'efficiency' | 'secondsNeeded'): Chart => ({
    type: 'plot',
    title,
    x,
    y: { label, scale: 'log' },
    series: groups.map((group) => ({
      name: nameOf(group),
      mark: 'bars',
      x: methodsOf(group),
      y: group.map((entry) => positive(entry[figure])),
    })),
  })
  const prices: Chart = {
    type: 'plot',
    title: 'Price and 95% interval',
    x,
    y: { label: 'Price', scale: 'linear' },
    series: groups.map((group) =>
      estimateSeries(
        nameOf(group),
        'points',
        methodsOf(group),
        group.map(({ row }) => row.price),
      ),
    ),
  }
  if (groups.flat().every((entry) => entry.efficiency === undefined)) return [prices]
  return [
    // Different trades' prices on one axis would shrink every interval to nothing.
    ...(groups.length === 1 ? [prices] : []),
    byMethod('Efficiency (higher is better)', '1 / (seconds × variance)', 'efficiency'),
    byMethod(`Time to a ${margin} margin of error`, 'Seconds', 'secondsNeeded'),
  ]
}

function notes(rows: PricedRow[], margin: string): string[] {
  const lines = [
    'A sample is one independent unit: a path, an antithetic pair, a rotation, or a randomised copy of a point set. Efficiency is 1 / (seconds a sample × variance a sample).',
    'The best time includes set-up and leaves out Greeks. Short runs are repeated, warm and alone, and count their best, which can be far below the run time in the table of prices. Other runs, and those late in a large book, count all the work on paths that they share with other trades. Only a long run gains from several threads.',
    `Samples needed bring 1.96 standard errors within ${margin} of the price, at the measured variance and time a sample.`,
    rows.some((row) => isPlainMonteCarlo(row.used))
      ? "The variance ratio is plain Monte Carlo's variance over the method's, path for path. The efficiency ratio counts time too."
      : 'For ratios to plain Monte Carlo, add a method with the direct estimator and the random sampler.',
  ]
  if (rows.some((row) => row.stopped === 'exact'))
    lines.push('An exact price has no variance, and needs no samples.')
  if (rows.some(({ used }) => used.sampler && isPointSet(used.sampler))) {
    lines.push(
      'For a point set, what is needed assumes more or fewer copies of the same length. Longer copies usually gain faster than that, so a tighter margin should cost less than shown; and a trustworthy interval wants 16 copies or so, however few are shown.',
    )
  }
  return lines
}

/**
 * The prices of each trade and model whose methods can be told apart. Where all are exact, as for a hedge, there is
 * only a time to compare, which is shown if nothing else is. A finished trade has not even that.
 */
export function rowsToCompare(rows: Row[]): PricedRow[][] {
  const groups = comparableRows(rows).filter(([row]) => !isFinished(row))
  const simulated = groups.filter((group) => group.some(({ stopped }) => stopped !== 'exact'))
  return simulated.length > 0 ? simulated : groups
}

function leftOutNotes(rows: Row[], compared: PricedRow[][]): string[] {
  const shown = new Set(compared.map(([{ trade }]) => trade))
  const names = unique(comparableRows(rows).map(([{ trade }]) => trade)).filter((trade) => !shown.has(trade))
  return names.length > 0 ? [`Left out, since every method's price is exact: ${abbreviatedList(names)}.`] : []
}

/** Teng and Zhao's comparison, for each trade and model that several methods priced. Absent if there is none. */
export function methodComparisonSection(rows: Row[], settings: Settings): Section | undefined {
  const comparable = rowsToCompare(rows)
  if (comparable.length === 0) return undefined
  const margin = `${formatNumber(100 * (settings.marginOfError ?? DEFAULT_MARGIN_OF_ERROR))}%`
  const groups = comparable.map((group) =>
    compareRows(group, settings).methods.map((measured, i) => ({ ...measured, row: group[i] })),
  )
  return createSection('Comparison of methods', {
    notes: [...notes(comparable.flat(), margin), ...leftOutNotes(rows, comparable)],
    warnings: priceWarnings(comparable.flat()),
    tables: tables(groups.flat(), margin),
    charts: charts(groups, margin),
  })
}
