import { COUPLINGS } from '../models/stochastic-volatility'
import { z } from 'zod'
import { warningsShape } from '../fields'
import { correlationSchema } from '../models/correlation-field'
import { parameterValuesSchema } from '../models/parameter-values'
import { MODEL_TYPES } from '../models/registry'
import { resolvedMarketSchema } from '../resolved-market'
import { comparisonSchema } from './comparison'
import { fitSchema } from './fit'
import { rowSchema } from './row'
import { sectionSchema } from './section'

const marketUsedSchema = resolvedMarketSchema.extend({
  /** Where each looked-up spot and rate came from. */
  notes: z.array(z.string()),
})
export type MarketUsed = z.infer<typeof marketUsedSchema>

const modelUsedSchema = z.strictObject({
  name: z.string(),
  type: z.enum(MODEL_TYPES),
  stepsPerYear: z.number().optional(),
  coupling: z.enum(COUPLINGS).optional(),
  factors: z.record(z.string(), parameterValuesSchema),
  correlation: correlationSchema.optional(),
  fit: fitSchema.optional(),
  notes: z.array(z.string()),
  ...warningsShape,
})
export type ModelUsed = z.infer<typeof modelUsedSchema>
export type ModelParameters = Pick<ModelUsed, 'name' | 'type' | 'factors' | 'correlation' | 'coupling'>

/** What `quantoscope run --json` prints. */
export const runResultSchema = z.strictObject({
  /** The version of Quantoscope that made these numbers. */
  engine: z.string(),
  market: marketUsedSchema,
  models: z.array(modelUsedSchema),
  /** By trade, then model, then method. */
  results: z.array(rowSchema),
  /** One for each trade and model that several methods priced. */
  comparisons: z.array(comparisonSchema).default([]),
  /** One for each study of the analysis, titled with its name. */
  studies: z.array(sectionSchema),
  /** Those that concern the market data. Models and rows carry their own. */
  ...warningsShape,
})
export type RunResult = z.infer<typeof runResultSchema>

/** The last results, as a saved file keeps them. A fingerprint of the inputs tells whether each is stale. */
export const savedResultsSchema = z.strictObject({
  run: z.strictObject({ fingerprint: z.string(), result: runResultSchema }).optional(),
  studies: z.array(z.strictObject({ fingerprint: z.string(), exhibit: sectionSchema })).default([]),
})
export type SavedResults = z.infer<typeof savedResultsSchema>
