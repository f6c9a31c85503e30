import { weightedAssets, type Basket } from '../schema/products/basket'
import { resolveOption } from './option'
import { powerExchange, sideOf, type SimplePayoff } from './payoff'
import type { ProductContract } from './product'
import { canKnockOut, onceKnockedIn } from './product'

export const basketContract: ProductContract<Basket> = {
  resolve(trade, ledger) {
    const { right, strike, average, initial, fixings, fx, barrier } = trade
    const assets = weightedAssets(trade)
    const weights = assets.map((asset) => trade.weights[asset])
    const isGeometric = average === 'geometric'
    if (initial === undefined && !isGeometric) ledger.compareWithCloses('strike', strike, trade.weights, fx)
    const payoff: SimplePayoff = isGeometric
      ? powerExchange(right, 1, weights, strike)
      : { kind: 'sum', side: sideOf(right), weights, strike }
    const watch = { combine: isGeometric ? ('product' as const) : ('sum' as const), weights }
    return resolveOption({ assets, initial, fixings, fx, barrier, payoff, watch }, ledger)
  },
  comparisonLines: onceKnockedIn,
  canEndEarly: canKnockOut,
}
