import type { IsoDate } from '../dates/date'
import type { Time } from '../dates/day-count'
import type { Barrier } from '../schema/products/barrier'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import type { TradeLife } from '../schema/results/life-cycle'
import type { Ledger } from './ledger'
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

/** A line of a payoff diagram. */
export interface DiagramLine<T> {
  name: string
  trade: T
  /** Levels as multiples of today's, by factor. */
  moves?: Map<string, number>
}

/** How a product's term sheet becomes a contract. Its `ProductDefinition` has checked the terms. */
export interface ProductContract<T> {
  /** Replays the past into the ledger, and returns what is left. Throws an `InputError` for a missing close or a bad date. */
  resolve(trade: T, ledger: Ledger): ResolvedContract
  /** No earlier than its last payment, where that is not its `payment`. */
  lastPayment?(trade: T): Time
  /** Whether a close can end it before its maturity. */
  canEndEarly?(trade: T): boolean
  /** Whether its rows give the chances of its ways to end. */
  hasOutlook?: boolean
  /** The levels of a factor at which the payoff has a kink or a jump, where the terms name them. */
  breakpoints?(trade: T, factor: Factor, market: ResolvedMarket): number[]
  /** Lines to draw beside the payoff against this factor. */
  comparisonLines?(trade: T, factor: Factor): DiagramLine<T>[]
}

export const canKnockOut = ({ barrier }: { barrier?: Barrier }): boolean => barrier?.knock === 'out'

export const barrierLevels = (barrier: Barrier | undefined): number[] =>
  [barrier?.lower ?? [], barrier?.upper ?? []].flat()

export function onceKnockedIn<T extends { barrier?: Barrier }>(trade: T): DiagramLine<T>[] {
  return trade.barrier?.knock === 'in'
    ? [{ name: 'Once knocked in', trade: { ...trade, barrier: undefined } }]
    : []
}
