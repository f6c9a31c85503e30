import { z } from 'zod'
import { InputError } from '../base/errors'
import { CALENDARS } from '../dates/calendar'

const zeroCurveSchema = z.array(z.strictObject({ time: z.number(), rate: z.number() }))

/** An asset or a currency, with every number known. Times are years from the valuation date. */
const factorSchema = z.strictObject({
  name: z.string(),
  kind: z.enum(['asset', 'currency']),
  /** An asset's price in its own currency, or domestic units per one foreign unit. */
  spot: z.number(),
  /** An asset's dividend yield, or a currency's interest rate: with a `curve`, only its one-year zero rate. */
  yield: z.number(),
  /** A foreign asset's currency, which is itself a factor. Absent when domestic. */
  currency: z.string().optional(),
  /** A currency's continuously compounded zero rates, where they are not flat. */
  curve: zeroCurveSchema.optional(),
  /** Those still to come, earliest first. */
  dividends: z
    .array(z.strictObject({ time: z.number(), amount: z.number().optional(), share: z.number().optional() }))
    .optional(),
  /** Quoted forward prices, which replace the yield and dividends. Empty for a future, whose forwards are its spot. */
  forwards: z.array(z.strictObject({ time: z.number(), price: z.number() })).optional(),
})
export type Factor = z.infer<typeof factorSchema>

/** The market as the pricer sees it: no files, and no number left to look up. */
export const resolvedMarketSchema = z.strictObject({
  date: z.string().optional(),
  currency: z.string().optional(),
  calendar: z.enum(CALENDARS).optional(),
  holidays: z.array(z.string()).optional(),
  /** The domestic rate: with a `curve`, only its one-year zero rate. */
  rate: z.number(),
  curve: zeroCurveSchema.optional(),
  factors: z.array(factorSchema),
})

/** One factor's unadjusted closes up to the valuation date, oldest first. */
export interface Closes {
  dates: string[]
  values: number[]
  /** What a fixing of the valuation date takes. */
  spot?: number
  /** The dates whose closes the review of the history flags, and no typed close replaces. */
  flagged?: string[]
  /** The dates on which the closes jump as a split would make them. */
  splits?: string[]
  /** The history's column, where that says that its prices are adjusted and there is no other. */
  adjustedColumn?: string
  /** Says that a typed spot hides a different close. */
  hiddenClose?: string
}

/** `closes` is by factor. Results leave it out. */
export type ResolvedMarket = z.infer<typeof resolvedMarketSchema> & { closes?: Record<string, Closes> }

export function requireFactor(market: ResolvedMarket, name: string): Factor {
  const factor = market.factors.find((candidate) => candidate.name === name)
  if (!factor) throw new InputError(`"${name}" has no spot in the market.`, ['market'])
  return factor
}

export function withoutCloses<M extends ResolvedMarket>({
  closes: _closes,
  ...market
}: M): Omit<M, 'closes'> {
  return market
}
