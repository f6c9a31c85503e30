import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import type { BookStudyResult } from './book'
import type { StudyDefinition } from './definition'
import { bookFields, initialBookFields } from './fields'
import { windowFields, type HistoryUsed } from './market-moves'
import { confidenceLevel } from './value-at-risk'

export const backtestSchema = z.strictObject({
  ...bookFields,
  type: z.literal('backtest'),
  scenarios: z.enum(['historical', 'filtered']).default('historical'),
  ...windowFields,
  /** The latest days up to the valuation date. Each is set against the VaR of the window before it. */
  days: z.int().min(2).max(LIMITS.backtestDays).default(250),
  confidence: confidenceLevel.default(0.99),
})
export type BacktestStudy = z.infer<typeof backtestSchema>

export const BACKTEST: StudyDefinition<BacktestStudy> = {
  title: 'Backtest',
  description: 'How often today’s book would have lost more than its VaR, with Basel’s zone.',
  group: 'risk',
  initialFields: initialBookFields,
}

export type BaselZone = 'green' | 'amber' | 'red'

/** A likelihood ratio, and its p-value by chi-square with one degree of freedom. */
export interface CoverageTest {
  statistic: number
  pValue: number
}

export interface BacktestDay {
  date: IsoDate
  pnl: Estimate
  /** That of the window before it, positive for a loss. */
  var: Estimate
  isException: boolean
  /** Whether the loss and the VaR differ by less than the error of their revaluation. */
  isClose: boolean
}

export interface BacktestResult extends BookStudyResult {
  /** Oldest first. Fewer than asked for where the histories are too short. */
  days: BacktestDay[]
  exceptions: number
  kupiec: CoverageTest
  christoffersen: CoverageTest
  zone: BaselZone
  /** The fewest exceptions of each of these zones, in so many days. */
  zoneStarts: Record<Exclude<BaselZone, 'green'>, number>
  /** The trades that every figure leaves out. */
  missing: { trade: string; reason: string }[]
  /** Of the days and the window before them. */
  history: HistoryUsed
  notes: string[]
}
