import { InputError } from '../base/errors'
import type { Quanto } from '../schema/products/quanto'
import { requireFactor } from '../schema/resolved-market'
import { FIRST_ASSET, resolveOption } from './option'
import { powerExchange } from './payoff'
import type { ProductContract } from './product'
import { barrierLevels, canKnockOut, onceKnockedIn } from './product'

/** The move in the exchange rate for which a payoff diagram gets a line on each side. */
const CURRENCY_MOVE = 0.1

/**
 * With S the foreign price, E the exchange rate and K the strike, a call pays E0 max(S - K, 0) at a fixed rate E0,
 * E max(S - K, 0) at the floating rate, max(S E - K, 0) on a domestic strike, and S max(E - K, 0) as equity-linked FX.
 */
export const quantoContract: ProductContract<Quanto> = {
  resolve(trade, ledger) {
    const { asset, right, strike, style, barrier } = trade
    const { market, maturity } = ledger
    const currency = requireFactor(market, requireFactor(market, asset).currency ?? '')
    ledger.compareWithCloses(
      'strike',
      strike,
      style === 'equity-linked-fx' ? currency.name : asset,
      style === 'domestic-strike' ? 'composite' : undefined,
    )
    if (style === 'fixed-rate' && trade.fixedRate === undefined && maturity.years < 0)
      throw new InputError('The trade has matured, and does not say at which rate it converts.', [
        'fixedRate',
      ])
    const rate = trade.fixedRate ?? currency.spot
    const payoff = {
      'fixed-rate': powerExchange(right, rate, [1], rate * strike),
      'floating-rate': powerExchange(right, 1, [1, 1], strike, [0, 1]),
      'domestic-strike': powerExchange(right, 1, [1, 1], strike),
      'equity-linked-fx': powerExchange(right, 1, [1, 1], strike, [1, 0]),
    }[style]
    const assets = style === 'fixed-rate' ? [asset] : [asset, currency.name]
    return resolveOption({ assets, payoff, barrier, watch: FIRST_ASSET }, ledger)
  },
  canEndEarly: canKnockOut,

  breakpoints({ asset, style, strike, barrier }, factor, market) {
    const isAsset = factor.name === asset
    const barriers = isAsset ? barrierLevels(barrier) : []
    if (style !== 'domestic-strike')
      return isAsset === (style === 'equity-linked-fx') ? barriers : [...barriers, strike]
    return [...barriers, strike / requireFactor(market, isAsset ? (factor.currency ?? '') : asset).spot]
  },

  comparisonLines(trade, { currency }) {
    if (trade.barrier?.knock === 'in') return onceKnockedIn(trade)
    if (!currency || trade.style === 'fixed-rate') return []
    return [1, -1].map((sign) => ({
      name: `${currency} ${sign > 0 ? '+' : '−'}${CURRENCY_MOVE * 100}%`,
      trade,
      moves: new Map([[currency, 1 + sign * CURRENCY_MOVE]]),
    }))
  },
}
