import { groupBy } from '../base/collections'
import { BOOK_ERROR_NOTE, bookTotal, exact, scaled, type Estimate } from '../base/estimate'
import { MODELS, type ModelType } from '../schema/models/registry'
import { factorsOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import { isPriced, type Greeks, type Row } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Chart, Section, Table } from '../schema/results/section'
import { estimateSeries, ifFilled, tableOf, type Column } from './tables'

interface Position {
  name: string
  quantity: number
  /** The factors that the price depends on, in the market's order. */
  factors: Factor[]
  price?: Estimate
  greeks?: Greeks
}

type Figure = (position: Position) => Estimate | undefined

/** A line of a table. `total` gives a figure for one unit of a trade, or summed over the positions of the book. */
interface Line {
  trade?: string
  total: (figure: Figure) => Estimate | null | undefined
}
type FactorLine = Line & { factor: Factor }
type PairLine = Line & { pair: [string, string] }

const bookLine = (positions: Position[]): Line => ({
  total: (figure) => bookTotal(positions.map((held) => ({ quantity: held.quantity, figure: figure(held) }))),
})
const unitLine = (position: Position): Line => ({ trade: position.name, total: (figure) => figure(position) })

const tradeColumn = <T extends Line>(lines: T[]): Column<T>[] =>
  ifFilled(lines, ['Trade', 'text', (line) => line.trade])

function byFactor(line: FactorLine, greek: 'delta' | 'gamma' | 'vega' | 'foreignRho'): Estimate | undefined {
  return line.total(({ greeks }) => greeks?.[greek][line.factor.name]) ?? undefined
}

function onePercentMove(line: FactorLine): Estimate | undefined {
  const delta = byFactor(line, 'delta')
  return delta && scaled(delta, line.factor.spot / 100)
}

function factorTable(title: string, lines: FactorLine[]): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    ['Factor', 'text', (line) => line.factor.name],
    ['Delta', 'greek', (line) => byFactor(line, 'delta')],
    ['Delta × 1% of spot', 'greek', onePercentMove],
    ['Gamma', 'greek', (line) => byFactor(line, 'gamma')],
    ['Vega', 'greek', (line) => byFactor(line, 'vega')],
    ...ifFilled(lines, ['Foreign rho', 'greek', (line) => byFactor(line, 'foreignRho')]),
  ])
}

/** A trade on one factor has no correlation to move. */
const allCorrelations: Figure = ({ factors, greeks }) =>
  factors.length > 1 ? greeks?.allCorrelations : exact(0)

function overallTable(title: string, lines: Line[], valueLabel: string): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    [valueLabel, 'estimate', (line) => line.total(({ price }) => price)],
    ['Rho', 'greek', (line) => line.total(({ greeks }) => greeks?.rho)],
    ['Theta', 'greek', (line) => line.total(({ greeks }) => greeks?.theta)],
    ['All correlations', 'greek', (line) => line.total(allCorrelations)],
  ])
}

const toPair =
  ([a, b]: [string, string]): Figure =>
  ({ greeks }) =>
    greeks?.correlation[a]?.[b] ?? greeks?.correlation[b]?.[a]

function pairTable(title: string, lines: PairLine[]): Table {
  return tableOf(title, lines, [
    ...tradeColumn(lines),
    ['Factor', 'text', ({ pair }) => pair[0]],
    ['With', 'text', ({ pair }) => pair[1]],
    ['Correlation sensitivity', 'greek', ({ total, pair }) => total(toPair(pair))],
  ])
}

function pairsOf({ factors }: Position): [string, string][] {
  return factors.flatMap((a, i) => factors.slice(i + 1).map((b): [string, string] => [a.name, b.name]))
}

function bookFactorLines(positions: Position[], market: ResolvedMarket): FactorLine[] {
  return market.factors.flatMap((factor) => {
    const exposed = positions.filter(({ factors }) => factors.includes(factor))
    return exposed.length > 0 ? [{ ...bookLine(exposed), factor }] : []
  })
}

