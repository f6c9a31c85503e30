import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import type { StudyDefinition, StudyResultBase } from './definition'
import { factorNameList, firstTradeAndModel, oneTradeFields } from './fields'

/** A path fan that names no factors shows this many. */
export const FAN_FACTORS = 4
export const FAN_PERCENTILES = [5, 25, 50, 75, 95] as const
export type FanPercentile = (typeof FAN_PERCENTILES)[number]

export const pathFanSchema = z.strictObject({
  ...oneTradeFields,
  type: z.literal('path-fan'),
  factors: factorNameList,
  /** How many paths are drawn. The percentiles come from more. */
  paths: z.int().min(1).max(LIMITS.plottedPaths).default(30),
})
export type PathFanStudy = z.infer<typeof pathFanSchema>

export const PATH_FAN: StudyDefinition<PathFanStudy> = {
  title: 'Path fan',
  description: 'Simulated paths of the factors of a trade, with percentiles.',
  group: 'methods',
  initialFields: firstTradeAndModel,
}

/** One factor's levels. Each inner array follows the result's `times`. */
export interface FactorFan {
  factor: string
  paths: number[][]
  percentiles: Record<FanPercentile, number[]>
}

export interface PathFanResult extends StudyResultBase {
  /** In years. */
  times: number[]
  fans: FactorFan[]
  /** How many paths the percentiles come from. */
  simulatedPaths: number
  /** How many factors the trade simulates, shown or not. */
  simulatedFactors: number
}
