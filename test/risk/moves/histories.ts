// Invented histories, and books on them.
import { normalStream, weekdays } from '../../../scripts/samples/simulate'

export const DATES = weekdays('2023-01-02', '2024-12-31').slice(0, 301)
export const TODAY = DATES[300]
export const FILE = { name: 'invented.csv', bytes: 1, sha256: '0'.repeat(64) }

/** A null is a date that the history lacks. */
export function history(values: (number | null)[], fields = {}, dates = DATES) {
  const kept = {
    dates: dates.filter((_, i) => (values[i] ?? null) !== null),
    values: values.filter((value) => value !== null),
  }
  return { data: { name: 'Series', column: 'Close', ...kept, source: FILE }, ...fields }
}

/** A value for each date, with a volatility that swells and fades. */
export function walk(seed: string, start: number, dailyVol: number): number[] {
  const normal = normalStream(seed)
  let level = start
  return DATES.map((_, t) => (level *= Math.exp(dailyVol * (1 + 0.5 * Math.sin(t / 15)) * normal())))
}

export const [A, B, VOL] = [walk('A', 100, 0.01), walk('B', 50, 0.01), walk('vol', 20, 0.02)]
export const logReturns = (values: number[]) => values.slice(1).map((value, t) => Math.log(value / values[t]))
export const withValues = (values: number[], changes: Record<number, number | null>) =>
  values.map((value, i) => (i in changes ? changes[i] : value))

export const CALL = { name: 'Call', type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 }
export const SHARES = { name: 'Shares', type: 'holding', asset: 'B' }

export function marketWith({ a = {}, b = {}, ...fields } = {}) {
  const assets = [
    { name: 'A', history: history(A), ...a },
    { name: 'B', history: history(B), ...b },
  ]
  return { date: TODAY, rate: 0.03, assets, ...fields }
}

export const said = ({ warnings }, code: string): string =>
  warnings.flatMap((found) => (found.code === code ? [found.message] : [])).join(' ')

/** The EWMA volatility before each return, and after the last, written out plainly. */
export function ewma(returns: number[], lambda: number): number[] {
  const variances = [returns.slice(0, 20).reduce((total, r) => total + (r * r) / 20, 0)]
  for (const r of returns) variances.push(lambda * variances.at(-1) + (1 - lambda) * r * r)
  return variances.map(Math.sqrt)
}
