import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { counted } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import { yearsTo } from '../../dates/day-count'
import { equallySpaced } from '../../dates/schedule'
import { amount, checkedYears, name, positiveAmount, right, time } from '../fields'
import { listCell } from './columns'
import { averageField, commonFields, observationCount } from './fields'
import type { ProductDefinition } from './product'
import { factorNames, ON_ONE_ASSET } from './underlyings'
import { allOf, intrinsicText, termText, whenText } from './words'

export const asianSchema = z.strictObject({
  ...commonFields,
  type: z.literal('asian'),
  asset: name,
  right,
  strike: amount,
  average: averageField,
  /** Those still to come: a list, or a count that is equally spaced to maturity. */
  fixings: z.union([observationCount, z.array(time).max(LIMITS.observations)]),
  pastFixings: z.array(positiveAmount).max(LIMITS.observations).default([]),
})
export type Asian = z.infer<typeof asianSchema>

function describeFutureFixings(fixings: Asian['fixings']): string[] {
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
  if (typeof fixings !== 'number') return { ...trade, fixings: Math.max(1, fixings.length) }
  if (typeof maturity === 'string' && !date) return { ...trade, fixings: [maturity] }
  const earlier = equallySpaced(fixings, yearsTo(maturity, date)).slice(0, -1)
  return { ...trade, fixings: [...earlier.map((years) => Number(years.toPrecision(6))), maturity] }
}

export const asian: ProductDefinition<Asian> = {
  ...ON_ONE_ASSET,
  title: 'Asian',

  check(trade, { market, maturity }, reportIssue) {
    if (typeof trade.fixings === 'number') return
    if (trade.fixings.length + trade.pastFixings.length === 0)
      reportIssue(['fixings'], 'is empty and there are no past fixings, so there is nothing to average')
    let previous = -Infinity
    trade.fixings.forEach((fixing, i) => {
      const path = ['fixings', i]
      const years = checkedYears(fixing, market.date, path, reportIssue)
      if (years === undefined) return
      if (years < 0)
        reportIssue(path, `is ${fixing}, before the valuation date: put its value in pastFixings`)
      else if (years > maturity + 1e-12)
        reportIssue(path, `is ${fixing}, after the maturity ${trade.maturity}`)
      else if (years <= previous) reportIssue(path, `is ${fixing}, which is not after the fixing before it`)
      previous = years
    })
  },
  traits: ({ average }) => [
    average === 'geometric' ? 'power-exchange' : 'weighted-sum',
    'time-average',
    'power-exchange-proxy',
  ],

  describePayoff: (trade) =>
    intrinsicText(`the ${trade.average} average of ${trade.asset}`, trade.right, trade.strike),
  describeTerms({ fixings, pastFixings }) {
    const past = pastFixings.length === 0 ? [] : [counted(pastFixings.length, 'past fixing')]
    return [`The average is over ${allOf([...past, ...describeFutureFixings(fixings)]) || 'no fixings'}.`]
  },
  cells(trade) {
    const { fixings } = trade
    const pastFixings = listCell(trade.pastFixings)
    if (typeof fixings === 'number') return { ...trade, fixings, pastFixings }
    return { ...trade, fixings: fixings.length === 0 ? 0 : null, fixingTimes: listCell(fixings), pastFixings }
  },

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
    if (typeof trade.fixings === 'number') return undefined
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
