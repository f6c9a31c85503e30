import { z } from 'zod'
import { formatNumber } from '../../base/format'
import { quoteSchema } from '../market-data'
import { correlationSchema } from '../models/correlation-field'
import { parameterValuesSchema } from '../models/parameter-values'

const byParameter = z.record(z.string(), z.number())
const byFactor = <T extends z.ZodType>(entry: T): z.ZodRecord<z.ZodString, T> => z.record(z.string(), entry)

/** The dates that the returns came from. */
const windowSchema = z.strictObject({
  from: z.string(),
  to: z.string(),
  factors: z.array(z.string()),
  /** Dates in the window that some of the factors have and others lack. */
  datesLost: z.number(),
  /** What annualises a variance: 252 for daily data. */
  returnsPerYear: z.number(),
})
export type FitWindow = z.infer<typeof windowSchema>

/** A test is `passed` unless its p-value is below 1%. */
const testSchema = z.strictObject({ statistic: z.number(), pValue: z.number(), passed: z.boolean() })

/** Checks on the standardised residuals, which the model takes to be independent standard normals. */
const residualChecksSchema = z.strictObject({
  mean: z.number(),
  deviation: z.number(),
  skewness: z.number(),
  /** 3 for a normal distribution. */
  kurtosis: z.number(),
  ljungBox: testSchema,
  ljungBoxSquared: testSchema,
  jarqueBera: testSchema,
})
export type ResidualChecks = z.infer<typeof residualChecksSchema>

/** Why a quote takes no part in a fit. */
export const QUOTE_REASONS = {
  expired: 'Expires on or before the valuation date',
  strike: 'The strike is not above zero',
  side: 'The other type was chosen',
  'in-the-money': 'In the money',
  volume: 'Volume below the minimum',
  'no-bid': 'No bid',
  'no-ask': 'No ask',
  crossed: 'Bid above the ask',
  'below-intrinsic': 'Mid at or below the no-arbitrage minimum',
  'above-bound': 'Mid at or above the no-arbitrage maximum',
  exercised: 'Worth no more than its early exercise',
  far: 'Too far from the money to show a volatility',
  sparse: 'Too few quotes at this expiry',
  calendar: 'Its total variance is out of order with the other expiries',
  stale: 'Stale: far from the smile of the other quotes',
} as const
export type QuoteReason = keyof typeof QUOTE_REASONS

const quoteFitSchema = quoteSchema.extend({
  /** A date, except for a grid by tenor that has no date to count from. */
  expiry: z.string(),
  /** The mid's own Black-Scholes volatility, wherever it has one. */
  impliedVol: z.number().optional(),
  /** The early-exercise premium that was taken out of an American quote's bid and ask. */
  premium: z.number().optional(),
  /** The volatility of the fitted model's price, for a quote that counts. */
  fittedVol: z.number().optional(),
  leftOut: z.enum(Object.keys(QUOTE_REASONS) as [QuoteReason, ...QuoteReason[]]).optional(),
})
export type QuoteFit = z.infer<typeof quoteFitSchema>

const chainFitSchema = z.strictObject({
  quotesUsed: z.number(),
  /** Root mean square of the fitted price less the mid. */
  priceError: z.number(),
  /** Root mean square of the fitted volatility less the quote's own. */
  volError: z.number(),
  /**
   * The share of quotes priced between bid and ask. It counts every two-sided quote that the analyst chose and that
   * the fit was offered, those that it then left out too. Absent for a grid, and from results of format version 1.
   */
  insideShare: z.number().optional(),
  /** Every quote of the chosen expiry, or of the whole chain when none is chosen. */
  quotes: z.array(quoteFitSchema),
})
export type ChainFit = z.infer<typeof chainFitSchema>

/** What a calibration reports beside the parameters. All of it describes the fit, before anything typed overrides it. */
export const fitSchema = z.strictObject({
  /** Returns used. */
  observations: z.number().optional(),
  window: windowSchema.optional(),
  logLikelihood: z.number().optional(),
  aic: z.number().optional(),
  /** By factor, then by parameter. */
  estimates: byFactor(parameterValuesSchema).optional(),
  /** By factor, then by parameter. An estimate on a bound has none. */
  standardErrors: byFactor(byParameter).optional(),
  correlation: correlationSchema.optional(),
  /** The standard error of each entry of `correlation.matrix`. */
  correlationErrors: z.array(z.array(z.number())).optional(),
  persistence: byFactor(z.number()).optional(),
  /** Annual. */
  longRunVol: byFactor(z.number()).optional(),
  residuals: byFactor(residualChecksSchema).optional(),
  chains: byFactor(chainFitSchema).optional(),
  /** Fits to grids of volatilities. Each point is given as an option with no bid or ask. */
  surfaces: byFactor(chainFitSchema).optional(),
})
export type Fit = z.infer<typeof fitSchema>

export const LJUNG_BOX_LAGS = 10

/** What a factor's parameters imply. Volatilities are annual. */
export interface FactorProperties {
  startingVol: number
  /** Absent for an explosive GARCH factor, and for models without a long run. */
  longRunVol?: number
  /** GARCH, under the physical and the pricing measure. */
  persistence?: { physical: number; pricing: number }
  /** Heston: the variance never reaches zero if `drift`, 2κθ, is at least `diffusion`, ξ². */
  feller?: { drift: number; diffusion: number }
}

/** Completes "Feller's condition ...", with the two sides that it compares. */
export function describeFeller({ drift, diffusion }: NonNullable<FactorProperties['feller']>): string {
  const [verdict, relation] = drift >= diffusion ? ['holds', '≥'] : ['fails', '<']
  return `${verdict}: 2κθ = ${formatNumber(drift, 4)} ${relation} ξ² = ${formatNumber(diffusion, 4)}`
}
