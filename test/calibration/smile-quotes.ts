// A simulated chain and grid on a known smile, with no rates or dividends. Prices are by Black's formula.
import erfc from '@stdlib/math-base-special-erfc'
import { chain, dayAfter, quote, SOURCE, TODAY } from './simulated'

export const DAYS = [91, 182, 365]
export const STRIKES = [80, 85, 90, 95, 100, 105, 110, 115, 120]
/** Bids and asks lie this much volatility either side of the smile. */
export const HALF_SPREAD = 0.004

export const smileVol = (strike: number) => 0.25 - 0.15 * Math.log(strike / 100)

export function blackPrice(type: string, strike: number, days: number, vol: number, rate = 0) {
  const normal = (x: number) => erfc(-x / Math.SQRT2) / 2
  const [deviation, discounted] = [vol * Math.sqrt(days / 365), strike * Math.exp((-rate * days) / 365)]
  const d = Math.log(100 / discounted) / deviation + deviation / 2
  const sign = type === 'call' ? 1 : -1
  return sign * (100 * normal(sign * d) - discounted * normal(sign * (d - deviation)))
}

export function smileQuotes() {
  return DAYS.flatMap((days) =>
    STRIKES.map((strike) => {
      const type = strike < 100 ? 'put' : 'call'
      const [bid, ask] = [-1, 1].map((side) =>
        blackPrice(type, strike, days, smileVol(strike) + side * HALF_SPREAD),
      )
      return quote(type, strike, days, 0, { bid, ask })
    }),
  )
}

export const chainAsset = (quotes = smileQuotes(), choices = {}) => ({
  name: 'A',
  spot: 100,
  chain: { ...chain(quotes), ...choices },
})

export function gridAsset() {
  const expiries = DAYS.map((days) => dayAfter(TODAY, days))
  const vols = DAYS.map(() => STRIKES.map(smileVol))
  return { name: 'A', spot: 100, surface: { data: { expiries, strikes: STRIKES, vols, source: SOURCE } } }
}
