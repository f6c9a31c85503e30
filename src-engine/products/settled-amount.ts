import { payoffOnPath } from './evaluate'
import { knownLog, type PerformancePayoff } from './payoff'
import { notionalOf } from './proxy'

/** Clears the floating-point dust from an amount that is a difference of amounts of about this size. */
export function withoutDust(amount: number, notional: number): number {
  const decimals = 12 - Math.ceil(Math.log10(notional))
  return decimals >= 0 && decimals <= 100 ? Number(amount.toFixed(decimals)) + 0 : amount
}

/** What an option pays once all its levels are known. */
export function settledAmount({ averages, inner }: PerformancePayoff): number {
  const logs = averages.map(knownLog)
  return withoutDust(payoffOnPath(inner, logs), notionalOf(inner, logs))
}
