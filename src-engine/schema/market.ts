import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { annualRate, isoDate, name, positiveAmount } from './fields'
import { embeddedChainSchema, embeddedSeriesSchema, readerOptionsSchema } from './market-data'

/** A history is named by `file`, or embedded as `data`: one of the two. */
export const historySchema = readerOptionsSchema.omit({ expiry: true, underlying: true }).extend({
  file: z.string().min(1).optional(),
  data: embeddedSeriesSchema.optional(),
  series: z.string().optional(),
  /** Use one over each value. Embedded data stays as the file had it. */
  invert: z.boolean().optional(),
  /** Dates whose values the analyst has ruled out. */
  exclude: z.array(isoDate).max(LIMITS.seriesPoints).optional(),
})
export type History = z.infer<typeof historySchema>

/** `expiry` picks the quotes to use; absent, all are. */
const chainUseSchema = readerOptionsSchema
  .omit({ column: true, dateColumn: true, symbolColumn: true })
  .extend({
    file: z.string().min(1).optional(),
    data: embeddedChainSchema.optional(),
    use: z.enum(['out-of-the-money', 'calls', 'puts']).default('out-of-the-money'),
    minVolume: z.number().min(0).default(0),
  })
export type ChainUse = z.infer<typeof chainUseSchema>

/** A rate read from a series on the valuation date, and converted from its quoting basis. */
const quotedRateSchema = z.strictObject({
  history: historySchema,
  basis: z.enum(['discount', 'bond-equivalent', 'simple-360', 'simple-365', 'annual', 'continuous']),
  unit: z.enum(['percent', 'decimal']),
  /** The instrument's term. The discount and simple bases need it. */
  days: z.int().min(1).max(36_500).optional(),
})
export type QuotedRate = z.infer<typeof quotedRateSchema>

const rate = z.union([annualRate, quotedRateSchema])

const factorFields = {
  name,
  spot: positiveAmount.optional(),
  history: historySchema.optional(),
  chain: chainUseSchema.optional(),
}

const assetSchema = z.strictObject({
  ...factorFields,
  dividendYield: annualRate.default(0),
  currency: name.optional(),
})
export type Asset = z.infer<typeof assetSchema>

/** `spot` is in domestic units per one foreign unit. */
const currencySchema = z.strictObject({ ...factorFields, rate })
export type Currency = z.infer<typeof currencySchema>

export const marketSchema = z.strictObject({
  date: isoDate.optional(),
  currency: name.optional(),
  rate,
  assets: z.array(assetSchema).max(LIMITS.factors),
  currencies: z.array(currencySchema).max(LIMITS.factors).default([]),
})
export type Market = z.infer<typeof marketSchema>
