import { z } from 'zod'
import { groupBy } from '../../base/collections'
import { finite } from '../../base/statistics'
import type { Method, Settings } from '../methods'
import { isPriced, type PricedRow, type Row } from './row'

export const DEFAULT_MARGIN_OF_ERROR = 0.01
const NORMAL_95 = 1.96

/** A method's cost and noise, by section V.2 of Teng and Zhao. A figure that has no meaning is absent. */
const meritSchema = z.strictObject({
  method: z.string(),
  /** Independent units: paths, pairs, rotations or randomised copies. */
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
export type Merit = z.infer<typeof meritSchema>

export const comparisonSchema = z.strictObject({
  trade: z.string(),
  model: z.string(),
  /** Relative to the price. */
  marginOfError: z.number(),
  methods: z.array(meritSchema),
})
export type Comparison = z.infer<typeof comparisonSchema>

export const PLAIN_MONTE_CARLO: Method = { name: 'Plain Monte Carlo', estimator: 'direct', sampler: 'random' }

export function isPlainMonteCarlo({ estimator, sampler }: Pick<Method, 'estimator' | 'sampler'>): boolean {
  return estimator === 'direct' && sampler === 'random'
}

/** False for a formula, and for a run in which no path paid: its error is a bound, and measures nothing. */
const hasNoise = ({ price }: PricedRow): boolean => price.stdError > 0 && price.value !== 0

/** How many times less variance a row has than plain Monte Carlo on as many paths. */
export function varianceRatio(row: PricedRow, plain: PricedRow | undefined): number | undefined {
  if (!plain || !hasNoise(plain) || !hasNoise(row)) return undefined
  return finite((plain.price.stdError / row.price.stdError) ** 2 * (plain.paths / row.paths))
}

/** The variance of one independent sample. */
export const sampleVariance = (row: PricedRow): number | undefined =>
  hasNoise(row) ? row.price.stdError ** 2 * (row.used.samples ?? 0) : undefined

/** Equation (18): the number of samples cancels between the time of one and the variance of one. */
export const efficiency = (row: PricedRow): number | undefined =>
  hasNoise(row) ? finite(1 / (row.priceSeconds * row.price.stdError ** 2)) : undefined

function meritOf(row: PricedRow, plain: PricedRow | undefined, marginOfError: number): Merit {
  const { samples } = row.used
  const cost = { method: row.method, seconds: row.priceSeconds }
  if (row.stopped === 'exact' || samples === undefined) return cost
  const variance = sampleVariance(row)
  if (variance === undefined) return { ...cost, samples }
  // Equation (21), with at least the two samples that an interval takes.
  const samplesNeeded = finite(
    Math.max(2, Math.ceil(variance * (NORMAL_95 / (marginOfError * row.price.value)) ** 2)),
  )
  return {
    ...cost,
    samples,
    variance,
    efficiency: efficiency(row),
    varianceRatio: varianceRatio(row, plain),
    efficiencyRatio: plain && finite((efficiency(row) ?? NaN) / (efficiency(plain) ?? NaN)),
    samplesNeeded,
    secondsNeeded: samplesNeeded && (samplesNeeded * row.priceSeconds) / samples,
  }
}

/** The prices of each trade and model that more than one method priced. */
export function rivalRows(rows: Row[]): PricedRow[][] {
  return groupBy(rows.filter(isPriced), (row) => [row.trade, row.model]).filter((group) => group.length > 1)
}

export function compareRivals(rivals: PricedRow[], settings: Settings): Comparison {
  const marginOfError = settings.marginOfError ?? DEFAULT_MARGIN_OF_ERROR
  const plain = rivals.find((row) => isPlainMonteCarlo(row.used))
  const [{ trade, model }] = rivals
  return { trade, model, marginOfError, methods: rivals.map((row) => meritOf(row, plain, marginOfError)) }
}

export function compareMethods(rows: Row[], settings: Settings): Comparison[] {
  return rivalRows(rows).map((rivals) => compareRivals(rivals, settings))
}
