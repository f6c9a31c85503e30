import { z } from 'zod'
import { name, right } from '../fields'
import {
  barrierSchema,
  barrierSweepTerms,
  barrierTimeTerms,
  checkBarrier,
  describeBarrier,
  HELD_LEVEL,
  withBarrierTraits,
} from './barrier'
import { commonFields, priceStrike } from './fields'
import type { ProductDefinition } from './product'
import { withUnitsSplit } from './split'
import { factorNames, ON_ONE_ASSET } from './underlyings'
import { intrinsicText } from './words'

export const vanillaSchema = z.strictObject({
  ...commonFields,
  type: z.literal('vanilla'),
  asset: name,
  right,
  strike: priceStrike,
  barrier: barrierSchema.optional(),
})
export type Vanilla = z.infer<typeof vanillaSchema>

export const vanilla: ProductDefinition<Vanilla> = {
  ...ON_ONE_ASSET,
  afterSplit: (trade, _asset, ratio) => withUnitsSplit(trade, ratio),
  title: 'Vanilla',
  check: ({ barrier }, _context, reportIssue) => checkBarrier(barrier, { assets: 1 }, reportIssue),
  traits: ({ barrier }) =>
    withBarrierTraits(barrier, ['european', 'power-exchange', 'weighted-sum', 'power-exchange-proxy']),
  describePayoff: (trade) => intrinsicText(trade.asset, trade.right, trade.strike),
  describeTerms: ({ asset, barrier }, market) => describeBarrier(barrier, asset, market),
  timeTerms: barrierTimeTerms,
  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'vanilla',
    asset: factorNames(market)[0],
  }),
  diagramAssumption: ({ barrier }) => barrier && HELD_LEVEL,
  sweepTerms: barrierSweepTerms,
}
