import type { IsoDate } from '../dates/date'
import type { TradeLife } from '../schema/results/life-cycle'
import type { Payoff } from './payoff'

/** What a contract observes, when, and when it pays. Times are in years from the valuation date. */
export interface ContractSchedule {
  underlyings: string[]
  times: number[]
  /** The date of each time, or null for one that was given in years. Absent where all were. */
  dates?: (IsoDate | null)[]
  maturity: number
  /** The last payment. */
  payment: number
  /** Every time at which it may pay, for a payoff that has several. Earliest first. */
  payments?: number[]
  /** Whether the first underlying is also watched between the dates, so that the paths must record their steps. */
  isContinuous?: boolean
}

/** The schedule so many years on. What is observed or paid today stays so. */
export function scheduleAfter(contract: ContractSchedule, years: number): ContractSchedule {
  const earlier = (time: number): number => (time === 0 ? 0 : time - years)
  return {
    ...contract,
    times: contract.times.map(earlier),
    maturity: earlier(contract.maturity),
    payment: contract.payment - years,
    payments: contract.payments?.map(earlier),
  }
}

/** A term sheet resolved against the market: all that the models and estimators see of a trade. */
export interface ResolvedContract extends ContractSchedule {
  /** What one unit pays, in domestic currency. */
  payoff: Payoff
}

/** A trade on the valuation date: its past, and what is left of it. Without a contract, its life has a problem. */
export interface ResolvedTrade {
  life: TradeLife
  contract?: ResolvedContract
}
