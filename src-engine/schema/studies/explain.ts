import { z } from 'zod'
import type { Estimate } from '../../base/estimate'
import type { IsoDate } from '../../dates/date'
import { isoDate } from '../fields'
import { afterTradingDays } from '../products/trade-dates'
import { sharedDates } from '../roll/close-dates'
import type { BookStudyResult } from './book'
import type { StudyDefinition, StudyScope } from './definition'
import { bookFields, bookSize, initialBookFields } from './fields'

export const explainSchema = z.strictObject({
  ...bookFields,
  type: z.literal('explain'),
  /** Absent: the date before the last roll, with the typed inputs and trades of that day. */
  from: isoDate.optional(),
})
export type ExplainStudy = z.infer<typeof explainSchema>

export const startsAtLastRoll = (study: { type: string; from?: IsoDate }): boolean =>
  study.type === 'explain' && study.from === undefined

/** In the order in which the market is brought from the start to the end. */
export const MARKET_STEPS = ['time', 'spots', 'exchangeRates', 'volatility', 'correlation', 'rates'] as const
export const EXPLAIN_STEPS = [...MARKET_STEPS, 'trades'] as const
export type ExplainStep = (typeof EXPLAIN_STEPS)[number]

export const PREDICTING_GREEKS = ['theta', 'delta', 'gamma', 'vega', 'correlation', 'rho'] as const
export type PredictingGreek = (typeof PREDICTING_GREEKS)[number]

/** A position's change in value, or the book's: with quantities, in domestic currency, and positive for a gain. */
export interface Explanation {
  start: Estimate
  end: Estimate
  /** By the positions that were held at the start. */
  paid: Estimate
  /** end + paid - start, and the sum of the steps. */
  total: Estimate
  steps: Record<ExplainStep, Estimate>
  /** Each Greek at the start times the move since. */
  greeks: Record<PredictingGreek, Estimate>
  /** Their sum. */
  predicted: Estimate
  /** The total less the prediction and the `trades` step. */
  unexplained: Estimate
}

export interface TradeExplanation extends Explanation {
  trade: string
  /** Since the last roll. */
  change?: 'added' | 'changed' | 'removed'
}

export interface ExplainResult extends BookStudyResult {
  from: IsoDate
  to: IsoDate
  isSinceRoll: boolean
  /** The sum of `trades`. Absent where there are none. */
  book?: Explanation
  trades: TradeExplanation[]
  /** The trades that are in no figure. */
  missing: { trade: string; reason: string }[]
}

/** The last date before the valuation date on which every history has a close, or else the trading day before it. */
export function previousDate({ market }: StudyScope): IsoDate | undefined {
  const { date } = market
  if (date === undefined) return undefined
  const shared = sharedDates([...market.assets, ...market.currencies])
  return shared.findLast((own) => own < date) ?? afterTradingDays(date, -1, market)
}

export const EXPLAIN: StudyDefinition<ExplainStudy> = {
  title: 'Explain',
  description: 'Why the book’s value has changed, beside what its Greeks predicted.',
  group: 'risk',
  unavailableReason: ({ market }) =>
    market.date
      ? undefined
      : 'A change in value is between two dates. Set a valuation date on the Market screen.',
  initialFields(context) {
    const { lastRoll, market } = context
    const isRolled = lastRoll && lastRoll.market.date < (market.date ?? '')
    return { ...initialBookFields(context), from: isRolled ? undefined : previousDate(context) }
  },
  check({ from }, { market: { date }, lastRoll }, reportIssue) {
    if (date === undefined)
      return reportIssue([], 'explains the change up to the valuation date, and the market has none')
    if (from !== undefined && from >= date)
      reportIssue(['from'], `is ${from}, which is not before the valuation date ${date}`)
    if (from !== undefined) return
    if (!lastRoll) reportIssue(['from'], 'is missing, and the analysis has no record of a roll to start from')
    else if (lastRoll.market.date >= date)
      reportIssue(
        ['from'],
        `is missing, and the last roll was from ${lastRoll.market.date}, which is not before the valuation date ${date}`,
      )
  },
  priceCount: (study, scope) => bookSize(study, scope) * (EXPLAIN_STEPS.length + 2),
}
