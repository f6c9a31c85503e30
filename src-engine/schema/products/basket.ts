import { z } from 'zod'
import { sum, withKeyRenamed } from '../../base/collections'
import { amount, name, right } from '../fields'
import { divided } from '../roll/splits'
import { barrierSweepTerms, checkBarrier } from './barrier'
import { averageField, commonFields } from './fields'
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
import type { MarketWithSpots, ProductDefinition } from './product'
import { withInitialSplit, withUnitsSplit } from './split'
import { defaultAssets } from './underlyings'
import { allOf, intrinsicText, termText } from './words'

export const basketSchema = z.strictObject({
  ...commonFields,
  type: z.literal('basket'),
  /** Units of each asset, or for a geometric basket its power. */
  weights: z.record(name, amount),
  right,
  strike: amount,
  average: averageField,
  ...multiAssetFields,
})
export type Basket = z.infer<typeof basketSchema>

const isEquallyWeighted = (weights: number[]): boolean =>
  weights.every((weight) => weight === 1 / weights.length)

function describeLevel(trade: Basket): string {
  const { weights, average } = trade
  const entries = Object.entries(weights)
  if (entries.length > 1 && isEquallyWeighted(Object.values(weights)))
    return `the equally weighted ${average === 'geometric' ? 'geometric ' : ''}average of ${allOf(Object.keys(weights))}`
  if (average === 'geometric') return entries.map(([name, power]) => `${name}^${termText(power)}`).join(' × ')
  const terms = entries.map(([name, weight], i) => {
    const sign = weight < 0 ? (i === 0 ? '−' : ' − ') : i === 0 ? '' : ' + '
    return Math.abs(weight) === 1 ? sign + name : `${sign}${levelTextOf(trade)(Math.abs(weight))} × ${name}`
  })
  return terms.join('')
}

const equalWeights = (assets: string[]): Basket['weights'] =>
  Object.fromEntries(assets.map((asset) => [asset, 1 / assets.length]))

/**
 * The basket on other assets. Equal shares stay equal. Otherwise an asset that takes another's place takes its weight,
 * and one that is added takes the last weight.
 */
export function withBasketAssets(trade: Basket, assets: string[], today: MarketWithSpots): Basket {
  const inOrder = Object.values(trade.weights)
  const kept = assets.map((asset, i) => [asset, trade.weights[asset] ?? inOrder[i] ?? inOrder.at(-1) ?? 1])
  const staysEqual = isEquallyWeighted(inOrder) && (inOrder.length > 1 || isOnPerformances(trade))
  return {
    ...trade,
    weights: staysEqual ? equalWeights(assets) : Object.fromEntries(kept),
    initial: initialFor(assets, trade.fx, trade, today),
  }
}

export const weightedAssets = ({ weights }: Basket): string[] =>
  Object.keys(weights).filter((asset) => weights[asset] !== 0)

/** The basket with another average. Unit weights as powers would be a product, so they become a geometric mean. */
export function withBasketAverage(trade: Basket, average: Basket['average']): Basket {
  const names = Object.keys(trade.weights)
  const isPlainSum = names.every((name) => trade.weights[name] === 1)
  if (average === 'arithmetic' || !isPlainSum) return { ...trade, average }
  return { ...trade, average, weights: equalWeights(names) }
}

export const basket: ProductDefinition<Basket> = {
  title: 'Basket',
  underlyingsField: 'weights',
  afterSplit(trade, asset, ratio) {
    const { initial, average, weights } = trade
    if (initial !== undefined) return withInitialSplit(trade, asset, ratio)
    if (average === 'geometric') return withUnitsSplit(trade, ratio ** weights[asset])
    return { ...trade, weights: { ...weights, [asset]: divided(weights[asset], 1 / ratio) } }
  },
  underlyings: ({ weights }) => Object.keys(weights),
  pricedUnderlyings: weightedAssets,
  renameFactor: (trade, from, to) => ({
    ...withInitialRenamed(trade, from, to),
    weights: withKeyRenamed(trade.weights, from, to),
  }),
  observesCurrency: ({ fx }) => fx === 'composite',

  check(trade, { market }, reportIssue) {
    const priced = weightedAssets(trade)
    if (priced.length === 0)
      reportIssue(['weights'], 'needs at least one asset with a weight other than zero')
    checkInitial(trade.initial, { named: Object.keys(trade.weights), priced }, market.date, reportIssue)
    const canBeNegative = trade.average === 'arithmetic' && priced.some((asset) => trade.weights[asset] < 0)
    checkBarrier(trade.barrier, { assets: priced.length, canBeNegative }, reportIssue)
  },
  traits: (trade, date) =>
    multiAssetTraits(trade, date, [
      trade.average === 'geometric' ? 'power-exchange' : 'weighted-sum',
      'power-exchange-proxy',
    ]),

  describePayoff: (trade) =>
    intrinsicText(describeLevel(trade), trade.right, trade.strike, levelTextOf(trade)),
  describeTerms: (trade, market) => describeMultiAssetTerms(trade, 'the basket', market),

  timeTerms: multiAssetTimeTerms,
  withTodaysLevels: (trade, today) => withInitialLevels(trade, weightedAssets(trade), today),

  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'basket',
    average: 'arithmetic',
    weights: equalWeights(defaultAssets(market)),
    initial: 0,
  }),
  isOnPerformances,
  atTheMoneyStrike(trade, today) {
    const terms = weightedAssets(trade).map((asset) => [
      trade.weights[asset],
      observedLevel(asset, trade, today),
    ])
    if (trade.average === 'arithmetic') return sum(terms.map(([weight, level]) => weight * level))
    return Math.exp(sum(terms.map(([power, level]) => power * Math.log(level))))
  },
  strikeUnit: (_trade, market) => market.currency,

  diagramAxes({ weights }) {
    const assets = Object.keys(weights)
    if (assets.length === 1) return assets
    return Object.values(weights).some((weight) => weight < 0) ? [...assets, null] : [null, ...assets]
  },
  diagramAssumption: multiAssetAssumption,

  withMarketTermsFixed: (trade, market) => withInitialFixed(trade, weightedAssets(trade), market),
  sweepTerms: (trade) => [
    {
      parameter: 'weight',
      factors: Object.keys(trade.weights),
      value: (factor) => trade.weights[factor],
      set: (value, factors) => ({
        ...trade,
        weights: { ...trade.weights, ...Object.fromEntries(factors.map((name) => [name, value])) },
      }),
    },
    ...fixingsSweepTerms(trade),
    ...barrierSweepTerms(trade),
  ],
}
