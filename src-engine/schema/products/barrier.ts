import { z } from 'zod'
import type { ReportIssue } from '../../base/errors'
import { TRADING_DAYS } from '../../dates/day-count'
import { amount, time } from '../fields'
import type { PayoffTrait, SweepTerm } from './product'
import { listTerm, type TimeTerm } from './time-terms'
import { timesSchema } from './times'
import { roundLevel } from './underlyings'
import { termText } from './words'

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

export function describeBarrier(asset: string, { lower, upper, knock, observations }: Barrier): string {
  const levels = [
    ...(lower === undefined ? [] : [`at or below ${termText(lower)}`]),
    ...(upper === undefined ? [] : [`at or above ${termText(upper)}`]),
  ]
  const dates =
    typeof observations !== 'number'
      ? 'on any date that it is watched'
      : observations === 1
        ? 'at maturity'
        : `on any of ${termText(observations)} equally spaced dates, the last at maturity`
  return `It pays ${knock === 'in' ? 'only' : 'nothing'} if ${asset} is ${levels.join(', or ')} ${dates}.`
}

const SWEPT_FIELDS = [
  ['lowerBarrier', 'lower'],
  ['upperBarrier', 'upper'],
  ['observations', 'observations'],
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

/** The terms of a new barrier: a fifth below the spot, and watched about daily. */
export function defaultBarrier(spot: number, years: number): Omit<Barrier, 'knock'> {
  const observations = Math.min(TRADING_DAYS, Math.max(1, Math.round(years * TRADING_DAYS)))
  return { lower: roundLevel(0.8 * spot), observations }
}
