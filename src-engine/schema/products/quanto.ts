import { z } from 'zod'
import { keysOf } from '../../base/collections'
import { formatNumber } from '../../base/format'
import { name, positiveAmount, right } from '../fields'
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
import type { AnyMarket, ProductDefinition, SweepTerm } from './product'
import { withUnitsSplit } from './split'
import {
  exchangeRateUnit,
  findFactor,
  foreignAssets,
  foreignCurrencyOf,
  ON_ONE_ASSET,
  priceUnit,
  requireSpot,
} from './underlyings'
import { domesticText, intrinsicText, termText } from './words'

export const QUANTO_STYLE_LABELS = {
  'fixed-rate': 'Fixed rate',
  'floating-rate': 'Floating rate',
  'domestic-strike': 'Domestic strike',
  'equity-linked-fx': 'Equity-linked FX',
}

export const quantoSchema = z.strictObject({
  ...commonFields,
  type: z.literal('quanto'),
  asset: name,
  right,
  strike: priceStrike,
  style: z.enum(keysOf(QUANTO_STYLE_LABELS)),
  /** Domestic units per foreign unit. Absent: today's exchange rate. */
  fixedRate: positiveAmount.optional(),
  barrier: barrierSchema.optional(),
})
export type Quanto = z.infer<typeof quantoSchema>

const lacksRate = ({ style, fixedRate }: Quanto): boolean => style === 'fixed-rate' && fixedRate === undefined

function describePayoff(trade: Quanto, market: AnyMarket): string {
  const { asset, right, strike } = trade
  const foreign = foreignCurrencyOf(asset, market) ?? 'its currency'
  const unit = `${domesticText(market)} per ${foreign}`
  switch (trade.style) {
    case 'fixed-rate': {
      const today = findFactor(market, foreign)?.spot
      const todays =
        today === undefined ? "today's rate" : `today's rate of ${formatNumber(today, 8)} ${unit}`
      const rate =
        trade.fixedRate === undefined ? todays : `the agreed rate of ${termText(trade.fixedRate)} ${unit}`
      return `${intrinsicText(asset, right, strike)}, converted at ${rate}`
    }
    case 'floating-rate':
      return `${intrinsicText(asset, right, strike)}, converted from ${foreign} at the rate at maturity`
    case 'domestic-strike':
      return intrinsicText(
        `${asset}, converted to ${domesticText(market)} at the rate at maturity,`,
        right,
        strike,
      )
    case 'equity-linked-fx':
      return `the price of ${asset} times ${intrinsicText('the exchange rate', right, strike)} ${unit}`
  }
}

export const quanto: ProductDefinition<Quanto> = {
  ...ON_ONE_ASSET,
  // An equity-linked FX option is struck on the exchange rate.
  afterSplit: (trade, _asset, ratio) => ({
    ...withUnitsSplit(trade, ratio),
    ...(trade.style === 'equity-linked-fx' && { strike: trade.strike }),
  }),
  title: 'Quanto',
  convertsCurrency: true,
  observesCurrency: ({ style }) => style !== 'fixed-rate',

  check(trade, { market, known }, reportIssue) {
    if (!known) return
    if (!foreignCurrencyOf(trade.asset, market))
      reportIssue(['asset'], `must be an asset in a foreign currency, and "${trade.asset}" is not`)
    if (trade.fixedRate !== undefined && trade.style !== 'fixed-rate')
      reportIssue(['fixedRate'], `belongs to the fixed-rate style alone, and this trade is ${trade.style}`)
    checkBarrier(trade.barrier, { assets: 1 }, reportIssue)
  },
  traits({ barrier, style }) {
    if (barrier) return withBarrierTraits(barrier, ['power-exchange', 'power-exchange-proxy'])
    if (style === 'fixed-rate') return ['power-exchange', 'weighted-sum', 'power-exchange-proxy']
    return [
      ...(style === 'floating-rate' ? ['european' as const] : []),
      'power-exchange',
      'power-exchange-proxy',
    ]
  },

  describePayoff,
  describeTerms: ({ asset, barrier }, market) =>
    describeBarrier(barrier, `${asset}, in ${foreignCurrencyOf(asset, market) ?? 'its currency'},`, market),

  timeTerms: barrierTimeTerms,
  floatingTerms: (trade) => (lacksRate(trade) ? ['no agreed exchange rate'] : []),
  withTodaysLevels: (trade, { market, spot }) =>
    lacksRate(trade)
      ? { ...trade, fixedRate: requireSpot(foreignCurrencyOf(trade.asset, market) ?? trade.asset, spot) }
      : trade,

  unavailableReason: (market) =>
    foreignAssets(market).length > 0
      ? undefined
      : 'A quanto needs an asset in a foreign currency. On the Market screen, add the currency and choose it for the asset.',
  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'quanto',
    asset: foreignAssets(market)[0],
    style: 'fixed-rate',
  }),
  watchedLevel: ({ asset }, { spot }) => spot(asset),
  atTheMoneyStrike({ asset, style }, { spot, market }) {
    const rate = spot(foreignCurrencyOf(asset, market))
    if (style === 'equity-linked-fx') return rate
    return style === 'domestic-strike' ? rate * spot(asset) : spot(asset)
  },
  strikeUnit({ asset, style }, market) {
    if (style === 'equity-linked-fx') return exchangeRateUnit(asset, market)
    return style === 'domestic-strike' ? market.currency : priceUnit(asset, market)
  },

  diagramAxes({ asset, style }, market) {
    if (style === 'fixed-rate') return [asset]
    const currency = foreignCurrencyOf(asset, market) ?? asset
    return style === 'equity-linked-fx' ? [currency, asset] : [asset, currency]
  },
  diagramAssumption: ({ barrier }) => barrier && HELD_LEVEL,

  sweepTerms(trade, spot, market) {
    const fixedRate: SweepTerm<Quanto> = {
      parameter: 'fixedRate',
      value: () => trade.fixedRate ?? spot(foreignCurrencyOf(trade.asset, market)),
      set: (value) => ({ ...trade, fixedRate: value }),
    }
    return [...(trade.style === 'fixed-rate' ? [fixedRate] : []), ...barrierSweepTerms(trade)]
  },
  withMarketTermsFixed(trade, market) {
    if (trade.style !== 'fixed-rate') return trade
    const today = findFactor(market, foreignCurrencyOf(trade.asset, market))?.spot
    return { ...trade, fixedRate: trade.fixedRate ?? today }
  },
}
