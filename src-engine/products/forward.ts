import type { Forward } from '../schema/products/forward'
import { requireFactor } from '../schema/resolved-market'
import type { ProductContract } from './contract'

/** A real position, so a foreign one pays (S - K) E at maturity's exchange rate E. */
export const forwardContract: ProductContract<Forward> = {
  resolve({ asset, strike }, market) {
    const { currency } = requireFactor(market, asset)
    return {
      underlyings: currency ? [asset, currency] : [asset],
      payoff: { kind: 'linear', strike, converted: !!currency },
    }
  },
}
