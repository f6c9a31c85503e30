// The terms that turn prices into performances, in their own currency or the domestic one.
import { z } from 'zod'
import { withKeyRenamed } from '../../base/collections'
import type { ReportIssue } from '../../base/errors'
import type { IsoDate } from '../../dates/date'
import { checkedYears, name, positiveAmount, time } from '../fields'
import { barrierSchema, barrierTimeTerms, describeBarrier, HELD_LEVEL, withBarrierTraits } from './barrier'
import type { AnyMarket, PayoffTrait, SweepTerm } from './product'
import { listTerm, type TimeTerm } from './time-terms'
import { timesSchema, type Times } from './times'
import { allOf, shareText, termText, timesText, whenText } from './words'

/** Levels by asset, or the time at which they are fixed. */
export const initialSchema = z.union([z.record(name, positiveAmount), time])
export type Initial = z.infer<typeof initialSchema>

/** Absent: `quanto`, under which a foreign price counts one for one. `composite` converts it at each observation. */
export const fxField = z.enum(['quanto', 'composite']).optional()
export type FxTreatment = z.infer<typeof fxField>

export function isForwardStart(initial: Initial | undefined, date: IsoDate | undefined): boolean {
  if (typeof initial === 'string') return date === undefined || initial > date
  return typeof initial === 'number' && initial > 0
}

export function checkInitial(
  initial: Initial | undefined,
  assets: { named: string[]; priced: string[] },
  date: IsoDate | undefined,
  reportIssue: ReportIssue,
): void {
  if (initial === undefined) return
  if (typeof initial !== 'object') return void checkedYears(initial, date, ['initial'], reportIssue)
  for (const asset of assets.priced)
    if (!Object.hasOwn(initial, asset)) reportIssue(['initial'], `has no level for "${asset}"`)
  for (const asset of Object.keys(initial))
    if (!assets.named.includes(asset)) reportIssue(['initial', asset], 'is not an asset of this trade')
}

export function withInitialRenamed<T extends { initial?: Initial }>(trade: T, from: string, to: string): T {
  return typeof trade.initial === 'object'
    ? { ...trade, initial: withKeyRenamed(trade.initial, from, to) }
    : trade
}

export function initialTimeTerms({ initial }: { initial?: Initial }): TimeTerm[] {
  if (initial === undefined || typeof initial === 'object') return []
  return [{ role: 'start', noun: 'initial fixing', path: ['initial'], time: initial }]
}

export function describeInitial({ initial }: { initial?: Initial }): string[] {
  if (initial === undefined) return []
  const level =
    typeof initial === 'object'
      ? `of ${allOf(Object.entries(initial).map(([asset, value]) => `${termText(value)} for ${asset}`))}`
      : `fixed ${whenText(initial)}`
  return [`Each asset counts by its performance: its price over an initial level ${level}.`]
}

/** The further terms of an option on several assets. */
export const multiAssetFields = {
  initial: initialSchema.optional(),
  /** Each asset's price is replaced by its arithmetic mean over these times. */
  fixings: timesSchema.optional(),
  fx: fxField,
  barrier: barrierSchema.optional(),
}
export type MultiAssetTerms = z.infer<z.ZodObject<typeof multiAssetFields>>

export const multiAssetTimeTerms = (trade: MultiAssetTerms): TimeTerm[] => [
  ...initialTimeTerms(trade),
  ...listTerm('average', 'fixing', ['fixings'], trade.fixings),
  ...barrierTimeTerms(trade),
]

export const isOnPerformances = ({ initial }: MultiAssetTerms): boolean => initial !== undefined

/** How the trade's strikes and barriers are written. */
export const levelTextOf = (trade: MultiAssetTerms): typeof termText =>
  isOnPerformances(trade) ? shareText : termText

/** `watched` is what a barrier would watch. */
export function describeMultiAssetTerms(
  trade: MultiAssetTerms,
  watched: string,
  market: AnyMarket,
): string[] {
  const { fixings, barrier } = trade
  const subject = fixings === undefined ? watched : `${watched}, not averaged over time,`
  return [
    ...describeInitial(trade),
    ...(fixings === undefined
      ? []
      : [`Each final price is the arithmetic average over ${timesText(fixings, 'fixing', market)}.`]),
    ...describeBarrier(barrier, subject, market, isOnPerformances(trade)),
  ]
}

export function fixingsSweepTerms<T extends { fixings?: Times }>(trade: T): SweepTerm<T>[] {
  const { fixings } = trade
  if (typeof fixings !== 'number') return []
  return [{ parameter: 'fixings', value: () => fixings, set: (value) => ({ ...trade, fixings: value }) }]
}

export const multiAssetAssumption = ({ fixings, barrier }: MultiAssetTerms): string | undefined =>
  fixings === undefined && !barrier ? undefined : HELD_LEVEL

/** What is left of a payoff's traits once its prices are averaged, converted, fixed later or given a barrier. */
export function multiAssetTraits(
  { initial, fixings, fx, barrier }: MultiAssetTerms,
  date: IsoDate | undefined,
  traits: PayoffTrait[],
): PayoffTrait[] {
  const isForward = isForwardStart(initial, date)
  const isProduct = isForward || fx === 'composite'
  const survives = (trait: PayoffTrait): boolean => {
    if (trait === 'power-exchange-proxy') return true
    if (trait === 'power-exchange') return fixings === undefined
    return !isProduct && (trait === 'weighted-sum' || fixings === undefined)
  }
  const dates = isForward || fixings !== undefined ? ['several-dates' as const] : []
  return withBarrierTraits(barrier, [...traits.filter(survives), ...dates])
}
