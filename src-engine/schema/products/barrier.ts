import { z } from 'zod'
import type { ReportIssue } from '../../base/errors'
import { timeLabel, TRADING_DAYS, type Time } from '../../dates/day-count'
import { amount, time } from '../fields'
import type { AnyMarket, PayoffTrait, SweepTerm } from './product'
import { listTerm, type TimeTerm } from './time-terms'
import { timesSchema, type DatedMarket, type Times } from './times'
import { dailyDates } from './trade-dates'
import { roundLevel } from './underlyings'
import { shareText, termText, watchedText } from './words'

/** Levels of the asset, of the basket's value, or of the best or worst asset. Touching counts. */
export const barrierSchema = z.strictObject({
  lower: amount.optional(),
  upper: amount.optional(),
  knock: z.enum(['in', 'out']),
  observations: z.union([...timesSchema.options, z.literal('continuous')]),
  /** When a continuous barrier starts to be watched. Absent: on the valuation date. */
  from: time.optional(),
  /** In domestic currency: paid when a knock-out is hit, or at payment if a knock-in never is. */
  rebate: amount.min(0).optional(),
  /** States a hit that no history shows. */
  touched: z.boolean().optional(),
})
export type Barrier = z.infer<typeof barrierSchema>

/** What a barrier watches. Only a basket with a short leg can be zero or less. */
export interface Watched {
  assets: number
  canBeNegative?: boolean
}

export function checkBarrier(barrier: Barrier | undefined, watched: Watched, reportIssue: ReportIssue): void {
  if (!barrier) return
  const { lower, upper, observations, from } = barrier
  if (lower === undefined && upper === undefined)
    reportIssue(['barrier'], 'needs a lower level, an upper level or both')
  if (lower !== undefined && upper !== undefined && lower >= upper) {
    reportIssue(['barrier', 'lower'], `is ${lower}, which is not below the upper level ${upper}`)
  }
  for (const side of watched.canBeNegative ? [] : (['lower', 'upper'] as const))
    if ((barrier[side] ?? 1) <= 0) reportIssue(['barrier', side], `must be above 0, but is ${barrier[side]}`)
  if (observations === 'continuous' && watched.assets > 1)
    reportIssue(
      ['barrier', 'observations'],
      'is continuous, which needs a trade on one asset. Use a daily schedule',
    )
  if (observations !== 'continuous' && from !== undefined)
    reportIssue(['barrier', 'from'], 'belongs to a continuous barrier alone. This one has dates of its own')
}

/** A barrier leaves only the hedge of the option inside it, and a formula if it is continuous. */
export function withBarrierTraits(barrier: Barrier | undefined, traits: PayoffTrait[]): PayoffTrait[] {
  if (!barrier) return traits
  const hasFormula = barrier.observations === 'continuous' && traits.includes('power-exchange')
  const kept = traits.filter((trait) => trait === 'power-exchange-proxy')
  return [...kept, 'several-dates', ...(hasFormula ? ['continuous-barrier' as const] : [])]
}

export function barrierTimeTerms({ barrier }: { barrier?: Barrier }): TimeTerm[] {
  if (barrier?.observations !== 'continuous')
    return listTerm('watch', 'barrier observation', ['barrier', 'observations'], barrier?.observations)
  return [{ role: 'start', noun: 'start of the barrier', path: ['barrier', 'from'], time: barrier.from }]
}

function monitoringText({ observations, from }: Barrier, market: AnyMarket): string {
  if (observations !== 'continuous') return watchedText(observations, market)
  return `at any moment from ${from ? timeLabel(from) : 'today'} to maturity`
}

/** `subject` is what it watches. `isShare` says that its levels and its rebate are shares. */
export function describeBarrier(
  barrier: Barrier | undefined,
  subject: string,
  market: AnyMarket,
  isShare = false,
): string[] {
  if (!barrier) return []
  const { lower, upper, knock, rebate, touched } = barrier
  const levelText = isShare ? shareText : termText
  const levels = [
    ...(lower === undefined ? [] : [`at or below ${levelText(lower)}`]),
    ...(upper === undefined ? [] : [`at or above ${levelText(upper)}`]),
  ]
  const effect = knock === 'in' ? 'pays only' : rebate ? 'is knocked out' : 'pays nothing'
  const sentences = [
    `It ${effect} if ${subject} is ${levels.join(', or ')} ${monitoringText(barrier, market)}.`,
  ]
  if (rebate) {
    const amount = isShare
      ? shareText(rebate)
      : `${termText(rebate)} ${market.currency ?? 'in domestic currency'}`
    sentences.push(
      knock === 'in'
        ? `Otherwise it pays a rebate of ${amount}, when it would have paid.`
        : `It then pays a rebate of ${amount} at once.`,
    )
  }
  return touched ? [...sentences, 'The barrier is stated to have been touched.'] : sentences
}

/** What a payoff diagram assumes of a path that matters. */
export const HELD_LEVEL = 'If the level is reached at once and held.'

const SWEPT_FIELDS = [
  ['lowerBarrier', 'lower'],
  ['upperBarrier', 'upper'],
  ['observations', 'observations'],
  ['rebate', 'rebate'],
] as const

export function barrierSweepTerms<T extends { barrier?: Barrier }>(trade: T): SweepTerm<T>[] {
  const { barrier } = trade
  return SWEPT_FIELDS.filter(([, field]) => typeof barrier?.[field] === 'number').map(
    ([parameter, field]) => ({
      parameter,
      value: () => barrier?.[field] as number,
      set: (value) => ({ ...trade, barrier: { ...barrier, [field]: value } }),
    }),
  )
}

/** A new barrier: a fifth below today's level, and watched daily. */
export function defaultBarrier(level: number, maturity: Time, market: DatedMarket): Omit<Barrier, 'knock'> {
  return { lower: roundLevel(level - 0.2 * Math.abs(level)), observations: dailyWatch(maturity, market) }
}

/** Each trading day to a dated maturity, or else a count of about as many. */
export function dailyWatch(maturity: Time, market: DatedMarket): Times {
  const { date } = market
  if (typeof maturity === 'string') return date ? dailyDates(maturity, { ...market, date }) : [maturity]
  return Math.min(TRADING_DAYS, Math.max(1, Math.round(maturity * TRADING_DAYS)))
}

/** The barrier with its levels in proportion. */
export function scaledBarrier(barrier: Barrier, ratio: number): Barrier {
  const [lower, upper] = [barrier.lower, barrier.upper].map((level) => level && roundLevel(level * ratio))
  return { ...barrier, lower, upper }
}
