import type { IsoDate } from '../dates/date'
import type { Status, TimelineEvent } from '../schema/results/life-cycle'

/** Something that a move of the valuation date does to a trade. */
export interface TradeChange {
  trade: string
  /** Absent for a change of status that has no event, as when the date goes back. */
  date?: IsoDate
  /** `paid` is an amount that was certain before, and `repaid` one of the past that has become another. */
  what:
    | NonNullable<TimelineEvent['outcome']>
    | 'initial'
    | 'fixing'
    | 'matured-unknown'
    | 'paid'
    | 'repaid'
    | 'status'
  /** Fixings are listed together, under the date of the last. */
  count?: number
  level?: number
  isPerformance: boolean
  /** For the whole position, in domestic currency. */
  amount?: number
  /** The amount as it was, for `repaid`. */
  amountBefore?: number
  /** When the amount is paid, if that is later. */
  payment?: IsoDate
  /** On the new date. */
  status?: Status
}

export interface RollReview {
  /** By date. */
  changes: TradeChange[]
  /** Flagged points that the move brings in, and what the market and the trades newly warn of or lack. */
  warnings: string[]
}
