import type { Vanilla } from '../schema/products/vanilla'
import { FIRST_ASSET, resolveOption } from './option'
import { powerExchange } from './payoff'
import { barrierLevels, canKnockOut, onceKnockedIn, type ProductContract } from './product'

export const vanillaContract: ProductContract<Vanilla> = {
  resolve({ asset, right, strike, barrier }, ledger) {
    ledger.compareWithCloses('strike', strike, asset)
    const payoff = powerExchange(right, 1, [1], strike)
    return resolveOption({ assets: [asset], payoff, barrier, watch: FIRST_ASSET }, ledger)
  },
  breakpoints: ({ strike, barrier }) => [strike, ...barrierLevels(barrier)],
  comparisonLines: onceKnockedIn,
  canEndEarly: canKnockOut,
}
