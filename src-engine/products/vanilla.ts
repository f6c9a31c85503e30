import type { Vanilla } from '../schema/products/vanilla'
import type { ProductContract } from './contract'
import { powerExchange } from './payoff'

export const vanillaContract: ProductContract<Vanilla> = {
  resolve: ({ asset, right, strike }) => ({
    underlyings: [asset],
    payoff: powerExchange(right, 1, [1], strike),
  }),
  breakpoints: ({ strike }) => [strike],
}
