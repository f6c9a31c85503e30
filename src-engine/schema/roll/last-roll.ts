// What an analysis keeps of the day before its last roll, so that the change in value since then can be explained.
import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import type { IsoDate } from '../../dates/date'
import { isoDate } from '../fields'
import {
  isQuotedCurve,
  isQuotedRate,
  marketSchema,
  type Asset,
  type Currency,
  type Market,
  type Rate,
} from '../market'
import { modelSchema } from '../models/registry'
import { tradeSchema } from '../products/registry'

/** The market has its typed inputs, chains and surfaces. It has no histories, since the present ones reach back. */
export const lastRollSchema = z.strictObject({
  market: marketSchema.extend({ date: isoDate }),
  models: z.array(modelSchema).max(LIMITS.models),
  trades: z.array(tradeSchema).max(LIMITS.trades),
})
export type LastRoll = z.infer<typeof lastRollSchema>

type Factor = Asset | Currency

/** Whether a rate is read by date from a file, which the record does not copy. */
const hasHistory = (rate: Rate): boolean =>
  isQuotedRate(rate) || (isQuotedCurve(rate) && (!rate.curve.data || !!rate.curve.data.dates))

function withoutData(rate: Rate): Rate {
  if (isQuotedRate(rate)) return { ...rate, history: {} }
  return isQuotedCurve(rate) && hasHistory(rate) ? { ...rate, curve: {} } : rate
}

/** The fields of a factor that hold its past. */
const PAST_FIELDS = ['history', 'closes', 'volHistory']

const fieldsOf = (factor: Factor | undefined, isPast: boolean): object =>
  Object.fromEntries(Object.entries(factor ?? {}).filter(([key]) => PAST_FIELDS.includes(key) === isPast))

/** The record of an analysis on its valuation date. */
export function recordOf(
  { market, models, trades }: Omit<LastRoll, 'market'> & { market: Market },
  date: IsoDate,
): LastRoll {
  const assets = market.assets.map((asset) => {
    const { currency, ...typed } = fieldsOf(asset, false) as Asset
    // The domestic currency may be renamed later.
    return currency === undefined || currency === market.currency ? typed : { ...typed, currency }
  })
  const currencies = market.currencies.map((currency) => ({
    ...(fieldsOf(currency, false) as Currency),
    rate: withoutData(currency.rate),
  }))
  return { market: { date, rate: withoutData(market.rate), assets, currencies }, models, trades }
}

/** The recorded market with the present histories and calendar. `lostRates` names each rate whose history has gone since. */
export function recordedMarket(
  { market }: LastRoll,
  present: Market,
): { market: Market; lostRates: string[] } {
  const lostRates: string[] = []
  const rateOf = (owner: string, recorded: Rate, now: Rate | undefined): Rate => {
    if (!hasHistory(recorded)) return recorded
    if (now === undefined || !hasHistory(now)) lostRates.push(owner)
    return now ?? recorded
  }
  const factors = [...present.assets, ...present.currencies]
  const withPast = <F extends Factor>(factor: F): F => ({
    ...factor,
    ...fieldsOf(
      factors.find(({ name }) => name === factor.name),
      true,
    ),
  })
  return {
    market: {
      ...present,
      date: market.date,
      rate: rateOf('domestic', market.rate, present.rate),
      assets: market.assets.map(withPast),
      currencies: market.currencies.map((currency) => ({
        ...withPast(currency),
        rate: rateOf(
          currency.name,
          currency.rate,
          present.currencies.find(({ name }) => name === currency.name)?.rate,
        ),
      })),
    },
    lostRates,
  }
}
