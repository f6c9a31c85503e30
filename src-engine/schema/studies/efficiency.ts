import { z } from 'zod'
import type { StudyDefinition } from './definition'
import { firstTradeAndModel, oneTradeFields } from './fields'
import { checkPathRange, sampleSizeFields, type RunsBySize } from './sample-size'

export const efficiencySchema = z.strictObject({
  ...oneTradeFields,
  type: z.literal('efficiency'),
  ...sampleSizeFields,
})
export type EfficiencyStudy = z.infer<typeof efficiencySchema>

export const EFFICIENCY: StudyDefinition<EfficiencyStudy> = {
  title: 'Variance and time',
  description: "Each method's variance and time against sample size.",
  group: 'methods',
  initialFields: firstTradeAndModel,
  check: checkPathRange,
}

/** Each row's `priceSeconds` is timed warm, on one thread. */
export type EfficiencyResult = RunsBySize
