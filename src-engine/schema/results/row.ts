import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import { time, warningsShape } from '../fields'
import { CONSTRUCTIONS, ESTIMATORS, INVERSES, RANDOMIZATIONS, SAMPLERS } from '../methods'
import { lifeCycleShape } from './life-cycle'

export const estimateSchema = z.strictObject({
  value: z.number(),
  stdError: z.number(),
  halfWidth: z.number(),
}) satisfies z.ZodType<Estimate>

const byFactor = z.record(z.string(), estimateSchema)

/** One Greek for each pillar of a term structure that the price depends on. `time` is the pillar's, in years. */
const byPillar = z.array(estimateSchema.extend({ time: z.number() }))
export type PillarGreeks = z.infer<typeof byPillar>

/** Derivatives of one unit's price, in domestic currency. One that cannot be taken is absent, with a warning. */
const greeksSchema = z.strictObject({
  /** Per 1.00 of the factor's spot. */
  delta: byFactor,
  gamma: byFactor,
  /** Per 1.00 of annual volatility. Each model's `vegaMeaning` says what moves under each model. */
  vega: byFactor,
  /** Per 1.00 of the domestic rate. */
  rho: estimateSchema.optional(),
  /** Per 1.00 of each foreign currency's rate. */
  foreignRho: byFactor,
  /** Per year that passes, all else held. */
  theta: estimateSchema.optional(),
  /** Per 1.00 of one pair's correlation. Each pair appears once. */
  correlation: z.record(z.string(), byFactor),
  /** Per 1.00 added to every correlation at once. */
  allCorrelations: estimateSchema.optional(),
  /** Rho, foreign rho and vega split by pillar, where there is a curve. Each splits its total. */
  rhoByPillar: byPillar.optional(),
  foreignRhoByPillar: z.record(z.string(), byPillar).optional(),
  vegaByPillar: z.record(z.string(), byPillar).optional(),
})
export type Greeks = z.infer<typeof greeksSchema>

/** The method as it ran, with the defaults and the choices of `auto` filled in. */
const methodUsedSchema = z.strictObject({
  estimator: z.enum(ESTIMATORS),
  sampler: z.enum(SAMPLERS).optional(),
  samples: z.number().optional(),
  points: z.number().optional(),
  randomization: z.enum(RANDOMIZATIONS).optional(),
  construction: z.enum(CONSTRUCTIONS).optional(),
  inverse: z.enum(INVERSES).optional(),
  /** On automatic time steps: their number, and the part of the price's half-width that bounds their bias. */
  steps: z.number().optional(),
  biasBound: z.number().optional(),
  /** The same in a sentence. */
  description: z.string(),
})
export type MethodUsed = z.infer<typeof methodUsedSchema>

const rowKey = {
  trade: z.string(),
  model: z.string(),
  method: z.string(),
  ...lifeCycleShape,
  ...warningsShape,
}

/** How a note that still lives may end, under the pricing measure. */
const outlookSchema = z.strictObject({
  /** For each date to come on which it can be called. `time` is as the term sheet has it. */
  calls: z.array(z.strictObject({ time, chance: estimateSchema })),
  /** The chance of a call on any of them. */
  called: estimateSchema,
  /** The chance that it repays less than its notional. */
  loss: estimateSchema,
  /** The expected years from the valuation date to its last observation. */
  life: estimateSchema,
})
export type Outlook = z.infer<typeof outlookSchema>

const pricedRowSchema = z.strictObject({
  ...rowKey,
  price: estimateSchema,
  greeks: greeksSchema.optional(),
  outlook: outlookSchema.optional(),
  /** On typed time steps, the scheme's price less the continuous-time price. */
  stepBias: estimateSchema.optional(),
  used: methodUsedSchema,
  paths: z.number(),
  /** All of this row's work. Rows that share paths each count the shared work. */
  seconds: z.number(),
  /** The part of `seconds` that the price took, set-up included. Methods are compared on it, timed warm. */
  priceSeconds: z.number(),
  stopped: z.enum(['tolerance', 'exact', 'samples', 'time']),
})
export type PricedRow = z.infer<typeof pricedRowSchema>

/** A method that does not apply to a trade, or a run that overflowed. */
const failedRowSchema = z.strictObject({ ...rowKey, error: z.string() })

export const rowSchema = z.union([pricedRowSchema, failedRowSchema])
export type Row = z.infer<typeof rowSchema>

export function isPriced(row: Row): row is PricedRow {
  return 'price' in row
}

export interface Progress {
  /** What is being worked on, in words. */
  label: string
  /** From 0 to 1, over the whole request. */
  fraction: number
  /** The estimate so far of the row in hand. */
  running?: { trade: string; model: string; method: string; price: Estimate; paths: number }
  /** Rows finished since the last message. */
  rows?: Row[]
}
