// Today's prices as a trade observes them, and the initial levels that are taken from them.
import type { ResolvedMarket } from '../resolved-market'
import type { FxTreatment, Initial } from './performance'
import type { AnyMarket, SpotLookUp } from './product'
import { findFactor, foreignCurrencyOf, requireSpot } from './underlyings'

/** A market, as typed or as resolved, with its spots. */
interface Spots {
  market: AnyMarket
  spot: SpotLookUp
}

interface PerformanceTerms {
  initial?: Initial
  fx?: FxTreatment
}

/** Today's price. A composite trade converts it to domestic currency. NaN where it is unknown. */
export function observedSpot(asset: string, fx: FxTreatment, { market, spot }: Spots): number {
  const currency = fx === 'composite' ? foreignCurrencyOf(asset, market) : undefined
  return currency === undefined ? spot(asset) : Number((spot(asset) * spot(currency)).toPrecision(15))
}

/** Today's price, or its performance if the trade has initial levels. NaN where that needs a past close. */
export function observedLevel(asset: string, { initial, fx }: PerformanceTerms, today: Spots): number {
  if (initial === undefined) return observedSpot(asset, fx, today)
  if (typeof initial === 'object') return observedSpot(asset, fx, today) / initial[asset]
  return typeof initial === 'string' && initial < (today.market.date ?? initial) ? NaN : 1
}

/** Initial levels that are fixed now, whenever that is, become today's. Typed levels need no close once the date moves. */
export function withInitialLevels<T extends PerformanceTerms>(trade: T, assets: string[], today: Spots): T {
  if (trade.initial !== 0) return trade
  const level = (asset: string): number => requireSpot(asset, () => observedSpot(asset, trade.fx, today))
  return { ...trade, initial: Object.fromEntries(assets.map((asset) => [asset, level(asset)])) }
}

/** Initial levels that are fixed on the valuation date become numbers, so that they stay when a spot is moved. */
export function withInitialFixed<T extends PerformanceTerms>(
  trade: T,
  assets: string[],
  market: ResolvedMarket,
): T {
  if (trade.initial !== 0 && (trade.initial === undefined || trade.initial !== market.date)) return trade
  const spot: SpotLookUp = (name) => findFactor(market, name)?.spot ?? NaN
  return withInitialLevels({ ...trade, initial: 0 }, assets, { market, spot })
}

/**
 * The typed initial levels of `before`, for other assets or another treatment of currencies. A new asset starts at
 * today's price, and so does one that stood there. Any other level stays as it was typed.
 */
export function initialFor(
  assets: string[],
  fx: FxTreatment,
  before: PerformanceTerms,
  today: Spots,
): Initial | undefined {
  const { initial } = before
  if (typeof initial !== 'object') return initial
  const levels = assets.map((asset) => {
    const isTyped = Object.hasOwn(initial, asset) && initial[asset] !== observedSpot(asset, before.fx, today)
    return [asset, isTyped ? initial[asset] : observedSpot(asset, fx, today)] as const
  })
  return Object.fromEntries(levels.filter(([, level]) => Number.isFinite(level)))
}
