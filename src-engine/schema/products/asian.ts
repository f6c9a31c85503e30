import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { counted } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import { yearsTo } from '../../dates/day-count'
import { equallySpaced } from '../../dates/schedule'
import { amount, checkedYears, name, positiveAmount, right } from '../fields'
import { divided } from '../roll/splits'
import { averageField, commonFields } from './fields'
import { fxField } from './performance'
import type { ProductDefinition } from './product'
import { withUnitsSplit } from './split'
import { listTerm } from './time-terms'
import { isSchedule, timesSchema } from './times'
import { factorNames, ON_ONE_ASSET } from './underlyings'
import { allOf, intrinsicText, termText, whenText } from './words'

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

function describeFutureFixings(fixings: Asian['fixings']): string[] {
  if (isSchedule(fixings)) return [`fixings every ${fixings.every} from ${fixings.from} to ${fixings.to}`]
  if (fixings === 1) return ['1 fixing at maturity']
  if (typeof fixings === 'number')
    return [`${termText(fixings)} equally spaced fixings, the last at maturity`]
  if (fixings.length < 2) return fixings.map((fixing) => `1 fixing ${whenText(fixing)}`)
  const last = fixings[fixings.length - 1]
  return [
    `${counted(fixings.length, 'future fixing')}, the first ${whenText(fixings[0])} and the last ${whenText(last)}`,
  ]
}

/** The trade with a count of fixings written out as times, or with its list replaced by a count. */
export function withFixingsToggled(trade: Asian, date: IsoDate | undefined): Asian {
  const { fixings, maturity } = trade
  if (isSchedule(fixings)) return trade
  if (typeof fixings !== 'number') return { ...trade, fixings: Math.max(1, fixings.length) }
  if (typeof maturity === 'string' && !date) return { ...trade, fixings: [maturity] }
  const earlier = equallySpaced(fixings, yearsTo(maturity, date)).slice(0, -1)
  return { ...trade, fixings: [...earlier.map((years) => Number(years.toPrecision(6))), maturity] }
}

export const asian: ProductDefinition<Asian> = {
  ...ON_ONE_ASSET,
  afterSplit: (trade, _asset, ratio) => ({
    ...withUnitsSplit(trade, ratio),
    pastFixings: trade.pastFixings.map((fixing) => divided(fixing, ratio)),
  }),
  title: 'Asian',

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

  describePayoff: (trade) =>
    intrinsicText(`the ${trade.average} average of ${trade.asset}`, trade.right, trade.strike),
  describeTerms({ fixings, pastFixings }) {
    const past = pastFixings.length === 0 ? [] : [counted(pastFixings.length, 'past fixing')]
    return [`The average is over ${allOf([...past, ...describeFutureFixings(fixings)]) || 'no fixings'}.`]
  },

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
  diagramAssumption: () => 'If every future fixing is at this level.',

  sweepTerms(trade) {
    const { fixings } = trade
    if (typeof fixings !== 'number') return []
    return [{ parameter: 'fixings', value: () => fixings, set: (value) => ({ ...trade, fixings: value }) }]
  },
  withMaturity(trade, maturity, date) {
    if (!Array.isArray(trade.fixings)) return undefined
    const [before, after] = [trade.maturity, maturity].map((time) => yearsTo(time, date))
    const fixings = trade.fixings.map((fixing) =>
      before === 0 ? 0 : (yearsTo(fixing, date) / before) * after,
    )
    return {
      trade: { ...trade, maturity, fixings },
      note: 'The future fixings stretch in proportion to the maturity.',
    }
  },
}
