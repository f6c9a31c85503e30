// A factor is its forward curve times a martingale of mean one, S(t) = F(t) X(t). This gives F, and the discount curve.
import type { InYears, ZeroPillar } from '../schema/pillars'
import type { Factor } from '../schema/resolved-market'
import { curveAt, curveThrough } from './curve'

/** One currency's interest rates: a flat `rate`, unless there is a `curve`. */
export interface InterestRates {
  rate: number
  curve?: InYears<ZeroPillar>[]
}

/** -ln P(t), with ln P linear between the pillars. */
export function integratedRate({ rate, curve }: InterestRates): (years: number) => number {
  if (!curve) return (years) => rate * years
  const logs = curveThrough(curve, (pillar) => pillar.rate * pillar.time)
  return (years) => curveAt(logs, years)
}

/** What a factor's forward curve is made of, beside the rates of the currency that it is priced in. */
export type ForwardTerms = Pick<Factor, 'spot' | 'yield' | 'curve' | 'dividends' | 'forwards'>

/** Whether the forward grows at one constant rate. */
export function hasFlatCarry(factor: ForwardTerms, rates: InterestRates): boolean {
  return !rates.curve && !factor.curve && !factor.forwards && !factor.dividends?.length
}

/** A time that only rounding puts before an ex-dividend date is on it. */
const SAME_TIME = 1e-10

/**
 * ln(F(t) / S). The forward grows at the forward rate less the yield, and drops on each ex-dividend date. It is NaN or
 * -Infinity from the dividend on that takes the forward to zero or below.
 */
export function logGrowth(factor: ForwardTerms, rates: InterestRates): (years: number) => number {
  const { spot, forwards, dividends = [] } = factor
  if (forwards?.length === 0) return () => 0
  if (forwards) {
    const logs = curveThrough(forwards, ({ price }) => Math.log(price / spot))
    return (years) => curveAt(logs, years)
  }
  const [funding, income] = [rates, { rate: factor.yield, curve: factor.curve }].map(integratedRate)
  const carry = (years: number): number => funding(years) - income(years)
  // After each dividend, the share of today's spot that is still growing.
  let left = 1
  const logsLeft = dividends.map(({ time, amount = 0, share = 0 }) => {
    left = left * (1 - share) - (amount / spot) * Math.exp(-carry(time))
    return Math.log(left)
  })
  return (years) =>
    carry(years) + (logsLeft[dividends.findLastIndex(({ time }) => time <= years + SAME_TIME)] ?? 0)
}
