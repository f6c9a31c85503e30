import { formatNumber } from '../../base/format'
import type { Chart, Table } from '../../schema/results/section'
import type {
  PayoffDistributionResult,
  PayoffDistributionStudy,
  PayoffStatistics,
} from '../../schema/studies/payoff-distribution'
import type { SectionContent } from '../section'
import { tableOf } from '../tables'

function summaryTable(statistics: PayoffStatistics, paths: number): Table {
  return tableOf(
    'Summary',
    [statistics],
    [
      ['Mean', 'estimate', ({ mean }) => mean],
      ['Standard deviation', 'number', ({ standardDeviation }) => standardDeviation],
      ['Paths that pay', 'percent', ({ payingPaths }) => payingPaths / paths],
      ['Median', 'number', ({ median }) => median],
      ['95%', 'number', ({ percentile95 }) => percentile95],
      ['99%', 'number', ({ percentile99 }) => percentile99],
      ['Largest', 'number', ({ maximum }) => maximum],
    ],
  )
}

function histogramTable({ histogram, payingPaths }: PayoffStatistics, paths: number): Table {
  const bins = [{ from: 0, to: 0, count: paths - payingPaths }, ...histogram]
  return tableOf('Distribution of the discounted payoff', bins, [
    ['From', 'number', (bin) => bin.from],
    ['To', 'number', (bin) => bin.to],
    ['Paths', 'integer', (bin) => bin.count],
    ['Share', 'percent', (bin) => bin.count / paths],
  ])
}

function histogramChart({ histogram }: PayoffStatistics, paths: number): Chart {
  const bins = histogram.slice(0, -1)
  return {
    type: 'plot',
    title: 'Discounted payoff of the paths that pay',
    x: { label: 'Discounted payoff', scale: 'linear' },
    y: { label: 'Share of all paths', scale: 'linear', percent: true },
    series: [
      {
        name: 'Paths',
        mark: 'bars',
        x: bins.map(({ from, to }) => (from + to) / 2),
        y: bins.map(({ count }) => count / paths),
      },
    ],
  }
}

export function payoffDistributionView(
  { statistics }: PayoffDistributionResult,
  { trade, model, paths }: PayoffDistributionStudy,
): SectionContent {
  const subject = `One unit of ${trade} under ${model}, on ${formatNumber(paths)} simulated paths in the domestic pricing measure.`
  if (!statistics) return { notes: [subject], tables: [], charts: [] }
  return {
    notes: [
      subject,
      'The chart leaves out the paths that pay nothing and the largest 0.5% of the rest. The table has both, as its first and last rows.',
    ],
    charts: [histogramChart(statistics, paths)],
    tables: [summaryTable(statistics, paths), histogramTable(statistics, paths)],
  }
}
