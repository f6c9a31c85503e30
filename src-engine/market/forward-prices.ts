import { yearsTo, type Time } from '../dates/day-count'
import type { Market } from '../schema/market'
import { logGrowth } from './forwards'
import { resolveMarket } from './resolve'

/** Each factor's forward price for one time, in its own currency. A factor that lacks a spot is left out. */
export function forwardPrices(market: Market, time: Time): Record<string, number> {
  const years = yearsTo(time, market.date)
  if (years < 0) return {}
  const { factors } = resolveMarket(market, { factors: new Map(), groups: [] })
  return Object.fromEntries(
    factors.map((factor) => [factor.name, factor.spot * Math.exp(logGrowth(factor, factor.rates)(years))]),
  )
}
