import { z } from 'zod'
import type { ReportIssue } from '../../base/errors'
import { TRADING_DAYS } from '../../dates/day-count'
import { positiveAmount } from '../fields'
import type { TradeCells } from './columns'
import { observationCount } from './fields'
import type { SweepTerm } from './product'
import { roundLevel } from './underlyings'
import { termText } from './words'

/** Levels of the asset's own price, watched at equally spaced times, the last at maturity. Touching counts. */
export const barrierSchema = z.strictObject({
  lower: positiveAmount.optional(),
  upper: positiveAmount.optional(),
  knock: z.enum(['in', 'out']),
  observations: observationCount,
})
export type Barrier = z.infer<typeof barrierSchema>

export function checkBarrier({ lower, upper }: Barrier, reportIssue: ReportIssue): void {
  if (lower === undefined && upper === undefined)
    reportIssue(['barrier'], 'needs a lower level, an upper level or both')
  if (lower !== undefined && upper !== undefined && lower >= upper) {
    reportIssue(['barrier', 'lower'], `is ${lower}, which is not below the upper level ${upper}`)
  }
}

export function describeBarrier(asset: string, { lower, upper, knock, observations }: Barrier): string {
  const levels = [
    ...(lower === undefined ? [] : [`at or below ${termText(lower)}`]),
    ...(upper === undefined ? [] : [`at or above ${termText(upper)}`]),
  ]
  const dates =
    observations === 1
      ? 'at maturity'
      : `on any of ${termText(observations)} equally spaced dates, the last at maturity`
  return `It pays ${knock === 'in' ? 'only' : 'nothing'} if ${asset} is ${levels.join(', or ')} ${dates}.`
}

export function barrierCells(barrier: Barrier | undefined): TradeCells {
  const { knock, lower, upper, observations } = barrier ?? {}
  return { barrierKnock: knock, barrierLower: lower, barrierUpper: upper, barrierObservations: observations }
}

const SWEPT_FIELDS = [
  ['lowerBarrier', 'lower'],
  ['upperBarrier', 'upper'],
  ['observations', 'observations'],
] as const

export function barrierSweepTerms<T extends { barrier?: Barrier }>(trade: T): SweepTerm<T>[] {
  const { barrier } = trade
  return SWEPT_FIELDS.filter(([, field]) => barrier?.[field] !== undefined).map(([parameter, field]) => ({
    parameter,
    value: () => barrier?.[field],
    set: (value) => ({ ...trade, barrier: { ...barrier, [field]: value } }),
  }))
}

/** The terms of a new barrier: a fifth below the spot, and watched about daily. */
export function defaultBarrier(spot: number, years: number): Omit<Barrier, 'knock'> {
  const observations = Math.min(TRADING_DAYS, Math.max(1, Math.round(years * TRADING_DAYS)))
  return { lower: roundLevel(0.8 * spot), observations }
}
