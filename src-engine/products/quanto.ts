import { equallySpaced } from '../dates/schedule'
import type { Quanto } from '../schema/products/quanto'
import { requireFactor } from '../schema/resolved-market'
import type { ProductContract } from './contract'
import { powerExchange } from './payoff'

/** The move in the exchange rate for which a payoff diagram gets a line on each side. */
const CURRENCY_MOVE = 0.1

/**
 * With S the foreign price, E the exchange rate and K the strike, a call pays E0 max(S - K, 0) at a fixed rate E0,
 * E max(S - K, 0) at the floating rate, max(S E - K, 0) on a domestic strike, and S max(E - K, 0) as equity-linked FX.
 */
export const quantoContract: ProductContract<Quanto> = {
  resolve(trade, market, maturity) {
    const { asset, right, strike, style, barrier } = trade
    const currency = requireFactor(market, requireFactor(market, asset).currency ?? '')
    const rate = trade.fixedRate ?? currency.spot
    const inner = {
      'fixed-rate': powerExchange(right, rate, [1], rate * strike),
      'floating-rate': powerExchange(right, 1, [1, 1], strike, [0, 1]),
      'domestic-strike': powerExchange(right, 1, [1, 1], strike),
      'equity-linked-fx': powerExchange(right, 1, [1, 1], strike, [1, 0]),
    }[style]
    const underlyings = style === 'fixed-rate' ? [asset] : [asset, currency.name]
    if (!barrier) return { underlyings, payoff: inner }
    const { observations, ...levels } = barrier
    return {
      underlyings,
      payoff: { kind: 'barrier', inner, ...levels },
      times: equallySpaced(observations as number, maturity),
    }
  },

  breakpoints({ asset, style, strike, barrier }, factor, market) {
    const isAsset = factor.name === asset
    const barriers = isAsset ? [barrier?.lower ?? [], barrier?.upper ?? []].flat() : []
    if (style !== 'domestic-strike')
      return isAsset === (style === 'equity-linked-fx') ? barriers : [...barriers, strike]
    return [...barriers, strike / requireFactor(market, isAsset ? (factor.currency ?? '') : asset).spot]
  },

  comparisonLines(trade, { currency }) {
    if (trade.barrier?.knock === 'in')
      return [{ name: 'Once knocked in', trade: { ...trade, barrier: undefined } }]
    if (!currency || trade.style === 'fixed-rate') return []
    return [1, -1].map((sign) => ({
      name: `${currency} ${sign > 0 ? '+' : '−'}${CURRENCY_MOVE * 100}%`,
      trade,
      moves: new Map([[currency, 1 + sign * CURRENCY_MOVE]]),
    }))
  },
}
