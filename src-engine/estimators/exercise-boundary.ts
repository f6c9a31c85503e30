// The exercise boundary: the x at which an increasing sum of terms g_i E_i exp(a_i x - a_i^2 / 2) equals the strike.
// It is found by safeguarded Newton iteration on ln(positive terms / negative terms), with the strike as one of the
// terms, because that function is nearly linear in x.
import { kernels } from '../kernels/instance'
import { divide, fill, log } from '../kernels/vectors'
import type { Block, Vector, Workspace } from '../kernels/workspace'

/** The normal density is below 1e-297 beyond this, so the boundary is clamped here. */
export const MAX_DEVIATIONS = 37
const MAX_PASSES = 80

function nextGuess(x: number, step: number, low: number, high: number): number {
  const guess = Math.min(Math.max(x - step, -MAX_DEVIATIONS), MAX_DEVIATIONS)
  return guess >= low && guess <= high ? guess : (low + high) / 2
}

/** For one sum, with every E_i in `means` already. */
export function exerciseBoundary(
  means: ArrayLike<number>,
  slopes: ArrayLike<number>,
  strike: number,
  start = 0,
): number {
  let [x, low, high] = [start, -MAX_DEVIATIONS, MAX_DEVIATIONS]
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    let [above, aboveSlope, below, belowSlope] = [Math.max(-strike, 0), 0, Math.max(strike, 0), 0]
    for (let i = 0; i < means.length; i++) {
      const term = means[i] * Math.exp(slopes[i] * (x - slopes[i] / 2))
      if (term > 0) [above, aboveSlope] = [above + term, aboveSlope + term * slopes[i]]
      else [below, belowSlope] = [below - term, belowSlope - term * slopes[i]]
    }
    if (above > below) high = x
    else low = x
    const previous = x
    x = nextGuess(x, Math.log(above / below) / (aboveSlope / above - belowSlope / below), low, high)
    if (Math.abs(x - previous) < 1e-9) break
  }
  return x
}

/** Each path's own sum. */
export interface Terms {
  /** E_i, by term and path. */
  factors: Block
  means: Vector
  slopes: Vector
}

/** Rows of `sums`: the positive terms, their slope, the size of the negative terms, and their slope. */
export function sumTerms(sums: Block, { factors, means, slopes }: Terms, x: Vector): void {
  kernels.termSums(
    sums.values.address,
    factors.values.address,
    means.address,
    slopes.address,
    x.address,
    factors.height,
    x.length,
  )
}

/** The terms' integral against the normal density: above x for a side of 1, and below it for -1. */
export function integrateTerms(
  out: Vector,
  { factors, means, slopes }: Terms,
  x: Vector,
  side: number,
): void {
  kernels.termIntegrals(
    out.address,
    factors.values.address,
    means.address,
    slopes.address,
    x.address,
    side,
    factors.height,
    x.length,
  )
}

/**
 * Returns a solver for every path's boundary, starting from `start`. It stops after a step below `lastStep`, which
 * leaves an error of about its square.
 */
export function createBoundarySolver(
  workspace: Workspace,
  terms: Terms,
  strike: number,
  start: number,
  lastStep: number,
): (x: Vector) => void {
  const sums = workspace.block(4)
  const [above, aboveSlope, below, belowSlope] = [0, 1, 2, 3].map((row) => sums.row(row))
  const [low, high, gap] = [workspace.row(), workspace.row(), workspace.row()]
  const takeStep = (x: Vector): number => {
    sumTerms(sums, terms, x)
    const joined = strike > 0 ? below : above
    for (let path = 0; path < x.length; path++) joined[path] += Math.abs(strike)
    divide(gap, above, below)
    log(gap, gap)
    let largest = 0
    for (let path = 0; path < x.length; path++) {
      if (above[path] > below[path]) high[path] = x[path]
      else low[path] = x[path]
      const step = gap[path] / (aboveSlope[path] / above[path] - belowSlope[path] / below[path])
      const next = nextGuess(x[path], step, low[path], high[path])
      largest = Math.max(largest, Math.abs(next - x[path]))
      x[path] = next
    }
    return largest
  }
  return (x) => {
    fill(x, start)
    fill(low, -MAX_DEVIATIONS)
    fill(high, MAX_DEVIATIONS)
    for (let pass = 0; pass < MAX_PASSES; pass++) if (takeStep(x) < lastStep) return
  }
}
