import { sum } from '../base/collections'
import type { Time } from '../dates/day-count'
import { yearsTo } from '../dates/day-count'
import { equallySpaced } from '../dates/schedule'
import type { Asian } from '../schema/products/asian'
import type { ProductContract } from './contract'
import { powerExchange, sideOf, type Payoff } from './payoff'

/** Past fixings shift the strike of an arithmetic average, and scale a geometric one. */
export const asianContract: ProductContract<Asian> = {
  resolve({ asset, fixings, pastFixings, right, strike = 0, average }, market, maturity) {
    const times =
      typeof fixings === 'number'
        ? equallySpaced(fixings, maturity)
        : (fixings as Time[]).map((time) => yearsTo(time, market.date))
    const share = 1 / (times.length + pastFixings.length)
    const weights = times.map(() => share)
    const payoff: Payoff =
      average === 'geometric'
        ? powerExchange(right, Math.exp(share * sum(pastFixings.map(Math.log))), weights, strike)
        : { kind: 'sum', side: sideOf(right), weights, strike: strike - share * sum(pastFixings) }
    return { underlyings: [asset], payoff, times }
  },
  breakpoints: ({ strike = 0 }) => [strike],
}
