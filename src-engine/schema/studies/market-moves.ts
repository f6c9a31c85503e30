// Where the scenarios of a value at risk, a backtest or a replayed stress come from.
import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { isoDate } from '../fields'
import { SAMPLERS } from '../methods'

/** One thing that a scenario moves. */
export type RiskDriver =
  /** By a log return. */
  | { kind: 'spot'; factor: string }
  /** By a log change, which `days` damps for a trade that matures later than that. */
  | { kind: 'vol'; factor: string; days?: number }
  /** By a change in the zero rate: of the domestic curve without `currency`, and of all of it without `pillar`. */
  | { kind: 'rate'; currency?: string; pillar?: { index: number; time: number } }

export const SCENARIO_KINDS = ['historical', 'filtered', 'normal', 'student'] as const

export const windowFields = {
  /** The latest returns up to the valuation date. Absent: 500, unless `from` or `to` is given. */
  window: z.int().min(2).max(LIMITS.scenarios).optional(),
  /** For `filtered`: the decay of the EWMA variance. */
  lambda: z.number().gt(0).lt(1).default(0.94),
}
export const DEFAULT_WINDOW = 500

export const marketMovesSchema = z.strictObject({
  scenarios: z.enum(SCENARIO_KINDS).default('historical'),
  ...windowFields,
  /** In place of `window`: all returns that end on these dates or between. */
  from: isoDate.optional(),
  to: isoDate.optional(),
  /** Each return spans so many common dates, and they overlap. */
  horizon: z.int().min(1).max(260).default(1),
  /** For `normal` and `student`: scenarios in all, their sampler, and the degrees of freedom. */
  count: z.int().min(100).max(LIMITS.scenarios).default(10_000),
  sampler: z.enum(SAMPLERS).default('sobol'),
  degrees: z.number().gt(2).max(1000).default(5),
})
export type MarketMoves = z.infer<typeof marketMovesSchema>

/** What the histories gave, and what they could not. */
export interface HistoryUsed {
  /** The dates on which the first and the last return end, and their number. */
  from: IsoDate
  to: IsoDate
  returns: number
  /** Dates inside the window that some history lacks, with the histories that lack each. */
  datesLeftOut: { date: IsoDate; lackedBy: string[] }[]
  /** Each risk of the book that has no history, in words such as "the volatility of IBM". */
  risksLeftOut: string[]
}
