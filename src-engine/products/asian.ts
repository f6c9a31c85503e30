import type { Asian } from '../schema/products/asian'
import { FIRST_ASSET, resolveOption } from './option'
import { powerExchange, sideOf, type SimplePayoff } from './payoff'
import type { ProductContract } from './product'

/** On the average, and for an average strike then on the price at maturity. */
function payoffOf({ right, strike, average }: Asian): SimplePayoff {
  if (average === 'geometric')
    return strike === undefined
      ? powerExchange(right, 1, [0, 1], 1, [1, 0])
      : powerExchange(right, 1, [1], strike)
  return {
    kind: 'sum',
    side: sideOf(right),
    weights: strike === undefined ? [-1, 1] : [1],
    strike: strike ?? 0,
  }
}

export const asianContract: ProductContract<Asian> = {
  resolve(trade, ledger) {
    const { asset, fixings, pastFixings, strike, fx } = trade
    if (strike !== undefined) ledger.compareWithCloses('strike', strike, asset, fx)
    return resolveOption(
      {
        assets: [asset],
        fx,
        fixings,
        pastFixings,
        isGeometric: trade.average === 'geometric',
        withFinalLevel: trade.style === 'average-strike',
        payoff: payoffOf(trade),
        watch: FIRST_ASSET,
      },
      ledger,
    )
  },
  breakpoints: ({ strike, fx }) => (strike === undefined || fx === 'composite' ? [] : [strike]),
}
