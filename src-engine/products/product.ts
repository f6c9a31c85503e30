import type { Time } from '../dates/day-count'
import type { Barrier } from '../schema/products/barrier'
import type { Factor, ResolvedMarket } from '../schema/resolved-market'
import type { Ledger } from './ledger'

import type { ResolvedContract } from './contract'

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
