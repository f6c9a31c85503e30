import { z } from 'zod'
import { TRADE_COLUMNS, type TradeColumn } from '../schema/products/columns'
import type { Trade } from '../schema/products/registry'

/** What to do with each column whose header is in doubt: read it as a term, keep it as a label, or leave it out. */
export const columnChoicesSchema = z.array(
  z.strictObject({ header: z.string(), use: z.enum([...TRADE_COLUMNS, 'label', 'ignore']) }),
)
export type ColumnChoice = z.infer<typeof columnChoicesSchema>[number]

/** A column that names no term, but looks like one. */
export interface DoubtfulColumn {
  header: string
  /** What it may have been meant for, likeliest first. */
  terms: TradeColumn[]
  /** Absent until it is chosen. */
  use?: ColumnChoice['use']
}

/** One term or label, as a list's cells have it. Null where the trade has none. */
export interface TermChange {
  term: string
  before: string | number | null
  after: string | number | null
}

/** How a list of trades differs from the book, by name. While a column is in doubt, no row is read. */
export interface TradeImport {
  added: Trade[]
  /** Each trade as it would be. */
  changed: { trade: Trade; changes: TermChange[] }[]
  unchanged: string[]
  /** The book's trades that no row names. A trade whose row failed is not among them. */
  missing: string[]
  /** False while a failed row names no trade of the book, since it may have been meant for a missing one. */
  canRemoveMissing: boolean
  /** Rows that could not be taken, counted from 1 as a spreadsheet does. `inBook` marks a trade that stays as it is. */
  failures: { row: number; name: string; reason: string; inBook: boolean }[]
  /** The file's own columns, which are kept as labels. */
  labels: string[]
  doubts: DoubtfulColumn[]
  warnings: string[]
}
