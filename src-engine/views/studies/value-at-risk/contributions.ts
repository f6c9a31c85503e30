// Who causes the shortfall, and what removing or adding a trade would do.
import { groupBy, unique } from '../../../base/collections'
import { dependentSum, type Estimate } from '../../../base/estimate'
import { formatCount, type NumberFormat } from '../../../base/format'
import type { Table } from '../../../schema/results/section'
import type { TailRisk, TradeRisk, ValueAtRiskResult } from '../../../schema/studies/value-at-risk'
import { ifFilled, tableOf, type Column } from '../../tables'

/** The most lines of a table of trades, of books, and of one label's values. */
const MAX_LINES = { trades: 40, books: 20, labels: 10 }

/** Some trades, and their part of the shortfall. */
interface Line {
  name: string
  trades: TradeRisk[]
  contribution: Estimate
}

const lineOf = (name: string, trades: TradeRisk[]): Line => ({
  name,
  trades,
  contribution: dependentSum(trades.map(({ contribution }) => contribution)),
})

/** The largest first. Of too many lines, those nearest zero become one, so that the column still sums to the shortfall. */
function ranked(lines: Line[], max: number): Line[] {
  const size = ({ contribution }: Line): number => Math.abs(contribution.value)
  const bySize = [...lines].sort((a, b) => size(b) - size(a))
  const rest = lines.length > max ? bySize.splice(max - 1) : []
  const shown = bySize.sort((a, b) => b.contribution.value - a.contribution.value)
  const others = rest.flatMap(({ trades }) => trades)
  return rest.length > 0 ? [...shown, lineOf(`The other ${formatCount(rest.length)}`, others)] : shown
}

function groupedBy(trades: TradeRisk[], key: (trade: TradeRisk) => string | undefined, max: number): Line[] {
  const groups = groupBy(trades, (trade) => [key(trade) ?? ''])
  return ranked(
    groups.map((group) => lineOf(key(group[0]) || '(none)', group)),
    max,
  )
}

function changeColumns<T>(
  book: TailRisk,
  money: NumberFormat,
  when: string,
  after: (line: T) => TailRisk | undefined,
): Column<T>[] {
  const change = (figure: keyof TailRisk) => (line: T) => {
    const risk = after(line)
    return risk && risk[figure].value - book[figure].value
  }
  return [
    [`VaR ${when}`, money, (line) => after(line)?.var],
    ['Change in VaR', money, change('var')],
    ['Change in shortfall', money, change('es')],
  ]
}

export function contributionTables(result: ValueAtRiskResult, money: NumberFormat): Table[] {
  const { trades, es } = result
  if (trades.length < 2) return []
  const parts: Column<Line>[] = [
    ['Contribution', money, ({ contribution }) => contribution],
    ['Share', 'percent', ({ contribution }) => (es.value > 0 ? contribution.value / es.value : null)],
  ]
  const count: Column<Line> = ['Trades', 'integer', (line) => line.trades.length]
  const alone = (line: Line): TradeRisk | undefined => (line.trades.length === 1 ? line.trades[0] : undefined)

  const byTrade = ranked(
    trades.map((trade) => lineOf(trade.trade, [trade])),
    MAX_LINES.trades,
  )
  const byBook = trades.some(({ book }) => book) ? groupedBy(trades, ({ book }) => book, MAX_LINES.books) : []
  const byLabel = unique(trades.flatMap(({ labels = {} }) => Object.keys(labels))).flatMap((label) =>
    groupedBy(
      trades,
      ({ labels = {} }) => (Object.hasOwn(labels, label) ? labels[label] : undefined),
      MAX_LINES.labels,
    ).map((line) => ({ ...line, label })),
  )
  return [
    tableOf('Shortfall by trade, and the effect of removing each', byTrade, [
      ['Trade', 'text', ({ name }) => name],
      ...ifFilled<Line>(byTrade, ['Book', 'text', (line) => alone(line)?.book]),
      ...parts,
      ...changeColumns<Line>(result, money, 'without it', (line) => alone(line)?.without),
    ]),
    tableOf('Shortfall by book', byBook, [['Book', 'text', ({ name }) => name], count, ...parts]),
    tableOf('Shortfall by label', byLabel, [
      ['Label', 'text', ({ label }) => label],
      ['Value', 'text', ({ name }) => name],
      count,
      ...parts,
    ]),
  ].filter(({ rows }) => rows.length > 0)
}

export function candidateTables(result: ValueAtRiskResult, money: NumberFormat): Table[] {
  if (result.candidates.length === 0) return []
  return [
    tableOf('The effect of adding each candidate', result.candidates, [
      ['Candidate', 'text', ({ trade }) => trade],
      ...changeColumns<TailRisk>(result, money, 'with it', (risk) => risk),
    ]),
  ]
}
