import { z } from 'zod'
import { name } from '../fields'
import { commonFields, priceStrike } from './fields'
import type { ProductDefinition } from './product'
import { withUnitsSplit } from './split'
import { factorNames, foreignCurrencyOf, ON_ONE_ASSET } from './underlyings'
import { termText } from './words'

export const forwardSchema = z.strictObject({
  ...commonFields,
  type: z.literal('forward'),
  asset: name,
  strike: priceStrike,
})
export type Forward = z.infer<typeof forwardSchema>

export const forward: ProductDefinition<Forward> = {
  ...ON_ONE_ASSET,
  afterSplit: (trade, _asset, ratio) => withUnitsSplit(trade, ratio),
  title: 'Forward',
  convertsCurrency: true,
  observesCurrency: () => true,
  traits: () => ['linear'],

  describePayoff({ asset, strike }, market) {
    const foreign = foreignCurrencyOf(asset, market)
    const conversion = foreign ? `, converted from ${foreign} at the rate at maturity` : ''
    return `the price of ${asset} less ${termText(strike)}, which may be negative${conversion}`
  },

  create: (common, market) => ({ ...common, type: 'forward', asset: factorNames(market)[0], strike: 0 }),
  atTheMoneyStrike: ({ asset, maturity }, today) => today.forward?.(asset, maturity) ?? NaN,
  optionTerms: () => ({ right: false, strike: true }),
}
