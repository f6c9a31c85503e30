import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { marketSchema } from './market'
import { methodSchema, settingsSchema } from './methods'
import { modelSchema } from './models/registry'
import { tradeSchema } from './products/registry'
import { savedResultsSchema } from './results/run-result'
import { lastRollSchema } from './roll/last-roll'
import { studySchema } from './studies/registry'

export const FORMAT_VERSION = 2

/** The shape of the analysis file. `parseAnalysis` adds the checks that span fields. */
export const analysisSchema = z.strictObject({
  version: z.literal(FORMAT_VERSION),
  title: z.string().max(LIMITS.nameLength).optional(),
  description: z.string().max(10_000).optional(),
  market: marketSchema,
  models: z.array(modelSchema).max(LIMITS.models),
  trades: z.array(tradeSchema).max(LIMITS.trades),
  methods: z
    .array(methodSchema)
    .max(LIMITS.methods)
    .default([{ name: 'auto', estimator: 'auto' }]),
  studies: z.array(studySchema).max(LIMITS.studies).default([]),
  settings: settingsSchema.prefault({}),
  lastRoll: lastRollSchema.optional(),
  saved: savedResultsSchema.optional(),
})
export type Analysis = z.infer<typeof analysisSchema>
