import { createHash } from 'node:crypto'
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile'
import { DAY_MILLISECONDS } from '../../src-engine/dates/date'

/** Standard normals that depend on `seed` alone, so that tuning the engine's generator never changes a sample. */
export function normalStream(seed: string): () => number {
  let count = 0
  return () => {
    const bits = createHash('sha256').update(`${seed} ${count++}`).digest().readUIntBE(0, 6)
    return normalQuantile((bits + 0.5) / 2 ** 48, 0, 1)
  }
}

/** Every Monday to Friday from one ISO date to another, inclusive. */
export function weekdays(from: string, to: string): string[] {
  const dates: string[] = []
  for (let time = Date.parse(from); time <= Date.parse(to); time += DAY_MILLISECONDS) {
    const date = new Date(time)
    if (date.getUTCDay() % 6 !== 0) dates.push(date.toISOString().slice(0, 10))
  }
  return dates
}

/** The prices that have these log returns and end at `last`. */
export function pricesEndingAt(last: number, returns: number[]): number[] {
  const prices = [last]
  for (const step of [...returns].reverse()) prices.push(prices[prices.length - 1] / Math.exp(step))
  return prices.reverse()
}

export function csvText(rows: (string | number)[][]): string {
  return rows.map((row) => `${row.join(',')}\n`).join('')
}

/** Yahoo's layout around the given closes, for a stock that pays no dividend. The other columns are noise. */
export function yahooCsv(dates: string[], closes: number[], normal: () => number): string {
  const rows = closes.map((close, i) => {
    const open = closes[Math.max(0, i - 1)] * Math.exp(0.002 * normal())
    const high = Math.max(open, close) * Math.exp(0.004 * Math.abs(normal()))
    const low = Math.min(open, close) * Math.exp(-0.004 * Math.abs(normal()))
    const volume = 100 * Math.round(200_000 * Math.exp(0.35 * normal()))
    return [dates[i], ...[open, high, low, close, close].map((price) => price.toFixed(4)), volume]
  })
  return csvText([['Date', 'Open', 'High', 'Low', 'Close', 'Adj Close', 'Volume'], ...rows])
}
