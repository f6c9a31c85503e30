import type { Rainbow } from '../schema/products/rainbow'
import { resolveOption } from './option'
import { powerExchange, sideOf, type SimplePayoff } from './payoff'
import type { ProductContract } from './product'
import { canKnockOut, onceKnockedIn } from './product'

/** Table 13 of Teng and Zhao. */
function payoffOf({ payoff, assets, right, strike = 0, strikes }: Rainbow): SimplePayoff {
  const side = sideOf(right)
  const levels = strikes ?? assets.map(() => 0)
  switch (payoff) {
    case 'exchange':
      return powerExchange('call', 1, [0, 1], 1, [1, 0])
    case 'spread':
      return { kind: 'sum', side, weights: [-1, 1], strike }
    case 'best-of':
    case 'max':
    case 'multi-strike':
      return { kind: 'extreme', side, pick: 'max', offsets: levels, strike }
    case 'worst-of':
    case 'min':
      return { kind: 'extreme', side, pick: 'min', offsets: levels, strike }
    case 'madonna':
      return { kind: 'distance', side, norm: 'euclidean', centre: levels, strike }
    case 'pyramid':
      return { kind: 'distance', side, norm: 'absolute', centre: levels, strike }
  }
}

export const rainbowContract: ProductContract<Rainbow> = {
  resolve(trade, ledger) {
    const { assets, initial, fixings, fx, barrier, strikes } = trade
    if (initial === undefined)
      strikes?.forEach((strike, i) => ledger.compareWithCloses('strike', strike, assets[i], fx))
    const payoff = payoffOf(trade)
    const watch =
      payoff.kind === 'extreme' && !strikes
        ? { combine: payoff.pick, weights: assets.map(() => 1) }
        : undefined
    return resolveOption({ assets, initial, fixings, fx, barrier, payoff, watch }, ledger)
  },
  canEndEarly: canKnockOut,
  comparisonLines: onceKnockedIn,
}
