import { formatNumber } from '../base/format'
import { studentMultiplier } from '../numerics/student'
import { samplePayoffs } from '../pricing/inspect'
import type { Chart, Table } from '../schema/results/section'
import type { StudyOf } from '../schema/studies/registry'
import { tableOf } from '../views/tables'
import { named, type Findings, type Job } from './context'
import { inBatches, quantile, sortedValues } from './simulated-values'

const BATCH_PATHS = 1024
/** The equal bins reach this far up the paying paths. The rest fall in one long bin that is not drawn. */
const BINNED_SHARE = 0.995

interface Bin {
  from: number
  to: number
  count: number
}

/** Equal bins over all but the top of the sorted values, then one bin for that top, which may be empty. */
function histogram(sorted: Float64Array, count: number): Bin[] {
  const [low, high] = [sorted[0], quantile(sorted, BINNED_SHARE)]
  const equal = high > low ? count : 1
  const width = (high - low) / equal
  const bins = Array.from({ length: equal }, (_, i) => ({
    from: low + i * width,
    to: low + (i + 1) * width,
    count: 0,
  }))
  bins.push({ from: high, to: sorted[sorted.length - 1], count: 0 })
  for (const value of sorted) {
    const place = width === 0 ? 0 : Math.min(equal - 1, Math.floor((value - low) / width))
    bins[value > high ? equal : place].count++
  }
  return bins
}

function summaryTable(payoffs: Float64Array, paying: number): Table {
  const paths = payoffs.length
  const value = payoffs.reduce((sum, payoff) => sum + payoff, 0) / paths
  const deviation = Math.sqrt(payoffs.reduce((sum, payoff) => sum + (payoff - value) ** 2, 0) / (paths - 1))
  const stdError = deviation / Math.sqrt(paths)
  return tableOf(
    'Summary',
    [payoffs],
    [
      ['Mean', 'estimate', () => ({ value, stdError, halfWidth: stdError * studentMultiplier(paths - 1) })],
      ['Standard deviation', 'number', () => deviation],
      ['Paths that pay', 'percent', () => paying / paths],
      ['Median', 'number', () => quantile(payoffs, 0.5)],
      ['95%', 'number', () => quantile(payoffs, 0.95)],
      ['99%', 'number', () => quantile(payoffs, 0.99)],
      ['Largest', 'number', () => payoffs[paths - 1]],
    ],
  )
}

function histogramChart(bins: Bin[], paths: number): Chart {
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

/** How one unit's discounted payoff is spread over plain Monte Carlo paths. */
export async function payoffDistribution(study: StudyOf<'payoff-distribution'>, job: Job): Promise<Findings> {
  const trade = named(job.analysis.trades, study.trade)
  const setting = { market: job.market, model: named(job.models, study.model), trade }
  const batches = await inBatches(job, { total: study.paths, batch: BATCH_PATHS }, (size) =>
    samplePayoffs(setting, size),
  )
  const payoffs = sortedValues(batches.flat())
  const paying = payoffs.filter((payoff) => payoff !== 0)
  const subject = `One unit of ${trade.name} under ${setting.model.name}, on ${formatNumber(study.paths)} simulated paths in the domestic pricing measure.`
  if (paying.length === 0) {
    const warning =
      'No path paid, so there is nothing to draw. That does not make the price zero: try more paths.'
    return { notes: [subject], warnings: [warning], tables: [], charts: [] }
  }

  const bins = histogram(paying, study.bins)
  const lines = [{ from: 0, to: 0, count: payoffs.length - paying.length }, ...bins]
  return {
    notes: [
      subject,
      'The chart leaves out the paths that pay nothing and the largest 0.5% of the rest. The table has both, as its first and last rows.',
    ],
    warnings: [],
    charts: [histogramChart(bins.slice(0, -1), study.paths)],
    tables: [
      summaryTable(payoffs, paying.length),
      tableOf('Distribution of the discounted payoff', lines, [
        ['From', 'number', (bin) => bin.from],
        ['To', 'number', (bin) => bin.to],
        ['Paths', 'integer', (bin) => bin.count],
        ['Share', 'percent', (bin) => bin.count / study.paths],
      ]),
    ],
  }
}
