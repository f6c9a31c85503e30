import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import { LIMITS } from '../../base/limits'
import type { StudyDefinition, StudyResultBase } from './definition'
import { firstTradeAndModel, oneTradeFields, studyPathCount } from './fields'

export const payoffDistributionSchema = z.strictObject({
  ...oneTradeFields,
  type: z.literal('payoff-distribution'),
  paths: studyPathCount.max(LIMITS.sampledPayoffs).default(20_000),
  bins: z.int().min(2).max(LIMITS.studyValues).default(40),
})
export type PayoffDistributionStudy = z.infer<typeof payoffDistributionSchema>

export const PAYOFF_DISTRIBUTION: StudyDefinition<PayoffDistributionStudy> = {
  title: 'Payoff distribution',
  description: 'How often a trade pays, and how its discounted payoff is spread.',
  group: 'methods',
  initialFields: firstTradeAndModel,
}

export interface HistogramBin {
  from: number
  to: number
  count: number
}

/** Of one unit's discounted payoff. The statistics are over all paths, paying or not. */
export interface PayoffStatistics {
  mean: Estimate
  standardDeviation: number
  median: number
  percentile95: number
  percentile99: number
  maximum: number
  payingPaths: number
  /** Of the paying paths: bins of equal width, then one for the largest 0.5%, which may be empty. */
  histogram: HistogramBin[]
}

export interface PayoffDistributionResult extends StudyResultBase {
  /** Absent when no path paid. */
  statistics?: PayoffStatistics
}
