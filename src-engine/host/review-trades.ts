import { InputError, type Problem } from '../base/errors'
import type { LookedUpMarket } from '../market/resolve'
import { resolveMarket } from '../market/resolve'
import { resolveTrade } from '../products/registry'
import type { Market } from '../schema/market'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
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

/** A bad schedule fails its trade alone. Where all have one there is nothing to run, and this throws an `InputError`. */
export function requireSoundTerms(trades: Trade[], market: ResolvedMarket): void {
  const problems: Problem[] = []
  for (const [i, trade] of trades.entries()) {
    const { problem } = resolveTrade(trade, market).life
    // A missing close has no place in the term sheet.
    if (!problem?.path.length) return
    problems.push({
      path: ['trades', i, ...problem.path],
      message: `Trade "${trade.name}": ${problem.message}`,
    })
  }
  if (problems.length > 0) throw new InputError(problems)
}
