// Simulated market data, written from the models' definitions and not with the engine's code.
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { parseAnalysis } from '../../src-engine/schema/parse'

export const SOURCE = { name: 'simulated.csv', bytes: 1, sha256: '0'.repeat(64) }
export const TODAY = '2024-01-02'

/** Standard normals by Box and Muller, from Park and Miller's generator. */
export function normals(seed: number) {
  let state = seed * 7919 + 12345
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
}

export const dayAfter = (date: string, days: number) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10)

/** The last `count` weekdays up to a date. */
export function weekdays(count: number, last = TODAY) {
  const dates = []
  for (let date = last; dates.length < count; date = dayAfter(date, -1)) {
    if (new Date(date).getUTCDay() % 6 !== 0) dates.push(date)
  }
  return dates.reverse()
}

export function history(dates: string[], values: number[], more = {}) {
  return { data: { name: 'Simulated', column: 'Close', dates, values, source: SOURCE, ...more } }
}

/** A history that starts at 100 and has these log returns. */
export function historyOf(returns: number[], dates = weekdays(returns.length + 1)) {
  let price = 100
  return history(dates, [price, ...returns.map((value) => (price *= Math.exp(value)))])
}

export function noise(count: number, seed: number, deviation = 0.01) {
  const normal = normals(seed)
  return Array.from({ length: count }, () => deviation * normal())
}

export const NGARCH = [
  { omega: 3e-6, alpha: 0.1, beta: 0.76, leverage: 1, riskPremium: 0.05 },
  { omega: 2e-7, alpha: 0.06, beta: 0.92, leverage: 0, riskPremium: -0.02 },
  { omega: 2e-5, alpha: 0.12, beta: 0.78, leverage: -0.4, riskPremium: 0.03 },
]
export const EGARCH = [
  { omega: -0.46, beta: 0.95, sign: -0.15, size: 0.18, riskPremium: 0.05 },
  { omega: -0.22, beta: 0.98, sign: 0.02, size: 0.12, riskPremium: -0.02 },
  { omega: -0.8, beta: 0.9, sign: 0.06, size: 0.25, riskPremium: 0.03 },
]

export function nextVariance(p, h: number, u: number) {
  if ('alpha' in p) return p.omega + p.alpha * h * (u - p.leverage) ** 2 + p.beta * h
  return Math.exp(
    p.omega + p.beta * Math.log(h) + p.sign * u + p.size * (Math.abs(u) - Math.sqrt(2 / Math.PI)),
  )
}

/** Daily log returns with no carry, whose shocks all have the same correlation, which is not negative. */
export function garchReturns(factors, days: number, correlation: number, seed: number): number[][] {
  const normal = normals(seed)
  const variances = factors.map(() => 1e-5)
  const returns = factors.map(() => [])
  for (let t = -500; t < days; t++) {
    const common = normal()
    factors.forEach((p, i) => {
      const u = Math.sqrt(correlation) * common + Math.sqrt(1 - correlation) * normal()
      const h = variances[i]
      if (t >= 0) returns[i].push((p.riskPremium + u) * Math.sqrt(h) - h / 2)
      variances[i] = nextVariance(p, h, u)
    })
  }
  return returns
}

export const chain = (quotes, more = {}) => ({ data: { quotes, source: SOURCE, ...more } })

/** A quote around a mid, expiring some days from today. */
export function quote(type: string, strike: number, days: number, mid: number, more = {}) {
  return {
    expiry: dayAfter(TODAY, days),
    type,
    strike,
    bid: mid * 0.99,
    ask: mid * 1.01,
    volume: 10,
    ...more,
  }
}

/** An analysis of one model. Its one trade is a basket of `traded`, which is every asset unless given. */
export function analysisOf(
  assets,
  model,
  { traded = assets.map(({ name }) => name), ...market }: Record<string, unknown> = {},
) {
  const weights = Object.fromEntries((traded as string[]).map((name) => [name, 1]))
  const basket = { name: 'Basket', type: 'basket', weights, right: 'call', strike: 100, maturity: 1 }
  return parseAnalysis({
    version: 2,
    market: { date: TODAY, rate: 0, assets, ...market },
    models: model ? [{ name: 'Model', ...model }] : [],
    trades: Object.keys(weights).length > 0 ? [basket] : [],
  })
}

export const resolveModel = (assets, model, market = {}) =>
  resolveAnalysis(analysisOf(assets, model, market)).models[0]

/** Assets called A, B, C... with these returns. */
export const assetsWith = (returns: number[][]) =>
  returns.map((own, i) => ({ name: i < 26 ? String.fromCharCode(65 + i) : `F${i}`, history: historyOf(own) }))
