import type { Market } from '../../schema/market'
import type { Trade } from '../../schema/products/registry'
import type { ResolvedMarket } from '../../schema/resolved-market'

/** A book, and the market whose histories move it. */
export interface MoveSource {
  /** With its histories embedded. */
  typed: Market
  market: ResolvedMarket
  trades: Trade[]
}
