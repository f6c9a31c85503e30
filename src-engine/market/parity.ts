// Forwards from an option chain, by put-call parity: F = K + (C - P) / discount.
import { groupBy } from '../base/collections'
import { median } from '../base/statistics'
import type { IsoDate } from '../dates/date'
import { yearsTo } from '../dates/day-count'
import type { ChainUse } from '../schema/market'
import type { Quote } from '../schema/market-data'
import { earlyExercisePremium } from './american'
import { integratedRate, logGrowth, type InterestRates } from './forwards'
import { priceBounds } from './implied-vol'
import { midOf, optionOf } from './quotes'

/** Parity is read at this many strikes, the nearest to the money. */
const STRIKES_USED = 8
/** The early-exercise premium depends on the forwards that it helps to find, so they are found again this often. */
const AMERICAN_PASSES = 3

interface Pair {
  call: Quote
  put: Quote
}

export interface ParityForward {
  expiry: IsoDate
  time: number
  price: number
}

const gapOf = ({ call, put }: Pair): number => (midOf(call) as number) - (midOf(put) as number)

/** For each expiry after the date, the two-sided calls and puts of one strike that are nearest the money. */
function pairsNearTheMoney(quotes: Quote[], date: IsoDate): Pair[][] {
  const usable = quotes.filter(
    (quote) => quote.expiry > date && quote.strike > 0 && typeof midOf(quote) === 'number',
  )
  return groupBy(usable, ({ expiry }) => [expiry])
    .map((ofExpiry) => {
      const puts = new Map(ofExpiry.filter(({ type }) => type === 'put').map((put) => [put.strike, put]))
      const pairs = ofExpiry.flatMap((call) => {
        const put = puts.get(call.strike)
        return call.type === 'call' && put ? [{ call, put }] : []
      })
      return pairs.sort((a, b) => Math.abs(gapOf(a)) - Math.abs(gapOf(b))).slice(0, STRIKES_USED)
    })
    .filter((pairs) => pairs.length > 0)
    .sort(([a], [b]) => (a.call.expiry < b.call.expiry ? -1 : 1))
}

/** The median forward of each expiry that has a call and a put on one strike. `spot` matters only to American quotes. */
export function parityForwards(
  chain: ChainUse,
  date: IsoDate,
  spot: number,
  rates: InterestRates,
): ParityForward[] {
  const integrated = integratedRate(rates)
  const discount = (years: number): number => Math.exp(-integrated(years))
  const expiries = pairsNearTheMoney(chain.data?.quotes ?? [], date)
  const forwardsBy = (premium: (quote: Quote) => number): ParityForward[] =>
    expiries.map((pairs) => {
      const { expiry } = pairs[0].call
      const time = yearsTo(expiry, date)
      const implied = pairs.map(
        (pair) => pair.call.strike + (gapOf(pair) - premium(pair.call) + premium(pair.put)) / discount(time),
      )
      return { expiry, time, price: median(implied) }
    })

  let forwards = forwardsBy(() => 0)
  for (let pass = 0; chain.exercise === 'american' && pass < AMERICAN_PASSES; pass++) {
    if (forwards.length === 0 || forwards.some(({ price }) => price <= 0)) break
    const growth = logGrowth({ spot, yield: 0, forwards }, rates)
    const curves = { discount, forward: (years: number) => spot * Math.exp(growth(years)) }
    forwards = forwardsBy((quote) => {
      const option = optionOf(quote, curves, date)
      const mid = midOf(quote) as number
      return earlyExercisePremium(option, mid, curves) ?? mid - priceBounds(option).lower
    })
  }
  return forwards
}
