import { z } from 'zod'
import { keysOf, sum } from '../../base/collections'
import type { ReportIssue } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { amount, name, right } from '../fields'
import { barrierSweepTerms, checkBarrier } from './barrier'
import { commonFields } from './fields'
import { initialFor, observedLevel, withInitialFixed, withInitialLevels } from './levels'
import {
  checkInitial,
  describeMultiAssetTerms,
  fixingsSweepTerms,
  isOnPerformances,
  levelTextOf,
  multiAssetAssumption,
  multiAssetFields,
  multiAssetTimeTerms,
  multiAssetTraits,
  withInitialRenamed,
} from './performance'
import type { MarketWithSpots, PayoffTrait, ProductDefinition } from './product'
import { withInitialSplit } from './split'
import { defaultAssets, factorNames, repeatedIn, roundLevel } from './underlyings'
import { allOf, intrinsicText } from './words'

/** Each payoff of Teng and Zhao's Table 13: the terms that it takes, and whether it is on exactly two assets. */
export const RAINBOW_TERMS = {
  exchange: { label: 'Exchange', pair: true, right: false, strike: false, strikes: false },
  spread: { label: 'Spread', pair: true, right: true, strike: true, strikes: false },
  'best-of': { label: 'Best of', pair: false, right: false, strike: false, strikes: false },
  'worst-of': { label: 'Worst of', pair: false, right: false, strike: false, strikes: false },
  max: { label: 'On the maximum', pair: false, right: true, strike: true, strikes: false },
  min: { label: 'On the minimum', pair: false, right: true, strike: true, strikes: false },
  'multi-strike': { label: 'Multi-strike', pair: false, right: false, strike: false, strikes: true },
  madonna: { label: 'Madonna', pair: false, right: true, strike: true, strikes: true },
  pyramid: { label: 'Pyramid', pair: false, right: true, strike: true, strikes: true },
} as const
export type RainbowPayoff = keyof typeof RAINBOW_TERMS

export const rainbowSchema = z.strictObject({
  ...commonFields,
  type: z.literal('rainbow'),
  payoff: z.enum(keysOf(RAINBOW_TERMS)),
  assets: z.array(name).min(2).max(LIMITS.factors),
  right: right.default('call'),
  strike: amount.optional(),
  /** One for each asset. */
  strikes: z.array(amount).max(LIMITS.factors).optional(),
  ...multiAssetFields,
})
export type Rainbow = z.infer<typeof rainbowSchema>

export const takesBarrier = (payoff: RainbowPayoff): boolean => payoff === 'max' || payoff === 'min'

function check(trade: Rainbow, date: IsoDate | undefined, reportIssue: ReportIssue): void {
  const terms = RAINBOW_TERMS[trade.payoff]
  const payoff = `the ${trade.payoff} payoff`
  if (terms.pair && trade.assets.length !== 2) {
    reportIssue(['assets'], `has ${trade.assets.length} assets, and ${payoff} takes exactly 2`)
  }
  const repeated = repeatedIn(trade.assets)
  if (repeated) reportIssue(['assets'], `repeats "${repeated}"`)
  if (!terms.right && trade.right === 'put') reportIssue(['right'], `is put, and ${payoff} has no put`)
  for (const field of ['strike', 'strikes'] as const) {
    if (terms[field] && trade[field] === undefined) reportIssue([field], `is missing, and ${payoff} needs it`)
    if (!terms[field] && trade[field] !== undefined)
      reportIssue([field], `is given, and ${payoff} takes none`)
  }
  if (terms.strikes && trade.strikes && trade.strikes.length !== trade.assets.length) {
    reportIssue(['strikes'], `has ${trade.strikes.length} entries for ${trade.assets.length} assets`)
  }
  checkInitial(trade.initial, { named: trade.assets, priced: trade.assets }, date, reportIssue)
  if (trade.barrier && !takesBarrier(trade.payoff))
    reportIssue(['barrier'], `is given, and ${payoff} takes none. The max and min payoffs do`)
  checkBarrier(trade.barrier, { assets: trade.assets.length }, reportIssue)
}

function traits({ payoff, assets }: Rainbow): PayoffTrait[] {
  if (payoff === 'exchange') return ['power-exchange', 'weighted-sum', 'power-exchange-proxy']
  if (payoff === 'spread') return ['weighted-sum', 'power-exchange-proxy']
  if (payoff === 'madonna' || payoff === 'pyramid') return []
  const hasFormula = payoff !== 'multi-strike' && assets.length === 2
  return hasFormula ? ['best-or-worst', 'best-or-worst-of-two'] : ['best-or-worst']
}

function extremeText(assets: string[], side: 'high' | 'low'): string {
  return `the ${side}${assets.length === 2 ? 'er' : 'est'} of ${allOf(assets)}`
}

