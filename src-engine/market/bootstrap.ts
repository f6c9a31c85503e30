// Zero rates from quoted ones.
import type { QuotedCurve } from '../schema/market'
import type { InYears, ZeroPillar } from '../schema/pillars'
import { curveAt, type Curve } from './curve'
import { continuousRate } from './rates'

export interface CurveQuote {
  /** As the file has it, such as "3 Mo". */
  label: string
  time: number
  /** A decimal. */
  quote: number
}

const COUPONS_A_YEAR = { 'bond-equivalent': 2, 'par-annual': 1 }

/** The value of a bond of face 1. Its coupon dates run back from maturity, so an odd tenor has a short first coupon. */
function bondValue({ time, quote }: CurveQuote, period: number, curve: Curve): number {
  let value = Math.exp(-curveAt(curve, time))
  for (let paid = time; paid > 1e-9; paid -= period)
    value += quote * Math.min(period, paid) * Math.exp(-curveAt(curve, paid))
  return value
}

/** -ln P at the quote's time that makes its bond worth par, by bisection. Coupons since the last pillar depend on it too. */
function solvePar(quote: CurveQuote, period: number, { times, values }: Curve): number {
  if (quote.time <= period) return Math.log1p(quote.quote * quote.time)
  const excess = (log: number): number =>
    bondValue(quote, period, { times: [...times, quote.time], values: [...values, log] }) - 1
  let [low, high] = [-quote.time, 3 * quote.time]
  if (!(excess(low) > 0 && excess(high) < 0)) return NaN
  for (let pass = 0; pass < 64; pass++) {
    const middle = (low + high) / 2
    if (excess(middle) > 0) low = middle
    else high = middle
  }
  return (low + high) / 2
}

/** Continuously compounded zero rates, from quotes in rising order of time. A quote that gives none has a rate of NaN. */
export function zeroRatesFrom(quotes: CurveQuote[], basis: QuotedCurve['basis']): InYears<ZeroPillar>[] {
  if (basis !== 'bond-equivalent' && basis !== 'par-annual')
    return quotes.map(({ time, quote }) => ({ time, rate: continuousRate(quote, basis, time * 365) }))
  const curve: Curve = { times: [], values: [] }
  for (const quote of quotes) {
    const log = solvePar(quote, 1 / COUPONS_A_YEAR[basis], curve)
    curve.times.push(quote.time)
    curve.values.push(log)
  }
  return curve.times.map((time, i) => ({ time, rate: curve.values[i] / time }))
}
