import { parseNumber } from '../cells/numbers'
import type { Cell } from '../table/grid'

const ROWS_JUDGED = 200
/** Real files have the odd bar whose close lies outside its range. */
const MIN_WITHIN_RANGE = 0.9
/** On most days the high is less than this many times the low. */
const WIDEST_BAR = 2
const MIN_FOR_CONTINUITY = 8
/** An open is this much nearer to the close before it than a close is to the open before it. */
const CONTINUITY = 0.7

function numberOf(cell: Cell): number {
  const value = parseNumber(cell, 'point')
  return Number.isNaN(value) ? parseNumber(cell, 'comma') : value
}

/** How far each row's `next` is from the `previous` of the row before, in all. */
function distance(previous: number[], next: number[]): number {
  return next.slice(1).reduce((sum, value, i) => sum + Math.abs(value - previous[i]), 0)
}

/**
 * Finds the close among columns whose headers say nothing, if the first four are an open, a high, a low and a
 * close: one is the greatest and one the least, and each open follows on from the close before. `rows` are oldest first.
 */
export function closeAmong(columns: number[], rows: Cell[][], headed: boolean): number | undefined {
  const four = columns.slice(0, 4)
  const bars = rows
    .slice(0, ROWS_JUDGED)
    .map((cells) => four.map((column) => numberOf(cells[column])))
    .filter((bar) => !bar.some(Number.isNaN))
  if (four.length < 4 || bars.length === 0) return undefined
  const bounding = (extreme: (...values: number[]) => number): number =>
    four.findIndex(
      (_, i) => bars.filter((bar) => bar[i] === extreme(...bar)).length >= MIN_WITHIN_RANGE * bars.length,
    )
  const [high, low] = [bounding(Math.max), bounding(Math.min)]
  if (high < 0 || low < 0 || high === low) return undefined
  // A code or a count beside the prices bounds them too, but from afar.
  const near = bars.filter((bar) => bar[low] <= 0 || bar[high] < WIDEST_BAR * bar[low])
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
