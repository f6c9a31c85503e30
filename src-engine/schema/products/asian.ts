import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { counted } from '../../base/wording'
import { amount, checkedYears, name, positiveAmount, right } from '../fields'
import { divided } from '../roll/splits'
import { averageField, commonFields } from './fields'
import { observedSpot } from './levels'
import { fixingsSweepTerms, fxField } from './performance'
import type { AnyMarket, ProductDefinition } from './product'
import { withUnitsSplit } from './split'
import { listTerm } from './time-terms'
import { timesSchema } from './times'
import { factorNames, ON_ONE_ASSET, priceUnit } from './underlyings'
import { allOf, intrinsicText, timesText } from './words'

export const asianSchema = z.strictObject({
  ...commonFields,
  type: z.literal('asian'),
  asset: name,
  right,
  /** Absent: `average-price`. An `average-strike` option is on the price at maturity, struck at the average. */
  style: z.enum(['average-price', 'average-strike']).optional(),
  strike: amount.optional(),
  average: averageField,
  fx: fxField,
  /** Those on past dates are read from the closes. */
  fixings: timesSchema,
  /** Further values, without dates. */
  pastFixings: z.array(positiveAmount).max(LIMITS.observations).default([]),
})
export type Asian = z.infer<typeof asianSchema>

function describePayoff({ asset, average, right, strike, style }: Asian): string {
  if (style !== 'average-strike') return intrinsicText(`the ${average} average of ${asset}`, right, strike)
  return `the amount by which ${asset} is ${right === 'call' ? 'above' : 'below'} its ${average} average`
}

function describeFixings({ fixings, pastFixings }: Asian, market: AnyMarket): string {
  const parts = [
    ...(pastFixings.length === 0 ? [] : [counted(pastFixings.length, 'past fixing')]),
    ...(Array.isArray(fixings) && fixings.length === 0 ? [] : [timesText(fixings, 'fixing', market)]),
  ]
  return `The average is over ${allOf(parts) || 'no fixings'}.`
}

export const asian: ProductDefinition<Asian> = {
  ...ON_ONE_ASSET,
  afterSplit: (trade, _asset, ratio) => ({
    ...withUnitsSplit(trade, ratio),
    pastFixings: trade.pastFixings.map((fixing) => divided(fixing, ratio)),
  }),
  title: 'Asian',
  variantTitle: ({ style }) => (style === 'average-strike' ? 'Average strike' : 'Asian'),

  check(trade, { market, maturity }, reportIssue) {
    const isStruck = trade.style !== 'average-strike'
    if (isStruck && trade.strike === undefined) reportIssue(['strike'], 'is missing: it must be a number')
    if (!isStruck && trade.strike !== undefined)
      reportIssue(['strike'], 'is given, and an average-strike option takes none')
    if (!Array.isArray(trade.fixings)) return
    if (trade.fixings.length + trade.pastFixings.length === 0)
      reportIssue(['fixings'], 'is empty and there are no past fixings, so there is nothing to average')
    const isOneKind = trade.fixings.every((fixing) => typeof fixing === typeof trade.maturity)
    let previous = -Infinity
    trade.fixings.forEach((fixing, i) => {
      const path = ['fixings', i]
      const years = checkedYears(fixing, market.date, path, reportIssue)
      if (years === undefined) return
      if (typeof fixing === 'number' && years < 0)
        reportIssue(
          path,
          `is ${fixing}, before the valuation date: give its date, or put its value in pastFixings`,
        )
      // Dates and years move against each other with the valuation date, so a clash of the two fails this trade alone.
      else if (!isOneKind) return
      else if (years > maturity + 1e-12)
        reportIssue(path, `is ${fixing}, after the maturity ${trade.maturity}`)
      else if (years <= previous) reportIssue(path, `is ${fixing}, which is not after the fixing before it`)
      previous = years
    })
  },
  observesCurrency: ({ fx }) => fx === 'composite',
  traits({ average, style, fx }) {
    const isComposite = fx === 'composite'
    return [
      ...(average === 'geometric'
        ? ['power-exchange' as const]
        : isComposite
          ? []
          : ['weighted-sum' as const]),
      ...(style === 'average-strike' || isComposite ? [] : ['time-average' as const]),
      'several-dates',
      'power-exchange-proxy',
    ]
  },
  optionTerms: ({ style }) => ({ right: true, strike: style !== 'average-strike' }),

  describePayoff,
  describeTerms: (trade, market) => [describeFixings(trade, market)],

  timeTerms: ({ fixings }) => listTerm('average', 'fixing', ['fixings'], fixings),

  create: (common, market) => ({
    ...common,
    right: 'call',
    strike: 0,
    type: 'asian',
    asset: factorNames(market)[0],
    average: 'arithmetic',
    fixings: 12,
    pastFixings: [],
  }),
  atTheMoneyStrike: ({ asset, fx }, today) => observedSpot(asset, fx, today),
  strikeUnit: ({ asset, fx }, market) => (fx === 'composite' ? market.currency : priceUnit(asset, market)),
  diagramAssumption: () => 'If every future fixing is at this level.',
  sweepTerms: fixingsSweepTerms,
}
