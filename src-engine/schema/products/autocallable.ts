import type { SweptParameter } from '../swept-parameters'
import type { Autocallable } from './autocallable-schema'
import { withInitialFixed, withInitialLevels } from './levels'
import { withTermsByDate } from './note-terms'
import { describeNote } from './note-words'
import { checkInitial, initialTimeTerms, withInitialRenamed } from './performance'
import type { ProductDefinition, SweepTerm } from './product'
import { withInitialSplit } from './split'
import { listTerm, withTerm } from './time-terms'
import { defaultAssets, repeatedIn } from './underlyings'
import { shareText } from './words'

export { autocallableSchema, type Autocallable } from './autocallable-schema'

export const PERFORMANCE_LABELS = { 'worst-of': 'Worst of', 'best-of': 'Best of', average: 'Average' }
export const NEW_KNOCK_IN = { level: 0.6 }
const NEW_NOTIONAL = 100_000

/** Levels that differ by date have no one value to sweep. */
function sweepTerms(trade: Autocallable): SweepTerm<Autocallable>[] {
  const terms: [SweptParameter, string[], unknown][] = [
    ['coupon', ['coupon'], trade.coupon],
    ['couponBarrier', ['couponBarrier'], trade.couponBarrier],
    ['autocall', ['autocall'], trade.autocall],
    ['knockIn', ['knockIn', 'level'], trade.knockIn?.level],
  ]
  return terms.flatMap(([parameter, path, now]) =>
    typeof now === 'number'
      ? { parameter, value: () => now, set: (value) => withTerm(trade, path, value) }
      : [],
  )
}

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

  describePayoff: describeNote,
  summariseTerms: ({ coupon }) => (coupon === 0 ? [] : [`${shareText(coupon)} coupon`]),

  timeTerms: (trade) => [
    ...initialTimeTerms(trade),
    ...listTerm('periods', 'observation', ['observations'], trade.observations),
    ...listTerm('watch', 'knock-in observation', ['knockIn', 'observations'], trade.knockIn?.observations),
    ...listTerm('payments', 'payment', ['payments'], trade.payments),
  ],
  withTodaysLevels: (trade, today) => withInitialLevels(trade, trade.assets, today),
  withTermsByDate,

  // A phoenix: 8% a year while the worst of three holds 70%, callable at par each quarter.
  create: (common, market) => ({
    ...common,
    quantity: NEW_NOTIONAL,
    type: 'autocallable',
    assets: defaultAssets(market).slice(0, Math.min(Math.max(1, market.assets.length), 3)),
    initial: 0,
    performance: 'worst-of',
    observations: 4,
    autocall: 1,
    coupon: 0.02,
    couponBarrier: 0.7,
    memory: true,
    knockIn: NEW_KNOCK_IN,
    strike: 1,
  }),
  optionTerms: ({ knockIn }) => ({ right: false, strike: knockIn !== undefined }),
  isOnPerformances: () => true,
  atTheMoneyStrike: () => 1,
  strikeUnit: () => undefined,
  diagramAxes: ({ assets }) => (assets.length === 1 ? assets : [null, ...assets]),
  diagramAssumption: () =>
    'What is paid on the last date, if the note lives until then and the level is held from today.',

  sweepTerms,
  withMarketTermsFixed: (trade, market) => withInitialFixed(trade, trade.assets, market),
}