function describePayoff(trade: Rainbow): string {
  const { payoff, assets, right, strike, strikes = [] } = trade
  const [first, second] = assets
  const [highest, lowest] = [extremeText(assets, 'high'), extremeText(assets, 'low')]
  const levelText = levelTextOf(trade)
  const gaps = assets.map((asset, i) => {
    const level = strikes[i] ?? 0
    return `${asset} ${level < 0 ? '+' : '−'} ${levelText(Math.abs(level))}`
  })
  switch (payoff) {
    case 'exchange':
      return `the amount by which ${second} is above ${first}`
    case 'spread':
      return intrinsicText(`${second} − ${first}`, right, strike, levelText)
    case 'best-of':
      return highest
    case 'worst-of':
      return lowest
    case 'max':
      return intrinsicText(highest, right, strike, levelText)
    case 'min':
      return intrinsicText(lowest, right, strike, levelText)
    case 'multi-strike':
      return `the largest of ${allOf([...gaps, 'zero'])}`
    case 'madonna':
      return intrinsicText(`√(${gaps.map((gap) => `(${gap})²`).join(' + ')})`, right, strike, levelText)
    case 'pyramid':
      return intrinsicText(gaps.map((gap) => `|${gap}|`).join(' + '), right, strike, levelText)
  }
}

function atTheMoneyStrike(trade: Rainbow, today: MarketWithSpots): number {
  const { payoff, assets, strikes = [] } = trade
  const spots = assets.map((asset) => observedLevel(asset, trade, today))
  const gaps = spots.map((level, i) => Math.abs(level - strikes[i]))
  if (payoff === 'spread') return spots[1] - spots[0]
  if (payoff === 'madonna') return Math.hypot(...gaps)
  if (payoff === 'pyramid') return sum(gaps)
  return payoff === 'min' ? Math.min(...spots) : Math.max(...spots)
}

/** A rainbow with another payoff or other assets, and exactly the terms which that payoff takes. */
export function withRainbowTerms(
  trade: Rainbow,
  { payoff = trade.payoff, assets = trade.assets }: { payoff?: RainbowPayoff; assets?: string[] },
  today: MarketWithSpots,
): Rainbow {
  const terms = RAINBOW_TERMS[payoff]
  const kept = terms.pair ? assets.slice(0, 2) : assets
  const strikeOf = (asset: string): number =>
    trade.strikes?.[trade.assets.indexOf(asset)] ??
    (isOnPerformances(trade) ? 1 : roundLevel(observedLevel(asset, trade, today)))
  return {
    ...trade,
    payoff,
    assets: kept,
    right: terms.right ? trade.right : 'call',
    strike: terms.strike ? (trade.strike ?? 0) : undefined,
    strikes: terms.strikes ? kept.map(strikeOf) : undefined,
    initial: initialFor(kept, trade.fx, trade, today),
    barrier: takesBarrier(payoff) ? trade.barrier : undefined,
  }
}

export const rainbow: ProductDefinition<Rainbow> = {
  title: 'Rainbow',
  variantTitle: ({ payoff }) => RAINBOW_TERMS[payoff].label,
  underlyingsField: 'assets',
  afterSplit: (trade, asset, ratio) =>
    trade.initial === undefined ? undefined : withInitialSplit(trade, asset, ratio),
  underlyings: ({ assets }) => assets,
  observesCurrency: ({ fx }) => fx === 'composite',
  renameFactor: (trade, from, to) => ({
    ...withInitialRenamed(trade, from, to),
    assets: trade.assets.map((asset) => (asset === from ? to : asset)),
  }),

  check: (trade, { market }, reportIssue) => check(trade, market.date, reportIssue),
  traits: (trade, date) => multiAssetTraits(trade, date, traits(trade)),
  describePayoff,
  describeTerms: (trade, market) =>
    describeMultiAssetTerms(
      trade,
      extremeText(trade.assets, trade.payoff === 'min' ? 'low' : 'high'),
      market,
    ),

  timeTerms: multiAssetTimeTerms,
  withTodaysLevels: (trade, today) => withInitialLevels(trade, trade.assets, today),

  unavailableReason: (market) =>
    factorNames(market).length < 2
      ? 'A rainbow needs two assets. Add another on the Market screen.'
      : undefined,
  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'rainbow',
    payoff: 'max',
    assets: defaultAssets(market),
    initial: 0,
  }),
  isOnPerformances,
  optionTerms: ({ payoff }) => RAINBOW_TERMS[payoff],
  atTheMoneyStrike,
  strikeUnit: (_trade, market) => market.currency,
  diagramAxes: ({ payoff, assets }) =>
    RAINBOW_TERMS[payoff].pair ? [...assets].reverse() : [null, ...assets],
  diagramAssumption: multiAssetAssumption,

  withMarketTermsFixed: (trade, market) => withInitialFixed(trade, trade.assets, market),
  sweepTerms(trade) {
    const { assets, strikes } = trade
    const shared = [...fixingsSweepTerms(trade), ...barrierSweepTerms(trade)]
    if (!strikes) return shared
    return [
      ...shared,
      {
        parameter: 'assetStrike',
        factors: assets,
        value: (factor) => strikes[assets.indexOf(factor)],
        set: (value, factors) => ({
          ...trade,
          strikes: strikes.map((old, i) => (factors.includes(assets[i]) ? value : old)),
        }),
      },
    ]
  },
}
