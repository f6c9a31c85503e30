import { z } from 'zod'
import { name } from '../fields'
import { absent, commonFields } from './fields'
import type { ProductDefinition } from './product'
import { withUnitsSplit } from './split'
import { factorNames, foreignCurrencyOf, ON_ONE_ASSET } from './underlyings'

/** Shares, or cash in a foreign currency. */
export const holdingSchema = z.strictObject({
  ...commonFields,
  type: z.literal('holding'),
  asset: name,
  maturity: absent('a holding does not mature'),
  payment: absent('a holding makes no payment'),
  strike: absent('a holding is worth its spot'),
})
export type Holding = z.infer<typeof holdingSchema>

export const holding: ProductDefinition<Holding> = {
  ...ON_ONE_ASSET,
  afterSplit: (trade, _asset, ratio) => withUnitsSplit(trade, ratio),
  title: 'Holding',
  convertsCurrency: true,
  observesCurrency: () => true,
  traits: () => ['linear'],

  describePayoff({ asset }, market) {
    const foreign = foreignCurrencyOf(asset, market)
    const conversion = foreign ? `, converted from ${foreign} at the day's exchange rate` : ''
    return [`One unit of ${asset}, worth its spot${conversion}.`, 'It does not mature.']
  },

  create: ({ name, quantity }, market) => ({
    name,
    quantity,
    type: 'holding',
    asset: factorNames(market)[0],
  }),
  optionTerms: () => ({ right: false, strike: false }),
}
