import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { name } from '../fields'
import type { BookStudyResult } from './book'
import type { StudyDefinition } from './definition'
import { bookFields, initialBookFields } from './fields'
import { marketMovesSchema, type HistoryUsed, type RiskDriver } from './market-moves'

export const confidenceLevel = z.number().min(0.5).max(0.9999)

export const valueAtRiskSchema = z.strictObject({
  ...bookFields,
  type: z.literal('value-at-risk'),
  ...marketMovesSchema.shape,
  confidence: confidenceLevel.default(0.99),
  shortfallConfidence: confidenceLevel.default(0.975),
  /** Trades of the analysis that are kept out of the book, to see what adding each would do. */
  candidates: z.array(name).max(LIMITS.studyValues).optional(),
})
export type ValueAtRiskStudy = z.infer<typeof valueAtRiskSchema>

export const VALUE_AT_RISK: StudyDefinition<ValueAtRiskStudy> = {
  title: 'Value at risk',
  description: 'VaR and expected shortfall by full revaluation, and which trades cause them.',
  group: 'risk',
  initialFields: initialBookFields,
  check({ window, from, to }, _scope, reportIssue) {
    if (window !== undefined && (from ?? to) !== undefined)
      reportIssue(['window'], 'cannot stand beside from and to, which take its place')
    if (from && to && from > to) reportIssue(['from'], `is ${from}, after the window’s end ${to}`)
  },
}

/** Both are positive for a loss. */
export interface TailRisk {
  var: Estimate
  es: Estimate
}

export interface TradeRisk {
  trade: string
  book?: string
  labels?: Record<string, string>
  /** Its mean loss in the shortfall's scenarios. Those of all the trades sum to the shortfall. */
  contribution: Estimate
  /** The book's figures without it. */
  without: TailRisk
}

export interface ScenarioPnl extends Estimate {
  /** On which its return ends. Absent for a simulated scenario. */
  date?: IsoDate
}

/** How the trades were revalued. */
export interface RevaluationUsed {
  byFormula: number
  /** Simulated in every scenario. */
  simulated: number
  /** Simulated in the tail and in a spread of other scenarios, and interpolated in the rest. */
  interpolated: number
  /** The largest error of the book's interpolated profit and loss, in the scenarios that checked it. */
  largestError: number
}

/** Money is in domestic currency, with quantities. Every figure leaves out the trades that are `missing`. */
export interface ValueAtRiskResult extends BookStudyResult, TailRisk {
  value: Estimate
  trades: TradeRisk[]
  /** The book's figures with each candidate added. */
  candidates: ({ trade: string } & TailRisk)[]
  missing: { trade: string; reason: string }[]
  /** In the order of the scenarios. */
  pnl: ScenarioPnl[]
  /** The worst few, worst first, each with its largest moves, by their own standard deviations. */
  worst: (ScenarioPnl & { moves: { driver: RiskDriver; move: number }[] })[]
  /**
   * For historical scenarios: where the true quantile lies with 95% confidence, by order statistics, were the days
   * independent draws. Null above where there are too few days to bound it. The interval of `var` leaves this out.
   */
  quantileRange?: { low: number; high: number | null }
  history: HistoryUsed
  revaluation: RevaluationUsed
  /** What was done to the histories, in sentences. */
  notes: string[]
}
