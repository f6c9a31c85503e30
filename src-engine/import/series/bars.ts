import { parseNumber } from '../cells/numbers'
import type { Cell } from '../table/grid'

const SAMPLE_ROWS = 200
/** The share of bars whose high and low must bound the rest. Real files have a few bad bars. */
const MIN_WITHIN_RANGE = 0.9
/** On most days the high is less than this many times the low. */
const MAX_HIGH_LOW_RATIO = 2
const MIN_FOR_CONTINUITY = 8
/**
 * An open should be near the previous close: the most that this distance may be, relative to that with the columns
 * swapped.
 */
const CONTINUITY = 0.7

function numberOf(cell: Cell): number {
  const value = parseNumber(cell, 'point')
  return Number.isNaN(value) ? parseNumber(cell, 'comma') : value
}

/** The sum of |next[t] - previous[t - 1]|. */
function distance(previous: number[], next: number[]): number {
  return next.slice(1).reduce((sum, value, i) => sum + Math.abs(value - previous[i]), 0)
}

/**
 * Finds the close among unlabelled columns, if the first four are OHLC bars: one is the maximum, one the minimum, and
 * each open is near the previous close. `rows` are oldest first.
 */
export function findCloseInBars(columns: number[], rows: Cell[][], headed: boolean): number | undefined {
  const four = columns.slice(0, 4)
  const bars = rows
    .slice(0, SAMPLE_ROWS)
    .map((cells) => four.map((column) => numberOf(cells[column])))
    .filter((bar) => !bar.some(Number.isNaN))
  if (four.length < 4 || bars.length === 0) return undefined
  const bounding = (extreme: (...values: number[]) => number): number =>
    four.findIndex(
      (_, i) => bars.filter((bar) => bar[i] === extreme(...bar)).length >= MIN_WITHIN_RANGE * bars.length,
    )
  const [high, low] = [bounding(Math.max), bounding(Math.min)]
  if (high < 0 || low < 0 || high === low) return undefined
  // A code or a volume column also bounds the prices, but is far from them.
  const near = bars.filter((bar) => bar[low] <= 0 || bar[high] < MAX_HIGH_LOW_RATIO * bar[low])
  if (2 * near.length < bars.length) return undefined

  const [first, second] = [0, 1, 2, 3].filter((i) => i !== high && i !== low)
  if (bars.length >= MIN_FOR_CONTINUITY) {
    const [a, b] = [first, second].map((i) => bars.map((bar) => bar[i]))
    if (distance(b, a) < CONTINUITY * distance(a, b)) return four[second]
    if (distance(a, b) < CONTINUITY * distance(b, a)) return four[first]
  }
  const narrow = bars.every((bar) => bar[high] < 1.25 * bar[low])
  return !headed && narrow && high === 1 && low === 2 ? four[3] : undefined
}
