import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { isoDate, right, time } from './fields'

export const FILE_KINDS = ['history', 'chain', 'curve', 'dividends', 'surface', 'correlation'] as const
export type FileKind = (typeof FILE_KINDS)[number]

export const TENOR_UNITS = ['days', 'weeks', 'months', 'years'] as const
export type TenorUnit = (typeof TENOR_UNITS)[number]

export const STRIKE_UNITS = ['absolute', 'percent-of-spot'] as const

/** Overrides for what the reader would otherwise detect from the file. */
export const readerOptionsSchema = z.strictObject({
  /** What to read the table as. */
  kind: z.enum(FILE_KINDS).optional(),
  encoding: z.string().max(40).optional(),
  separator: z.string().length(1).optional(),
  /** `roc` is year first in Taiwan's calendar; `ym` is a year and a month with no day. */
  dateOrder: z.enum(['dmy', 'mdy', 'ymd', 'roc', 'ym']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  sheet: z.string().optional(),
  /** The header of the column that holds the values. */
  column: z.string().optional(),
  dateColumn: z.string().optional(),
  /** The header of the column that tells the instruments of a long table apart. */
  symbolColumn: z.string().optional(),
  /** The expiry of a chain whose file gives none. */
  expiry: isoDate.optional(),
  /** Which underlying to read from a chain or a dividend list that holds several. */
  underlying: z.string().optional(),
  /** The unit of a curve's tenors or a grid's expiries, where they are bare numbers. */
  tenorUnit: z.enum(TENOR_UNITS).optional(),
  /** The unit of a grid's volatilities. */
  volUnit: z.enum(['percent', 'decimal']).optional(),
  /** What a grid's strikes are. */
  strikes: z.enum(STRIKE_UNITS).optional(),
})
export type ReaderOptions = z.infer<typeof readerOptionsSchema>
export type DateOrder = NonNullable<ReaderOptions['dateOrder']>
export type DecimalMark = NonNullable<ReaderOptions['decimal']>

/** Identifies the file that data came from, for a report. `name` has no folder. */
const sourceSchema = z.strictObject({ name: z.string(), bytes: z.int(), sha256: z.string() })
export type Source = z.infer<typeof sourceSchema>

/** The name of a source that came from the clipboard, and so is in no file. */
export const PASTED_TABLE = 'Pasted table'

/** One instrument's history: one value a date, oldest first, without missing values. */
export const seriesSchema = z.strictObject({
  name: z.string(),
  column: z.string(),
  dates: z.array(isoDate).max(LIMITS.seriesPoints),
  /** What returns are taken from: the adjusted close where the file has one. */
  values: z.array(z.number()).max(LIMITS.seriesPoints),
  /** The unadjusted closes, present only when `values` are adjusted. Null where the file has none that day. */
  closes: z.array(z.number().nullable()).max(LIMITS.seriesPoints).optional(),
})
export type Series = z.infer<typeof seriesSchema>

/** One option's quote. A null is a cell that the file leaves empty or lacks. */
export const quoteSchema = z.strictObject({
  expiry: isoDate,
  type: right,
  strike: z.number(),
  bid: z.number().nullable(),
  ask: z.number().nullable(),
  volume: z.number().nullable(),
})
export type Quote = z.infer<typeof quoteSchema>

/** An option chain, with the date and the spot that the file itself gives, if any. */
export const chainSchema = z.strictObject({
  date: isoDate.optional(),
  spot: z.number().optional(),
  quotes: z.array(quoteSchema).max(LIMITS.chainQuotes),
})
export type Chain = z.infer<typeof chainSchema>

/** What the reader said about the file travels with embedded data, so that a report can repeat it. */
const provenance = {
  source: sourceSchema,
  notes: z.array(z.string()).optional(),
  warnings: z.array(z.string()).optional(),
}

export const embeddedSeriesSchema = seriesSchema.extend(provenance)
export type EmbeddedSeries = z.infer<typeof embeddedSeriesSchema>

const ANY_TABLE = { encoding: true, separator: true, dateOrder: true, decimal: true, sheet: true } as const

/** The reader's overrides that each kind of data can need. */
export const historyOptionsSchema = readerOptionsSchema.pick({
  ...ANY_TABLE,
  kind: true,
  column: true,
  dateColumn: true,
  symbolColumn: true,
})
export const curveOptionsSchema = readerOptionsSchema.pick({
  ...ANY_TABLE,
  kind: true,
  column: true,
  tenorUnit: true,
})
export const surfaceOptionsSchema = readerOptionsSchema.pick({
  ...ANY_TABLE,
  kind: true,
  tenorUnit: true,
  volUnit: true,
  strikes: true,
})
export const chainOptionsSchema = readerOptionsSchema.pick({ ...ANY_TABLE, expiry: true, underlying: true })
export type ChainOptions = z.infer<typeof chainOptionsSchema>

export const embeddedChainSchema = chainSchema.extend({
  ...provenance,
  /** For a chain merged from several files: each of them, with how it was read. `source` is then the first. */
  parts: z
    .array(
      z.strictObject({
        source: sourceSchema,
        options: chainOptionsSchema,
        quotes: z.int().optional(),
        date: isoDate.optional(),
      }),
    )
    .max(LIMITS.chainFiles)
    .optional(),
})
export type EmbeddedChain = z.infer<typeof embeddedChainSchema>

const gridRows = (most: number): z.ZodArray<z.ZodArray<z.ZodNullable<z.ZodNumber>>> =>
  z.array(z.array(z.number().nullable()).max(LIMITS.pillars)).min(1).max(most)

/** Interest rates by tenor, as the file quotes them. */
export const curveSchema = z.strictObject({
  /** `label` is the file's own, such as "3 Mo". `time` is in years, or a date where the file gives maturity dates. */
  tenors: z
    .array(z.strictObject({ label: z.string(), time }))
    .min(1)
    .max(LIMITS.pillars),
  /** Rising. Absent for one undated curve, which has one row of values. */
  dates: z.array(isoDate).max(LIMITS.seriesPoints).optional(),
  /** By date, then by tenor. Null where the file is blank. */
  values: gridRows(LIMITS.seriesPoints),
  /** Present only where the file itself says so, as with a % sign. */
  unit: z.literal('percent').optional(),
})
export type CurveData = z.infer<typeof curveSchema>

export const embeddedCurveSchema = curveSchema.extend(provenance)
export type EmbeddedCurve = z.infer<typeof embeddedCurveSchema>

/** Implied volatilities by expiry and strike, with the date and the spot that the file itself gives, if any. */
export const surfaceSchema = z.strictObject({
  date: isoDate.optional(),
  spot: z.number().optional(),
  /** Dates, or years from the valuation date. */
  expiries: z.array(time).min(1).max(LIMITS.pillars),
  /** Rising. A percent of spot is 100 at the money. */
  strikes: z.array(z.number().positive()).min(1).max(LIMITS.pillars),
  /** Absent where the file does not say. The spot then settles it. */
  strikeUnit: z.enum(STRIKE_UNITS).optional(),
  /** Annual decimals, by expiry and then by strike. Null where the file is blank. */
  vols: gridRows(LIMITS.pillars),
})
export type SurfaceData = z.infer<typeof surfaceSchema>

export const embeddedSurfaceSchema = surfaceSchema.extend(provenance)
export type EmbeddedSurface = z.infer<typeof embeddedSurfaceSchema>

export function expiriesOf({ quotes }: Chain): string[] {
  return [...new Set(quotes.map(({ expiry }) => expiry))].sort()
}
