import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { name, positiveAmount } from '../fields'
import { absent, commonFields } from './fields'
import {
  checkInitial,
  fxField,
  initialSchema,
  initialTimeTerms,
  withInitialLevels,
  withInitialRenamed,
} from './performance'
import type { ProductDefinition } from './product'
import { withInitialSplit } from './split'
import { listTerm } from './time-terms'
import { scheduleSchema, timeList, timesSchema } from './times'
import { defaultAssets, repeatedIn } from './underlyings'
import { allOf } from './words'

/** A performance: 1 is the initial level. */
const level = z.number().min(0).max(100)

/** A note of notional 1. Without `autocall` it is a reverse convertible. */
export const autocallableSchema = z.strictObject({
  ...commonFields,
  type: z.literal('autocallable'),
  payment: absent('a note takes `payments`, with one time for each observation'),
  assets: z.array(name).min(1).max(LIMITS.factors),
  initial: initialSchema,
  fx: fxField,
  performance: z.enum(['worst-of', 'best-of', 'average']).default('worst-of'),
  /** The last is the maturity. */
  observations: timesSchema,
  /** One level, or one for each observation, with null where it cannot be called. */
  autocall: z.union([level, z.array(level.nullable()).max(LIMITS.observations)]).optional(),
  /** A share of the notional, for each period. */
  coupon: z.number().min(0).max(10).default(0),
  couponBarrier: level.default(0),
  memory: z.boolean().optional(),
  /** Without `observations` it is watched at maturity alone. `touched` states a hit that no history shows. */
  knockIn: z
    .strictObject({ level, observations: timesSchema.optional(), touched: z.boolean().optional() })
    .optional(),
  /** Once knocked in, it repays the performance over this, up to 1. */
  strike: positiveAmount.default(1),
  payments: z.union([timeList, scheduleSchema]).optional(),
})
export type Autocallable = z.infer<typeof autocallableSchema>

export const autocallable: ProductDefinition<Autocallable> = {
  title: 'Autocallable',
  variantTitle: ({ autocall }) => (autocall === undefined ? 'Reverse convertible' : 'Autocallable'),
  underlyingsField: 'assets',
  afterSplit: withInitialSplit,
  underlyings: ({ assets }) => assets,
  observesCurrency: ({ fx }) => fx === 'composite',
  renameFactor: (trade, from, to) => ({
    ...withInitialRenamed(trade, from, to),
    assets: trade.assets.map((asset) => (asset === from ? to : asset)),
  }),

  check({ assets, initial }, { market }, reportIssue) {
    const repeated = repeatedIn(assets)
    if (repeated) reportIssue(['assets'], `repeats "${repeated}"`)
    checkInitial(initial, { named: assets, priced: assets }, market.date, reportIssue)
  },
  traits: () => [],

  describePayoff: ({ assets }) => `what is left of a note on ${allOf(assets)}`,

  timeTerms: (trade) => [
    ...initialTimeTerms(trade),
    ...listTerm('periods', 'observation', ['observations'], trade.observations),
    ...listTerm('watch', 'knock-in observation', ['knockIn', 'observations'], trade.knockIn?.observations),
    ...listTerm('payments', 'payment', ['payments'], trade.payments),
  ],
  withTodaysLevels: (trade, today) => withInitialLevels(trade, trade.assets, today),

  create: (common, market) => ({
    ...common,
    type: 'autocallable',
    assets: defaultAssets(market).slice(0, 3),
    initial: market.date ?? 0,
    performance: 'worst-of',
    observations: 4,
    autocall: 1,
    coupon: 0.02,
    couponBarrier: 0.7,
    knockIn: { level: 0.6 },
    strike: 1,
  }),
  optionTerms: () => ({ right: false, strike: true }),
  atTheMoneyStrike: () => 1,
  strikeUnit: () => undefined,
  diagramAxes: ({ assets }) => (assets.length === 1 ? assets : [null, ...assets]),
  diagramAssumption: () =>
    'What is paid on the last date, if the note lives until then and the level is held from today.',
}
