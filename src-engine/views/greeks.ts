import { groupBy } from '../base/collections'
import { BOOK_ERROR_NOTE } from '../base/estimate'
import type { IsoDate } from '../dates/date'
import { MODELS, type ModelType } from '../schema/models/registry'
import type { Trade } from '../schema/products/registry'
import {
  bookGreeks,
  type BookGreeks,
  type FactorGreeks,
  type PairGreeks,
  type PillarGreek,
  type Sensitivities,
} from '../schema/results/book-greeks'
import { isPriced } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Chart, Section, Table } from '../schema/results/section'
import { createSection, type SectionContent } from './section'
import { estimateSeries, ifFilled, tableOf, type Column } from './tables'
import { termLabel } from './terms'

const PILLAR_NOTE =
  "A pillar's sensitivity is to its own zero rate or volatility, with the other pillars held. The pillars add up to the whole Greek, and one that is not listed has none."

/** A line of a table: for one unit of `trade`, or without one for the book. */
type Line<T> = T & { trade?: string }

const tradeColumn = <T>(lines: Line<T>[]): Column<Line<T>>[] =>
  ifFilled(lines, ['Trade', 'text', (line) => line.trade])

function factorTable(title: string, lines: Line<FactorGreeks>[]): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    ['Factor', 'text', (line) => line.factor],
    ['Delta', 'greek', (line) => line.delta],
    ['Delta × 1% of spot', 'greek', (line) => line.onePercentDelta],
    ['Gamma', 'greek', (line) => line.gamma],
    ['Vega', 'greek', (line) => line.vega],
    ...ifFilled(lines, ['Foreign rho', 'greek', (line) => line.foreignRho]),
  ])
}

function overallTable(title: string, lines: Line<Sensitivities>[], valueLabel: string): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    [valueLabel, 'estimate', (line) => line.value],
    ['Rho', 'greek', (line) => line.rho],
    ['Theta', 'greek', (line) => line.theta],
    ['All correlations', 'greek', (line) => line.allCorrelations],
  ])
}

function pairTable(title: string, lines: Line<PairGreeks>[]): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    ['Factor', 'text', ({ pair }) => pair[0]],
    ['With', 'text', ({ pair }) => pair[1]],
    ['Correlation sensitivity', 'greek', ({ correlation }) => correlation],
  ])
}

const PILLAR_GREEKS = { rho: 'Rho', foreignRho: 'Foreign rho', vega: 'Vega' }

function pillarTable(title: string, lines: Line<PillarGreek>[], date?: IsoDate): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    ['Greek', 'text', ({ greek }) => PILLAR_GREEKS[greek]],
    ...ifFilled(lines, ['Factor', 'text', ({ factor }) => factor]),
    ['Pillar', 'text', ({ time }) => termLabel(time, date)],
    ['Sensitivity', 'greek', ({ sensitivity }) => sensitivity],
  ])
}

function bookTables({ total }: BookGreeks, date?: IsoDate): Table[] {
  return [
    factorTable('Book by factor', total.byFactor),
    overallTable('Book as a whole', [total], 'Value'),
    pairTable('Book by pair of factors', total.byPair),
    pillarTable('Book by pillar', total.byPillar, date),
  ]
}

function tradeTables({ trades }: BookGreeks, date?: IsoDate): Table[] {
  const lines = <T>(select: (perUnit: Sensitivities) => T[]): Line<T>[] =>
    trades.flatMap(({ trade, perUnit }) => select(perUnit).map((line) => ({ ...line, trade })))
  return [
    factorTable(
      'One unit of each trade, by factor',
      lines(({ byFactor }) => byFactor),
    ),
    overallTable(
      'One unit of each trade, as a whole',
      lines((perUnit) => [perUnit]),
      'Price',
    ),
    pairTable(
      'One unit of each trade, by pair of factors',
      lines(({ byPair }) => byPair),
    ),
    pillarTable(
      'One unit of each trade, by pillar',
      lines(({ byPillar }) => byPillar),
      date,
    ),
  ]
}

function factorCharts(byFactor: FactorGreeks[]): Chart[] {
  if (byFactor.length < 2) return []
  const names = byFactor.map(({ factor }) => factor)
  const chart = (title: string, label: string, greek: 'onePercentDelta' | 'vega'): Chart => ({
    type: 'plot',
    title,
    x: { label: 'Factor', scale: 'category' },
    y: { label, scale: 'linear' },
    series: [
      estimateSeries(
        label,
        'bars',
        names,
        byFactor.map((line) => line[greek]),
      ),
    ],
  })
  return [
    chart('Gain from a 1% rise in each spot', 'Delta × 1% of spot', 'onePercentDelta'),
    chart('Vega by factor', 'Vega', 'vega'),
  ]
}

/** The book's tables are left out when it is one unit of one trade. */
export function bookGreeksView(
  greeks: BookGreeks,
  { currency, date, modelType }: { currency?: string; date?: IsoDate; modelType: ModelType },
): SectionContent {
  const isBook = greeks.trades.length > 1 || greeks.trades.some(({ quantity }) => quantity !== 1)
  const tables = [...(isBook ? bookTables(greeks, date) : []), ...tradeTables(greeks, date)]
  return {
    notes: [
      `Figures are in ${currency ?? 'domestic currency'}, with 95% intervals. Delta and gamma are per 1.00 of the factor's spot, with any agreed exchange rate held. Vega, rho and the correlation sensitivities are per 1.00: divide by 100 for one point. Theta is per year. Five digits at most are shown: a copy, a CSV file or a workbook has them all.`,
      `Vega: ${MODELS[modelType].vegaMeaning}`,
      ...(greeks.total.byPillar.length > 0 ? [PILLAR_NOTE] : []),
      ...(isBook ? [BOOK_ERROR_NOTE, 'A total is left blank when a trade that it needs has no figure.'] : []),
    ],
    tables: tables.filter((table) => table.rows.length > 0),
    charts: factorCharts(greeks.total.byFactor),
  }
}

/** One section for each model and method of a run that gave Greeks. */
export function runGreeksSections(trades: Trade[], { results, models, market }: RunResult): Section[] {
  return groupBy(results, (row) => [row.model, row.method]).flatMap((rows) => {
    const model = models.find(({ name }) => name === rows[0].model)
    if (!model || !rows.some((row) => isPriced(row) && row.greeks)) return []
    const content = bookGreeksView(bookGreeks(trades, market, rows), {
      currency: market.currency,
      date: market.date,
      modelType: model.type,
    })
    return [createSection(`Greeks: ${model.name} / ${rows[0].method}`, content)]
  })
}
