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
import { priceWarnings } from './price-warnings'
import { createSection, type SectionContent } from './section'
import { estimateSeries, ifFilled, tableOf, type Column } from './tables'
import { termLabel } from './terms'
import { hasLacks, LACKS_NOTE, lacksColumn, partialTitle } from './totals'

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

/** The table with a last column that names, for each of its lines, the held trades whose own figures fail a test. */
function withLacks<T>(
  table: Table,
  lines: T[],
  { trades }: BookGreeks,
  lacks: (perUnit: Sensitivities, line: T) => boolean,
): Table {
  const held = trades.filter(({ quantity }) => quantity !== 0)
  const missing = (line: T): string[] =>
    held.filter(({ perUnit }) => lacks(perUnit, line)).map(({ trade }) => trade)
  const { columns, rows } = tableOf('', lines, lacksColumn(lines, missing))
  return {
    ...table,
    columns: [...table.columns, ...columns],
    rows: table.rows.map((row, i) => [...row, ...rows[i]]),
  }
}

const ownLine = ({ byFactor }: Sensitivities, factor: string): FactorGreeks | undefined =>
  byFactor.find((line) => line.factor === factor)

function lacksFactor(perUnit: Sensitivities, { factor }: FactorGreeks): boolean {
  const own = ownLine(perUnit, factor)
  return own !== undefined && !(own.delta && own.gamma && own.vega)
}

function lacksPair(perUnit: Sensitivities, { pair, correlation }: PairGreeks): boolean {
  if (correlation || !pair.every((factor) => ownLine(perUnit, factor))) return false
  return !perUnit.byPair.some((own) => own.pair.every((factor) => pair.includes(factor)))
}

function lacksPillar(perUnit: Sensitivities, { greek, factor, sensitivity }: PillarGreek): boolean {
  const own = factor === undefined ? undefined : ownLine(perUnit, factor)
  if (sensitivity || (factor !== undefined && !own)) return false
  const whole = greek === 'rho' ? perUnit.rho : own?.[greek]
  const isSplit = perUnit.byPillar.some((line) => line.greek === greek && line.factor === factor)
  return !isSplit && whole?.value !== 0
}

function sumTables(total: Sensitivities, date?: IsoDate): Table[] {
  return [
    factorTable('Book by factor', total.byFactor),
    overallTable('Book as a whole', [total], 'Value'),
    pairTable('Book by pair of factors', total.byPair),
    pillarTable('Book by pillar', total.byPillar, date),
  ]
}

function bookTables(greeks: BookGreeks, date?: IsoDate): Table[] {
  const { total, partial } = greeks
  const [byFactor, overall, byPair, byPillar] = sumTables(total, date)
  return [
    withLacks(byFactor, total.byFactor, greeks, lacksFactor),
    withLacks(overall, [total], greeks, (own) => !(own.value && own.rho && own.theta && own.allCorrelations)),
    withLacks(byPair, total.byPair, greeks, lacksPair),
    withLacks(byPillar, total.byPillar, greeks, lacksPillar),
    ...(partial
      ? sumTables(partial.total, date).map((table) => ({
          ...table,
          title: partialTitle(table.title, partial.without),
        }))
      : []),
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

/** A missing bar would look like no risk, so where trades are missing the charts are of the rest, and say so. */
function factorCharts({ total, partial }: BookGreeks): Chart[] {
  const { byFactor } = partial?.total ?? total
  if (byFactor.length < 2) return []
  const names = byFactor.map(({ factor }) => factor)
  const chart = (title: string, label: string, greek: 'onePercentDelta' | 'vega'): Chart => ({
    type: 'plot',
    title: partial ? partialTitle(title, partial.without) : title,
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
      ...(isBook ? [BOOK_ERROR_NOTE] : []),
      ...(tables.some(hasLacks) ? [LACKS_NOTE] : []),
    ],
    tables: tables.filter((table) => table.rows.length > 0),
    charts: factorCharts(greeks),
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
    return [
      createSection(`Greeks: ${model.name} / ${rows[0].method}`, {
        ...content,
        warnings: priceWarnings(rows),
      }),
    ]
  })
}
