import { z } from 'zod'
import { name, right } from '../fields'
import { commonFields, priceStrike } from './fields'
import type { ProductDefinition } from './product'
import { factorNames, ON_ONE_ASSET } from './underlyings'
import { intrinsicText } from './words'

export const vanillaSchema = z.strictObject({
  ...commonFields,
  type: z.literal('vanilla'),
  asset: name,
  right,
  strike: priceStrike,
})
export type Vanilla = z.infer<typeof vanillaSchema>

export const vanilla: ProductDefinition<Vanilla> = {
  ...ON_ONE_ASSET,
  title: 'Vanilla',
  traits: () => ['european', 'power-exchange', 'weighted-sum', 'power-exchange-proxy'],
  describePayoff: (trade) => intrinsicText(trade.asset, trade.right, trade.strike),
  cells: (trade) => trade,
  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'vanilla',
    asset: factorNames(market)[0],
  }),
}
