// The scenarios of a value at risk: all of them as a histogram, and the worst with what moved.
import { listOf } from '../../../base/collections'
import { formatCount, formatNumber, type NumberFormat } from '../../../base/format'
import type { PlotSeries, Table } from '../../../schema/results/section'
import type { RiskDriver } from '../../../schema/studies/market-moves'
import type { ValueAtRiskResult } from '../../../schema/studies/value-at-risk'
import type { SectionContent } from '../../section'
import { tableOf } from '../../tables'

const MAX_BINS = 60
/** Of many scenarios, this share at each end is not drawn: a heavy tail would squeeze the rest into one bar. */
const UNDRAWN_SHARE = 0.0002
const MAX_MOVES = 4

export function pnlHistogram(result: ValueAtRiskResult): Pick<SectionContent, 'charts' | 'notes'> {
  const sorted = Float64Array.from(result.pnl, ({ value }) => value).sort()
  const undrawn = Math.floor(sorted.length * UNDRAWN_SHARE)
  const drawn = sorted.subarray(undrawn, sorted.length - undrawn)
  const [low, high] = [drawn[0], drawn[drawn.length - 1]]
  if (!(high > low)) return { charts: [], notes: ['Every scenario gives the same profit and loss.'] }

  const bins = Math.min(MAX_BINS, Math.ceil(2 * Math.sqrt(drawn.length)))
  const width = (high - low) / bins
  const counts = listOf(bins, () => 0)
  for (const value of drawn) counts[Math.min(bins - 1, Math.floor((value - low) / width))]++
  const marker = (name: string, mark: PlotSeries['mark'], loss: number): PlotSeries => ({
    name,
    mark,
    x: [-loss, -loss],
    y: [0, Math.max(...counts)],
  })
  return {
    charts: [
      {
        type: 'plot',
        title: 'Profit and loss in the scenarios',
        x: { label: `Profit and loss${result.currency ? `, ${result.currency}` : ''}`, scale: 'linear' },
        y: { label: 'Scenarios', scale: 'linear' },
        series: [
          { name: 'Scenarios', mark: 'bars', x: listOf(bins, (i) => low + (i + 0.5) * width), y: counts },
          marker('VaR', 'line', result.var.value),
          marker('Expected shortfall', 'dashed', result.es.value),
        ],
      },
    ],
    notes:
      undrawn > 0 ? [`The histogram leaves out the ${formatCount(undrawn)} most extreme at each end.`] : [],
  }
}

const signed = (value: number): string => `${value > 0 ? '+' : ''}${formatNumber(Number(value.toFixed(1)))}`

function moveWords(driver: RiskDriver, move: number): string {
  if (driver.kind === 'spot') return `${driver.factor} ${signed(100 * Math.expm1(move))}%`
  // A multiple, since a percentage of a volatility would be read as points.
  if (driver.kind === 'vol') return `${driver.factor} volatility ×${Math.exp(move).toFixed(2)}`
  const pillar = driver.pillar ? ` ${formatNumber(driver.pillar.time, 2)}y` : ''
  return `${driver.currency ?? 'domestic'}${pillar} rate ${signed(1e4 * move)} bp`
}

export function worstScenariosTables({ worst }: ValueAtRiskResult, money: NumberFormat): Table[] {
  if (worst.length === 0) return []
  const isDated = worst.every(({ date }) => date)
  return [
    tableOf(
      isDated ? 'The worst days' : 'The worst scenarios',
      worst.map((scenario, i) => ({ scenario, rank: i + 1 })),
      [
        isDated ? ['Date', 'text', ({ scenario }) => scenario.date] : ['Rank', 'integer', ({ rank }) => rank],
        [
          'Profit and loss',
          money,
          ({ scenario: { value, stdError, halfWidth } }) => ({ value, stdError, halfWidth }),
        ],
        [
          'What moved',
          'text',
          ({ scenario }) =>
            scenario.moves
              .slice(0, MAX_MOVES)
              .map(({ driver, move }) => moveWords(driver, move))
              .join(', '),
        ],
      ],
    ),
  ]
}