function bookTables(positions: Position[], factorLines: FactorLine[]): Table[] {
  const exposures = positions.flatMap((position) => pairsOf(position).map((pair) => ({ position, pair })))
  const pairLines = groupBy(exposures, ({ pair }) => pair)
    .filter((same) => same.some(({ position, pair }) => toPair(pair)(position)))
    .map((same) => ({ ...bookLine(same.map(({ position }) => position)), pair: same[0].pair }))
  return [
    factorTable('Book by factor', factorLines),
    overallTable('Book as a whole', [bookLine(positions)], 'Value'),
    pairTable('Book by pair of factors', pairLines),
  ]
}

function tradeTables(positions: Position[]): Table[] {
  return [
    factorTable(
      'One unit of each trade, by factor',
      positions.flatMap((held) => held.factors.map((factor) => ({ ...unitLine(held), factor }))),
    ),
    overallTable('One unit of each trade, as a whole', positions.map(unitLine), 'Price'),
    pairTable(
      'One unit of each trade, by pair of factors',
      positions.flatMap((held) =>
        pairsOf(held)
          .filter((pair) => toPair(pair)(held))
          .map((pair) => ({ ...unitLine(held), pair })),
      ),
    ),
  ]
}

function factorCharts(lines: FactorLine[]): Chart[] {
  if (lines.length < 2) return []
  const names = lines.map(({ factor }) => factor.name)
  const chart = (title: string, label: string, figures: (Estimate | undefined)[]): Chart => ({
    type: 'plot',
    title,
    x: { label: 'Factor', scale: 'category' },
    y: { label, scale: 'linear' },
    series: [estimateSeries(label, 'bars', names, figures)],
  })
  const vegas = lines.map((line) => byFactor(line, 'vega'))
  return [
    chart('Gain from a 1% rise in each spot', 'Delta × 1% of spot', lines.map(onePercentMove)),
    chart('Vega by factor', 'Vega', vegas),
  ]
}

/** The Greeks of `rows`, which are the trades' under one model by one method, and their totals for the book. */
export function greeksSection(
  { trades, market, modelType }: { trades: Trade[]; market: ResolvedMarket; modelType: ModelType },
  rows: Row[],
): Omit<Section, 'title' | 'warnings'> {
  const priced = new Map(rows.filter(isPriced).map((row) => [row.trade, row]))
  const positions = trades.map((trade): Position => {
    const { price, greeks } = priced.get(trade.name) ?? {}
    return { name: trade.name, quantity: trade.quantity, factors: factorsOf(trade, market), price, greeks }
  })
  const isBook = trades.length > 1 || trades.some(({ quantity }) => quantity !== 1)
  const factorLines = bookFactorLines(positions, market)
  const tables = [...(isBook ? bookTables(positions, factorLines) : []), ...tradeTables(positions)]
  return {
    notes: [
      `Figures are in ${market.currency ?? 'domestic currency'}, with 95% intervals. Delta and gamma are per 1.00 of the factor's spot, with any agreed exchange rate held. Vega, rho and the correlation sensitivities are per 1.00: divide by 100 for one point. Theta is per year. Five digits at most are shown: a copy, a CSV file or a workbook has them all.`,
      `Vega: ${MODELS[modelType].vegaMeaning}`,
      ...(isBook ? [BOOK_ERROR_NOTE, 'A total is left blank when a trade that it needs has no figure.'] : []),
    ],
    tables: tables.filter((table) => table.rows.length > 0),
    charts: factorCharts(factorLines),
  }
}

/** One exhibit for each model and method of a run that gave Greeks. */
export function runGreeksSections(trades: Trade[], result: RunResult): Section[] {
  return groupBy(result.results, (row) => [row.model, row.method]).flatMap((rows) => {
    const model = result.models.find(({ name }) => name === rows[0].model)
    if (!model || !rows.some((row) => isPriced(row) && row.greeks)) return []
    const exhibit = greeksSection({ trades, market: result.market, modelType: model.type }, rows)
    return [{ ...exhibit, title: `Greeks: ${model.name} / ${rows[0].method}`, warnings: [] }]
  })
}
