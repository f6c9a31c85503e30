import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { CALENDARS } from '../dates/calendar'
import { annualRate, isoDate, name, positiveAmount } from './fields'
import {
  chainOptionsSchema,
  curveOptionsSchema,
  embeddedChainSchema,
  embeddedCurveSchema,
  embeddedSeriesSchema,
  embeddedSurfaceSchema,
  historyOptionsSchema,
  surfaceOptionsSchema,
} from './market-data'
import { dividendsSchema, forwardPillarsSchema, zeroPillarsSchema } from './pillars'

const fileName = z.string().min(1)

/** A history is named by `file`, or embedded as `data`: one of the two. */
export const historySchema = historyOptionsSchema.extend({
  file: fileName.optional(),
  data: embeddedSeriesSchema.optional(),
  series: z.string().optional(),
  /** Use one over each value. Embedded data stays as the file had it. */
  invert: z.boolean().optional(),
  /** Dates whose values the analyst has ruled out. */
  exclude: z.array(isoDate).max(LIMITS.seriesPoints).optional(),
})
export type History = z.infer<typeof historySchema>

/** An implied volatility such as the VIX, in any unit: only its log changes are used. */
const volHistorySchema = historySchema.extend({
  /** The term of its options. A trade that matures later moves less. Absent: every maturity moves alike. */
  days: z.number().positive().max(36_500).optional(),
})
export type VolHistory = z.infer<typeof volHistorySchema>

const CHAIN_CHOICES = {
  use: z.enum(['out-of-the-money', 'calls', 'puts']).default('out-of-the-money'),
  minVolume: z.number().min(0).default(0),
  /** Absent: European. */
  exercise: z.enum(['european', 'american']).optional(),
}

/** A list of chains stands for one chain of several files. Its choices come from the entries that make them. */
function asOneChain(input: unknown, context: z.RefinementCtx): unknown {
  if (!Array.isArray(input)) return input
  const chain: Record<string, unknown> = {}
  const file = input.map((entry: unknown) => {
    if (typeof entry !== 'object' || entry === null) return entry
    const fields = Object.entries(entry)
    for (const [key, value] of fields.filter(([key]) => key in CHAIN_CHOICES)) {
      if ((chain[key] ??= value) !== value)
        context.addIssue({
          code: 'custom',
          message: `gives different values of "${key}", and a chain takes one`,
        })
    }
    return Object.fromEntries(fields.filter(([key]) => !(key in CHAIN_CHOICES)))
  })
  return { ...chain, file }
}

/** `expiry` picks the quotes to use; absent, all are. Several files are merged, each with its own overrides. */
const chainUseSchema = chainOptionsSchema.extend({
  file: z
    .union([
      fileName,
      z
        .array(z.union([fileName, chainOptionsSchema.extend({ file: fileName })]))
        .min(1)
        .max(LIMITS.chainFiles),
    ])
    .optional(),
  data: embeddedChainSchema.optional(),
  ...CHAIN_CHOICES,
})
export type ChainUse = z.infer<typeof chainUseSchema>

/** A grid of implied volatilities. `strikes` settles what its strikes are, where the file does not. */
const surfaceUseSchema = surfaceOptionsSchema.extend({
  file: fileName.optional(),
  data: embeddedSurfaceSchema.optional(),
})
export type SurfaceUse = z.infer<typeof surfaceUseSchema>

export const RATE_BASES = [
  'discount',
  'bond-equivalent',
  'simple-360',
  'simple-365',
  'annual',
  'continuous',
] as const
const unit = z.enum(['percent', 'decimal'])

/** A flat rate read from a series on the valuation date, and converted from its quoting basis. */
const quotedRateSchema = z.strictObject({
  history: historySchema,
  basis: z.enum(RATE_BASES),
  unit,
  /** The instrument's term. The discount and simple bases need it. */
  days: z.int().min(1).max(36_500).optional(),
})
export type QuotedRate = z.infer<typeof quotedRateSchema>

/** A curve read from a file. `bond-equivalent` and `par-annual` are par yields, and the other bases zero rates. */
const quotedCurveSchema = z.strictObject({
  curve: curveOptionsSchema.extend({ file: fileName.optional(), data: embeddedCurveSchema.optional() }),
  basis: z.enum([...RATE_BASES, 'par-annual']),
  unit,
})
export type QuotedCurve = z.infer<typeof quotedCurveSchema>

const rateSchema = z.union([
  annualRate,
  quotedRateSchema,
  z.strictObject({ zero: zeroPillarsSchema }),
  quotedCurveSchema,
])
export type Rate = z.infer<typeof rateSchema>

const factorFields = {
  name,
  spot: positiveAmount.optional(),
  history: historySchema.optional(),
  /** Moves the factor's volatilities in the scenarios that come from histories. No price depends on it. */
  volHistory: volHistorySchema.optional(),
  /** Closes that the history lacks or has wrong. They win over it. */
  closes: z
    .array(z.strictObject({ date: isoDate, value: positiveAmount }))
    .max(LIMITS.seriesPoints)
    .optional(),
  chain: z.preprocess(asOneChain, chainUseSchema).optional(),
  surface: surfaceUseSchema.optional(),
}

const assetSchema = z.strictObject({
  ...factorFields,
  /** Absent: none, with a warning if the history shows dividends. `history` takes the last year's from it. */
  dividendYield: z.union([annualRate, z.literal('history')]).optional(),
  dividends: dividendsSchema.optional(),
  /** In place of the yield and dividends. `flat` is for a future, and `chain` takes them from put-call parity. */
  forwards: z.union([forwardPillarsSchema, z.enum(['flat', 'chain'])]).optional(),
  currency: name.optional(),
})
export type Asset = z.infer<typeof assetSchema>

/** `spot` is in domestic units per one foreign unit. */
const currencySchema = z.strictObject({ ...factorFields, rate: rateSchema })
export type Currency = z.infer<typeof currencySchema>

export const marketSchema = z.strictObject({
  date: isoDate.optional(),
  currency: name.optional(),
  /** That of a schedule which names none. Absent: weekdays. */
  calendar: z.enum(CALENDARS).optional(),
  /** Further dates on which every calendar is shut. */
  holidays: z.array(isoDate).max(LIMITS.holidays).optional(),
  rate: rateSchema,
  assets: z.array(assetSchema).max(LIMITS.factors),
  currencies: z.array(currencySchema).max(LIMITS.factors).default([]),
})
export type Market = z.infer<typeof marketSchema>

export const isQuotedRate = (rate: Rate): rate is QuotedRate => typeof rate !== 'number' && 'history' in rate
export const isQuotedCurve = (rate: Rate): rate is QuotedCurve => typeof rate !== 'number' && 'curve' in rate
