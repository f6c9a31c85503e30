// Platen's explicit weak second-order scheme, tabulated. Over a step the local variance is its average in time, and
// x = ln(S / F) gains b z + q z^2 and a drift that keeps exp(x) a martingale. With s the step's standard deviation at
// x, and s+ and s- those one deviation either side of its mean, b = (s+ + s- + 2 s) / 4 - (s+^2 - s-^2) / 8 and
// q = (s+ - s-) / 4. Each factor's volatility depends on that factor alone, so the order holds for many factors too.
import { listOf } from '../../base/collections'
import type { Workspace } from '../../kernels/workspace'
import type { ContractSchedule } from '../../products/contract'
import { automaticGrid, gridThrough, type TimeGrid } from '../time-grid'
import type { Smile } from './smile'

export const TABLE_CELLS = 256
/** Half of the cells lie within this many standard deviations of the forward. */
const TABLE_REACH = 2
const MAX_MONEYNESS = 12
/** The martingale's drift needs q < 1 / 2, and a finite variance of the price q < 1 / 4. */
const MAX_QUADRATIC = { up: 0.1, down: 0.5 }

export interface StepTable {
  /** The table is even in x / (|x| + scale). */
  scale: number
  /** b and q, in turn, at each node. */
  coefficients: number[]
}

/** For a step that takes the at-the-money total variance from `from` to `to`. */
export function tabulateStep(smile: Smile, from: number, to: number): StepTable {
  if (!(to > from)) return { scale: 1, coefficients: listOf(2 * TABLE_CELLS + 2, () => 0) }
  const scale = TABLE_REACH * Math.sqrt(to)
  const nodes = listOf(TABLE_CELLS + 1, (node) => {
    const u = (2 * node) / TABLE_CELLS - 1
    return Math.min(Math.max((scale * u) / (1 - Math.abs(u)), -MAX_MONEYNESS), MAX_MONEYNESS)
  })
  const deviations = smile.localVariances(nodes, from, to).map(Math.sqrt)
  const deviationAt = (x: number): number => {
    const position = (TABLE_CELLS / 2) * (1 + x / (Math.abs(x) + scale))
    const cell = Math.min(Math.floor(position), TABLE_CELLS - 1)
    return deviations[cell] + (position - cell) * (deviations[cell + 1] - deviations[cell])
  }
  const coefficients: number[] = []
  deviations.forEach((own, node) => {
    const mean = nodes[node] - (own * own) / 2
    const [up, down] = [deviationAt(mean + own), deviationAt(mean - own)]
    const quadratic = Math.min(Math.max((up - down) / 4, -MAX_QUADRATIC.down), MAX_QUADRATIC.up)
    coefficients.push((up + down + 2 * own) / 4 - (quadratic * (up + down)) / 2, quadratic)
  })
  return { scale, coefficients }
}

/** A step's table in the kernels' memory. */
type PlacedTable = Pick<StepTable, 'scale'> & { address: number }

const placed = new WeakMap<Workspace, Map<StepTable[], PlacedTable[]>>()

/** Scenarios that have the same tables share one copy of them. */
export function placeTables(workspace: Workspace, tables: StepTable[]): PlacedTable[] {
  const known = placed.get(workspace) ?? new Map<StepTable[], PlacedTable[]>()
  const own =
    known.get(tables) ??
    tables.map(({ scale, coefficients }) => ({ scale, address: workspace.vectorOf(coefficients).address }))
  placed.set(workspace, known.set(tables, own))
  return own
}

/**
 * The pairs of steps in the first automatic grid, even in the root of time: so many to one year, and at least so many in
 * all. A fitted local volatility is rougher than SSVI's, and takes more.
 */
const PAIRS = { ssvi: { toOneYear: 16, fewest: 12 }, fitted: { toOneYear: 48, fewest: 32 } }

export function localVolGrid(
  { times }: ContractSchedule,
  stepsPerYear: number | undefined,
  smile: keyof typeof PAIRS,
): TimeGrid {
  if (stepsPerYear) return gridThrough(times, stepsPerYear)
  const { toOneYear, fewest } = PAIRS[smile]
  return automaticGrid(times, Math.max(toOneYear, fewest / Math.sqrt(times.at(-1) ?? 0)), 'root')
}
