// The law of Heston's next variance over its mean: ((p + q z)^+)^2 for a standard normal z, with a mean of 1 and a
// deviation of t. For a small t this is the quadratic branch of Andersen's QE scheme. For a large one it has, like QE's
// exponential branch, an atom at zero. Unlike QE it is one continuous, rising function of z, so that bumped inputs and
// coarser grids stay close to the same path.
import { listOf } from '../../base/collections'
import { normalCdf, normalPdf } from '../../numerics/normal'

/** The table is even in t / (1 + t), and ends at t = 63. */
export const SQUARE_TABLE = { cells: 252, cellsPerUnit: 256 }

/** Below this t the truncation is ten deviations away. */
const UNTRUNCATED = 0.2
const BISECTIONS = 54

/** The second and fourth moments of (b + z)^+. */
function truncatedMoments(b: number): [second: number, fourth: number] {
  const [mass, density, b2] = [normalCdf(b), normalPdf(b), b * b]
  return [(1 + b2) * mass + b * density, (b2 * b2 + 6 * b2 + 3) * mass + b * (b2 + 5) * density]
}

/**
 * With r = (p + q z)^+: A = (p - 1) / t, B = q / t, E r, and (E r^3 - 1) / t^2. All stay finite as t goes to zero.
 */
function coefficientsAt(t: number): number[] {
  if (t < UNTRUNCATED) {
    const slopeSquared = 1 / (2 + Math.sqrt(4 - 2 * t * t))
    const p = Math.sqrt(1 - t * t * slopeSquared)
    const level = -slopeSquared / (1 + p)
    return [t * level, Math.sqrt(slopeSquared), p, level + 2 * p * slopeSquared]
  }
  let [low, high] = [-5, 11]
  for (let pass = 0; pass < BISECTIONS; pass++) {
    const middle = (low + high) / 2
    const [second, fourth] = truncatedMoments(middle)
    if (fourth > (1 + t * t) * second * second) low = middle
    else high = middle
  }
  const q = 1 / Math.sqrt(truncatedMoments(low)[0])
  const [mass, density] = [normalCdf(low), normalPdf(low)]
  const third = q ** 3 * (low * (low * low + 3) * mass + (low * low + 2) * density)
  return [(low * q - 1) / t, q / t, q * (low * mass + density), (third - 1) / (t * t)]
}

/** The coefficients of the cubic that takes these values at 0, 1/3, 2/3 and 1. */
function cubicThrough([a, b, c, d]: number[]): number[] {
  return [a, -5.5 * a + 9 * b - 4.5 * c + d, 9 * a - 22.5 * b + 18 * c - 4.5 * d, 4.5 * (3 * (b - c) + d - a)]
}

let table: number[] | undefined

/** For each cell, the coefficients of the cubics for A and B, in pairs. The same follows for the two moments. */
export function truncatedSquareTable(): number[] {
  if (table) return table
  const { cells, cellsPerUnit } = SQUARE_TABLE
  const nodes = listOf(3 * cells + 1, (node) => coefficientsAt(node / (3 * cellsPerUnit - node)))
  const ofColumns = (columns: number[]): number[][] =>
    listOf(cells, (cell) => {
      const own = nodes.slice(3 * cell, 3 * cell + 4)
      const [first, second] = columns.map((column) => cubicThrough(own.map((node) => node[column])))
      return first.flatMap((coefficient, power) => [coefficient, second[power]])
    })
  return (table = [...ofColumns([0, 1]), ...ofColumns([2, 3])].flat())
}
