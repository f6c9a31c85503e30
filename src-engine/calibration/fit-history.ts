import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { listOf } from '../base/collections'
import { downsample } from '../base/statistics'
import { TRADING_DAYS } from '../dates/day-count'
import type { MarketFactor } from '../market/factor'
import type { Model } from '../schema/models/registry'
import type { FactorProperties } from '../schema/results/fit'
import type { ModelUsed } from '../schema/results/run-result'
import type { Chart, PlotSeries } from '../schema/results/section'
import { excessReturns } from './garch/calibrate'
import type { Filtered } from './garch/filter'
import { autocorrelations } from './garch/residuals'
import { varianceOf } from './moments'
import { fitterOf } from './registry'
import { commonSample, type Sample, type Window } from './sample'

const MAX_POINTS = 2600
const QUANTILE_POINTS = 200
/** A quantile plot draws each of this many points at either end, where the interest lies. */
const TAIL_POINTS = 25
const LAGS = 20

/** One factor's returns, with what a fitted GARCH model makes of them. */
export interface FactorHistory {
  name: string
  /** The date on which each return ends. */
  dates: string[]
  returns: number[]
  perYear: number
  filtered?: Filtered
}

/** The returns that some factors have in common in a window, or nothing where they have too few. */
export function historiesOf(
  model: ModelUsed,
  factors: MarketFactor[],
  window: Window & { returnsPerYear?: number },
): FactorHistory[] {
  const weekdaysOnly = window.returnsPerYear === TRADING_DAYS
  const requirement = { estimator: 'a chart', minReturns: 2, spacing: 'any', weekdaysOnly } as const
  const { sample } = commonSample(factors, new Set(factors.map(({ name }) => name)), window, requirement)
  return sample ? splitSample(model, sample) : []
}

function splitSample({ type, fit }: ModelUsed, sample: Sample): FactorHistory[] {
  const dates = sample.dates.slice(1)
  return excessReturns(sample).map((excess, i) => {
    const { name } = sample.factors[i]
    const estimates = fit?.estimates?.[name]
    const filtered = estimates && fitterOf(type)?.filter?.(estimates, excess)
    return { name, dates, returns: sample.returns[i], perYear: sample.frequency.perYear, filtered }
  })
}

/** Each day's EWMA, from the returns up to it. */
function runningEwma(returns: number[], lambda: number): number[] {
  let squares = 0
  let weights = 0
  return returns.map((value) => (squares = lambda * squares + value ** 2) / (weights = lambda * weights + 1))
}

function varianceHistory(
  { returns, perYear, filtered }: FactorHistory,
  model: Model,
): { name: string; at(t: number): number | null } {
  if (filtered) return { name: 'Filtered by the fit', at: (t) => filtered.variances[t + 1] }
  const decay = fitterOf(model.type)?.ewmaDecay?.(model)
  if (decay !== undefined) {
    const variances = runningEwma(returns, decay)
    return { name: `EWMA, decay ${decay}`, at: (t) => variances[t] }
  }
  const span = Math.min(Math.max(Math.round(perYear / 12), 12), Math.max(2, Math.floor(returns.length / 2)))
  return {
    name: `Realised over ${span} returns`,
    at: (t) => (t + 1 < span ? null : varianceOf(returns.slice(t + 1 - span, t + 1), { type: 'historical' })),
  }
}

/** A factor's annual volatility through the window, against the level that the model takes. */
export function volatilityChart(history: FactorHistory, model: Model, properties?: FactorProperties): Chart {
  const { dates, perYear } = history
  const { name, at } = varianceHistory(history, model)
  const days = downsample(
    listOf(dates.length, (t) => t),
    MAX_POINTS,
  )
  const vols = days.map(at).map((variance) => variance && Math.sqrt(variance * perYear))
  const series: PlotSeries[] = [{ name, mark: 'line', x: days.map((t) => dates[t]), y: vols }]
  if (properties) {
    const level = properties.longRunVol ?? properties.startingVol
    const label = properties.longRunVol === undefined ? 'Model' : 'Model, long run'
    series.push({ name: label, mark: 'dashed', x: [dates[0], dates[dates.length - 1]], y: [level, level] })
  }
  return {
    type: 'plot',
    title: `Volatility of ${history.name}`,
    x: { label: 'Date', scale: 'date' },
    y: { label: 'Annual volatility', scale: 'linear', percent: true },
    series,
  }
}

function quantileChart(name: string, shocks: number[]): Chart {
  const sorted = [...shocks].sort((a, b) => a - b)
  const every = listOf(sorted.length, (k) => k)
  const middle = downsample(every.slice(TAIL_POINTS, -TAIL_POINTS), QUANTILE_POINTS)
  const ranks = [...every.slice(0, TAIL_POINTS), ...middle, ...every.slice(-TAIL_POINTS)]
  const x = ranks.map((k) => normalQuantile((k + 0.5) / sorted.length, 0, 1))
  const ends = [x[0], x[x.length - 1]]
  return {
    type: 'plot',
    title: `Residuals of ${name} against the normal`,
    x: { label: 'Normal quantile', scale: 'linear' },
    y: { label: 'Residual', scale: 'linear' },
    series: [
      { name: 'Residuals', mark: 'points', x, y: ranks.map((k) => sorted[k]) },
      { name: 'Normal', mark: 'dashed', x: ends, y: ends },
    ],
  }
}

function clusteringChart(name: string, returns: number[], shocks: number[]): Chart {
  const series = (label: string, values: number[]): PlotSeries => ({
    name: label,
    mark: 'bars',
    x: listOf(LAGS, (k) => String(k + 1)),
    y: autocorrelations(
      values.map((value) => value ** 2),
      LAGS,
    ),
  })
  return {
    type: 'plot',
    title: `Volatility clustering of ${name}, before and after the fit`,
    x: { label: 'Lag in days', scale: 'category' },
    y: { label: 'Autocorrelation', scale: 'linear' },
    series: [series('Squared returns', returns), series('Squared residuals', shocks)],
  }
}

export function residualCharts({ name, returns, filtered }: FactorHistory): Chart[] {
  if (!filtered) return []
  const shocks = Array.from(filtered.shocks)
  return [quantileChart(name, shocks), clusteringChart(name, returns, shocks)]
}

/** The returns that a model was fitted to. */
export function fittedHistories(model: ModelUsed, factors: MarketFactor[]): FactorHistory[] {
  const window = model.fit?.window
  return window
    ? historiesOf(
        model,
        factors.filter(({ name }) => window.factors.includes(name)),
        window,
      )
    : []
}
