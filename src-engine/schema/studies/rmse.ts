import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import { LIMITS } from '../../base/limits'
import { name } from '../fields'
import type { PricedRow } from '../results/row'
import type { StudyDefinition } from './definition'
import { tradeNameList } from './fields'
import { checkPathRange, sampleSizeFields, type SampleSizeResult } from './sample-size'

export const rmseSchema = z.strictObject({
  name,
  type: z.literal('rmse'),
  trades: tradeNameList.max(LIMITS.studyValues),
  model: name,
  ...sampleSizeFields,
  /** Independent runs at each size. */
  repeats: z.int().min(2).max(LIMITS.studyRepeats).default(16),
})
export type RmseStudy = z.infer<typeof rmseSchema>

export const RMSE: StudyDefinition<RmseStudy> = {
  title: 'Root mean square error',
  description: 'The error of repeated runs against sample size, on log axes, with the fitted rate.',
  group: 'methods',
  initialFields: ({ trades, models }) => ({ trades: [trades[0].name], model: models[0].name }),
  check: checkPathRange,
  priceCount(study, scope) {
    const sizes = Math.floor(Math.log2(study.maxPaths / study.minPaths)) + 1
    return study.trades.length * sizes * study.repeats * (study.methods ?? scope.methods).length
  },
}

/** y = scale × x^power. */
export interface PowerLaw {
  scale: number
  power: Estimate
}

/** One method's error at one sample size, over every trade and repeat. */
export interface RmsePoint {
  method: string
  paths: number
  rmse: number
  /** Absent when a reference price is zero. */
  relativeRmse?: number
}

export interface RmseCurve {
  points: RmsePoint[]
  /** RMSE against paths. Absent when fewer than three points stand clear of the reference's own error. */
  fit?: PowerLaw
}

export interface RmseResult extends SampleSizeResult {
  /** One for each simulated method. */
  curves: RmseCurve[]
  /** One for each trade. */
  references: PricedRow[]
}
