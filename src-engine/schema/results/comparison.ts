import { z } from 'zod'
import { groupBy } from '../../base/collections'
import { finite } from '../../base/statistics'
import type { Method, Settings } from '../methods'
import { isPriced, type PricedRow, type Row } from './row'

export const DEFAULT_MARGIN_OF_ERROR = 0.01
const NORMAL_95 = 1.96

/** A method's time and variance, by section V.2 of Teng and Zhao. A figure that has no meaning is absent. */
const methodEfficiencySchema = z.strictObject({
  method: z.string(),
  /** Independent units: paths, pairs, rotations or randomised QMC replications. */
  samples: z.number().optional(),
  /** Of one sample. */
  variance: z.number().optional(),
  seconds: z.number(),
  /** 1 / (seconds a sample × variance). */
  efficiency: z.number().optional(),
  /** Plain Monte Carlo's variance over this method's, path for path. */
  varianceRatio: z.number().optional(),
  /** This method's efficiency over plain Monte Carlo's. */
  efficiencyRatio: z.number().optional(),
  /** What it takes to bring the 95% half-width within the margin of error. */
  samplesNeeded: z.number().optional(),
  secondsNeeded: z.number().optional(),
})
export type MethodEfficiency = z.infer<typeof methodEfficiencySchema>

export const comparisonSchema = z.strictObject({
  trade: z.string(),
  model: z.string(),
  /** Relative to the price. */
  marginOfError: z.number(),
  methods: z.array(methodEfficiencySchema),
})
export type Comparison = z.infer<typeof comparisonSchema>

export const PLAIN_MONTE_CARLO: Method = { name: 'Plain Monte Carlo', estimator: 'direct', sampler: 'random' }

export function isPlainMonteCarlo({ estimator, sampler }: Pick<Method, 'estimator' | 'sampler'>): boolean {
  return estimator === 'direct' && sampler === 'random'
}

/** False for a formula, and for a run in which no path paid: its error is then a bound, not an estimate. */
const hasSamplingError = ({ price }: PricedRow): boolean => price.stdError > 0 && price.value !== 0

/** How many times less variance a row has than plain Monte Carlo on as many paths. */
export function varianceRatio(row: PricedRow, baseline: PricedRow | undefined): number | undefined {
  if (!baseline || !hasSamplingError(baseline) || !hasSamplingError(row)) return undefined
  return finite((baseline.price.stdError / row.price.stdError) ** 2 * (baseline.paths / row.paths))
}

/** The variance of one independent sample. */
export const sampleVariance = (row: PricedRow): number | undefined =>
  hasSamplingError(row) ? row.price.stdError ** 2 * (row.used.samples ?? 0) : undefined

/** Teng and Zhao's equation (18), 1 / (seconds a sample × variance a sample) = 1 / (seconds × standard error²). */
export const efficiency = (row: PricedRow): number | undefined =>
  hasSamplingError(row) ? finite(1 / (row.priceSeconds * row.price.stdError ** 2)) : undefined

function methodEfficiency(
  row: PricedRow,
  baseline: PricedRow | undefined,
  marginOfError: number,
): MethodEfficiency {
  const { samples } = row.used
  const cost = { method: row.method, seconds: row.priceSeconds }
  if (row.stopped === 'exact' || samples === undefined) return cost
  const variance = sampleVariance(row)
  if (variance === undefined) return { ...cost, samples }
  // Equation (21): n = variance × (1.96 / (margin × price))², and at least 2 so that there is an interval.
  const samplesNeeded = finite(
    Math.max(2, Math.ceil(variance * (NORMAL_95 / (marginOfError * row.price.value)) ** 2)),
  )
  return {
    ...cost,
    samples,
    variance,
    efficiency: efficiency(row),
    varianceRatio: varianceRatio(row, baseline),
    efficiencyRatio: baseline && finite((efficiency(row) ?? NaN) / (efficiency(baseline) ?? NaN)),
    samplesNeeded,
    secondsNeeded: samplesNeeded && (samplesNeeded * row.priceSeconds) / samples,
  }
}

/** The prices of each trade and model that more than one method priced. */
export function comparableRows(rows: Row[]): PricedRow[][] {
  return groupBy(rows.filter(isPriced), (row) => [row.trade, row.model]).filter((group) => group.length > 1)
}

export function compareRows(group: PricedRow[], settings: Settings): Comparison {
  const marginOfError = settings.marginOfError ?? DEFAULT_MARGIN_OF_ERROR
  const baseline = group.find((row) => isPlainMonteCarlo(row.used))
  const [{ trade, model }] = group
  return {
    trade,
    model,
    marginOfError,
    methods: group.map((row) => methodEfficiency(row, baseline, marginOfError)),
  }
}

export function compareMethods(rows: Row[], settings: Settings): Comparison[] {
  return comparableRows(rows).map((group) => compareRows(group, settings))
}
