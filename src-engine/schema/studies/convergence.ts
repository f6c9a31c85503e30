import { z } from 'zod'
import type { StudyDefinition } from './definition'
import { firstTradeAndModel, oneTradeFields } from './fields'
import { checkPathRange, sampleSizeFields, type RunsBySize } from './sample-size'

export const convergenceSchema = z.strictObject({
  ...oneTradeFields,
  type: z.literal('convergence'),
  ...sampleSizeFields,
})
export type ConvergenceStudy = z.infer<typeof convergenceSchema>

export const CONVERGENCE: StudyDefinition<ConvergenceStudy> = {
  title: 'Convergence',
  description: 'Price and interval against sample size, for each method.',
  group: 'methods',
  initialFields: firstTradeAndModel,
  check: checkPathRange,
}

export type ConvergenceResult = RunsBySize
