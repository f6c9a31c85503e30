import { warning } from '../base/warnings'
import { studentQuantile975 } from '../numerics/student'
import { samplePayoffs } from '../pricing/inspect'
import { MODELS } from '../schema/models/registry'
import type {
  HistogramBin,
  PayoffDistributionResult,
  PayoffDistributionStudy,
  PayoffStatistics,
} from '../schema/studies/payoff-distribution'
import { findByName, type StudyContext } from './context'
import { inBatches, quantile, sortedValues } from './simulated-values'

const BATCH_PATHS = 1024
const ONE_GRID = warning(
  'step-bias',
  'These paths are on one grid of time steps, so the interval of their mean leaves out the steps’ bias.',
)

/** The bins of equal width end at this quantile of the paying paths, so that a long tail does not flatten them. */
const BINNED_QUANTILE = 0.995

/** Bins of equal width up to `BINNED_QUANTILE`, then one bin for the tail, which may be empty. */
function histogram(sorted: Float64Array, count: number): HistogramBin[] {
  const [low, high] = [sorted[0], quantile(sorted, BINNED_QUANTILE)]
  const equal = high > low ? count : 1
  const width = (high - low) / equal
  const bins = Array.from({ length: equal }, (_, i) => ({
    from: low + i * width,
    to: low + (i + 1) * width,
    count: 0,
  }))
  bins.push({ from: high, to: sorted[sorted.length - 1], count: 0 })
  for (const value of sorted) {
    const index = width === 0 ? 0 : Math.min(equal - 1, Math.floor((value - low) / width))
    bins[value > high ? equal : index].count++
  }
  return bins
}

/** `payoffs` are in ascending order, and `paying` are those among them that are not zero. */
function payoffStatistics(payoffs: Float64Array, paying: Float64Array, bins: number): PayoffStatistics {
  const paths = payoffs.length
  const value = payoffs.reduce((sum, payoff) => sum + payoff, 0) / paths
  const deviation = Math.sqrt(payoffs.reduce((sum, payoff) => sum + (payoff - value) ** 2, 0) / (paths - 1))
  const stdError = deviation / Math.sqrt(paths)
  return {
    mean: { value, stdError, halfWidth: stdError * studentQuantile975(paths - 1) },
    standardDeviation: deviation,
    median: quantile(payoffs, 0.5),
    percentile95: quantile(payoffs, 0.95),
    percentile99: quantile(payoffs, 0.99),
    maximum: payoffs[paths - 1],
    payingPaths: paying.length,
    histogram: histogram(paying, bins),
  }
}

/** The distribution of one unit's discounted payoff over plain Monte Carlo paths. */
export async function runPayoffDistribution(
  study: PayoffDistributionStudy,
  context: StudyContext,
): Promise<PayoffDistributionResult> {
  const trade = findByName(context.analysis.trades, study.trade)
  const inputs = { market: context.market, model: findByName(context.models, study.model), trade }
  const batches = await inBatches(context, { total: study.paths, batch: BATCH_PATHS }, (size) =>
    samplePayoffs(inputs, size),
  )
  const payoffs = sortedValues(batches.flat())
  const paying = payoffs.filter((payoff) => payoff !== 0)
  if (paying.length === 0) {
    const message =
      'No path paid, so there is nothing to draw. That does not make the price zero: try more paths.'
    return { warnings: [warning('rare-payoff', message)] }
  }
  return {
    statistics: payoffStatistics(payoffs, paying, study.bins),
    warnings: MODELS[inputs.model.type].hasTimeStep ? [ONE_GRID] : [],
  }
}
