// The terms that turn prices into performances, in their own currency or the domestic one.
import { z } from 'zod'
import { withKeyRenamed } from '../../base/collections'
import type { ReportIssue } from '../../base/errors'
import type { IsoDate } from '../../dates/date'
import { checkedYears, name, positiveAmount, time } from '../fields'
import { barrierSchema, barrierTimeTerms, withBarrierTraits } from './barrier'
import type { MarketWithSpots, PayoffTrait } from './product'
import { listTerm, type TimeTerm } from './time-terms'
import { timesSchema } from './times'
import { foreignCurrencyOf, requireSpot } from './underlyings'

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

/** Today's price as a trade observes it: a composite one converts it to domestic currency. NaN where it is unknown. */
export function observedSpot(asset: string, fx: FxTreatment, { market, spot }: MarketWithSpots): number {
  const currency = fx === 'composite' ? foreignCurrencyOf(asset, market) : undefined
  return currency === undefined ? spot(asset) : Number((spot(asset) * spot(currency)).toPrecision(15))
}

/** Initial levels that are fixed now, whenever that is, become today's. Typed levels need no close once the date moves. */
export function withInitialLevels<T extends { initial?: Initial; fx?: FxTreatment }>(
  trade: T,
  assets: string[],
  today: MarketWithSpots,
): T {
  if (trade.initial !== 0) return trade
  const level = (asset: string): number => requireSpot(asset, () => observedSpot(asset, trade.fx, today))
  return { ...trade, initial: Object.fromEntries(assets.map((asset) => [asset, level(asset)])) }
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
