import type { LookedUpMarket } from '../market/resolve'
import { resolveMarket } from '../market/resolve'
import { resolveTrade } from '../products/registry'
import type { Market } from '../schema/market'
import type { Trade } from '../schema/products/registry'
import type { TradeLife } from '../schema/results/life-cycle'

/** Every spot, rate and close that can be looked up. A factor that lacks a spot is left out. */
export function marketToday(typed: Market): LookedUpMarket['market'] {
  return resolveMarket(typed, { factors: new Map(), groups: [] }).market
}

/** What has happened to each trade by the market's date. A trade that lacks a spot or a close has a problem of its own. */
export function reviewTrades(typed: Market, trades: Trade[], withEvents = false): TradeLife[] {
  const market = marketToday(typed)
  return trades.map((trade) => resolveTrade(trade, market, { withEvents }).life)
}
