import { weightedAssets, type Basket } from '../schema/products/basket'
import type { ProductContract } from './contract'
import { powerExchange, sideOf } from './payoff'

export const basketContract: ProductContract<Basket> = {
  resolve(trade) {
    const { right, strike, average } = trade
    const underlyings = weightedAssets(trade)
    const weights = underlyings.map((asset) => trade.weights[asset])
    if (average === 'geometric') return { underlyings, payoff: powerExchange(right, 1, weights, strike) }
    return { underlyings, payoff: { kind: 'sum', side: sideOf(right), weights, strike } }
  },
}
