import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import type { Payoff } from './payoff'

/** What a contract observes, when, and when it pays. Times are in years from the valuation date. */
export interface ContractSchedule {
  underlyings: string[]
  times: number[]
  maturity: number
  payment: number
}

/** A term sheet resolved against the market: all that the models and estimators see of a trade. */
export interface ResolvedContract extends ContractSchedule {
  /** What one unit pays, in domestic currency. */
  payoff: Payoff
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
  /** `maturity` is in years. Without `times`, the underlyings are observed at maturity alone. */
  resolve(
    trade: T,
    market: ResolvedMarket,
    maturity: number,
  ): Pick<ResolvedContract, 'underlyings' | 'payoff'> & { times?: number[] }
  /** The levels of a factor at which the payoff has a kink or a jump, where the terms name them. */
  breakpoints?(trade: T, factor: Factor, market: ResolvedMarket): number[]
  /** Lines to draw beside the payoff against this factor. */
  comparisonLines?(trade: T, factor: Factor): DiagramLine<T>[]
}
