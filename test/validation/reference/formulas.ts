// Closed forms under Black-Scholes. `side` is 1 for a call and -1 for a put.
import { black, sum } from './maths'

/** The inputs of the tests' foreign asset. `fx` is in domestic units per foreign unit. */
export const QUANTO_MARKET = {
  spot: 100,
  fx: 1.5,
  rate: 0.08,
  foreignRate: 0.05,
  dividendYield: 0.04,
  vol: 0.2,
  fxVol: 0.1,
  correlation: 0.3,
}

/** Each quanto style is Black's formula on some asset: its forward, its log's variance, and a factor for the payoff. */
export function quantoLaw(market, style, years) {
  const { spot, fx, rate, foreignRate, dividendYield, vol, fxVol, correlation } = market
  const covariance = correlation * vol * fxVol
  const law = (start, growth, variance, scale) => ({
    forward: start * Math.exp(growth * years),
    variance: variance * years,
    scale,
  })
  const atToday = (discountRate) => fx * Math.exp(-discountRate * years)
  return {
    // Pays fx(0) (S - K)+: the asset has the quanto adjustment.
    'fixed-rate': law(spot, foreignRate - dividendYield - covariance, vol ** 2, atToday(rate)),
    // Pays fx(T) (S - K)+: a foreign vanilla, converted today.
    'floating-rate': law(spot, foreignRate - dividendYield, vol ** 2, atToday(foreignRate)),
    // Pays (fx(T) S - K)+: the product is a domestic asset.
    'domestic-strike': law(
      fx * spot,
      rate - dividendYield,
      vol ** 2 + fxVol ** 2 + 2 * covariance,
      Math.exp(-rate * years),
    ),
  }[style]
}

export function quantoPrice(market, { style, strike, maturity }, side = 1) {
  const { forward, variance, scale } = quantoLaw(market, style, maturity)
  return scale * black(forward, strike, variance, side)
}

/** The log of a geometric average is normal, and the logs at times s and t have the covariance vol^2 min(s, t). */
export function geometricAsianPrice(
  { spot, rate, dividendYield, vol },
  { times, past = [], strike, maturity, side = 1 },
) {
  const count = times.length + past.length
  const logs = times.map((time) => Math.log(spot) + (rate - dividendYield - vol ** 2 / 2) * time)
  const mean = sum([...logs, ...past.map(Math.log)]) / count
  const variance = (vol / count) ** 2 * sum(times.flatMap((s) => times.map((t) => Math.min(s, t))))
  return Math.exp(-rate * maturity) * black(Math.exp(mean + variance / 2), strike, variance, side)
}

/** A call on the product of the assets, each to the power of its weight. */
export function geometricBasketCall({ rate, assets, correlation }, weights, strike, years) {
  const mean = sum(
    assets.map(
      ({ spot, dividendYield, vol }, i) =>
        weights[i] * (Math.log(spot) + (rate - dividendYield - vol ** 2 / 2) * years),
    ),
  )
  const moves = assets.map(({ vol }, i) => weights[i] * vol)
  const variance = years * sum(moves.flatMap((a, i) => moves.map((b, j) => a * b * correlation[i][j])))
  return Math.exp(-rate * years) * black(Math.exp(mean + variance / 2), strike, variance)
}
