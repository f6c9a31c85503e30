import { listOf } from '../base/collections'
import { SAME_TIME } from '../dates/day-count'
import type { ContractSchedule } from '../products/contract'

/** Steps are even in time, or in its square root, which makes them shortest near today. */
export type Spacing = 'even' | 'root'

/** Time steps, up to the last observation. */
export interface TimeGrid {
  steps: number
  /** In years: every step's length, or with `lengths` their mean. */
  step: number
  /** Present where the steps are not equal. */
  lengths?: number[]
  /** For each observation date, how many steps come before it. */
  observedAt: number[]
  /** Years by which theta has brought every date nearer. Equal steps before the first date shorten equally. */
  elapsed?: number
  /**
   * Present where the engine chooses the steps, so that a price is that of the continuous-time model. Every date then
   * ends a pair of steps, and the same paths on the pairs measure the bias.
   */
  automatic?: Spacing
}

/** Equal steps. Each observation falls on its nearest step. */
export function equalGrid({ times, maturity }: ContractSchedule, stepsPerYear: number): TimeGrid {
  const step = maturity / Math.max(1, Math.round(stepsPerYear * maturity))
  // The small addition settles a time halfway between two steps, whichever way rounding has left it.
  const observedAt = times.map((time) => (time === 0 ? 0 : Math.round(time / step + 1e-9)))
  return { steps: observedAt.at(-1) ?? 0, step, observedAt }
}

/** Every time ends a step. `density` is the least number of steps in a year, or with `root` spacing in the first year. */
export function gridThrough(times: number[], density: number, spacing: Spacing = 'even'): TimeGrid {
  const power = spacing === 'root' ? 2 : 1
  const lengths: number[] = []
  const observedAt = times.map((time, date) => {
    const [from, to] = [times[date - 1] ?? 0, time].map((years) => years ** (1 / power))
    const count = to > from ? Math.max(1, Math.ceil(density * (to - from) - 1e-9)) : 0
    const end = (step: number): number => (from + ((to - from) * step) / count) ** power
    for (let step = 0; step < count; step++) lengths.push(end(step + 1) - end(step))
    return lengths.length
  })
  return { steps: lengths.length, step: (times.at(-1) ?? 0) / (lengths.length || 1), observedAt, lengths }
}

/** The papers' equal steps if every date falls on one. Otherwise each interval between dates has its own. */
export function typedGrid(contract: ContractSchedule, stepsPerYear: number): TimeGrid {
  const grid = equalGrid(contract, stepsPerYear)
  const isOnSteps = contract.times.every(
    (time, date) => Math.abs(grid.observedAt[date] * grid.step - time) <= Math.min(SAME_TIME, time / 2),
  )
  return isOnSteps ? grid : gridThrough(contract.times, stepsPerYear)
}

/** Steps in fours may be so many times as many as steps in pairs, before the dates count as too dense for them. */
const FOURS_ALLOWANCE = 1.5

/**
 * The first grid on which the engine measures the bias. `density` is that of its pairs of steps. Each date ends a run
 * of four steps, unless the dates are so dense that pairs are already short.
 */
export function automaticGrid(times: number[], density: number, spacing: Spacing): TimeGrid {
  const halved = (coarse: number): TimeGrid =>
    halveSteps({ ...gridThrough(times, coarse, spacing), automatic: spacing })
  const [inTwos, inFours] = [halved(density), halveSteps(halved(density / 2))]
  return inFours.steps <= FOURS_ALLOWANCE * inTwos.steps ? inFours : inTwos
}

/** Each step's length, in years. */
export function stepLengths(grid: TimeGrid): number[] {
  if (grid.lengths) return grid.lengths
  const lead = grid.observedAt.find((steps) => steps > 0) ?? 0
  return listOf(grid.steps, (k) => grid.step - (k < lead ? (grid.elapsed ?? 0) / lead : 0))
}

/** When each step ends, in years, after a zero for the start. */
export function stepTimes(grid: TimeGrid): number[] {
  let time = 0
  return [0, ...stepLengths(grid).map((length) => (time += length))]
}

/** The grid with each step cut in two. */
export function halveSteps(grid: TimeGrid): TimeGrid {
  const { steps, step, observedAt, lengths, automatic } = grid
  const starts = stepTimes(grid)
  const halves = (length: number, k: number): number[] => {
    if (automatic !== 'root') return [length / 2, length / 2]
    const [from, to] = [Math.sqrt(starts[k]), Math.sqrt(starts[k + 1])]
    const early = (length * (3 * from + to)) / (4 * (from + to))
    return [early, length - early]
  }
  return {
    steps: 2 * steps,
    step: step / 2,
    observedAt: observedAt.map((count) => 2 * count),
    lengths: lengths?.flatMap(halves),
    automatic,
  }
}

export function inPairs(lengths: number[]): number[] {
  return listOf(lengths.length / 2, (k) => lengths[2 * k] + lengths[2 * k + 1])
}

/** The grid with its steps joined in pairs. Undefined unless every date falls at the end of a pair. */
export function pairSteps({ steps, step, observedAt, lengths, automatic }: TimeGrid): TimeGrid | undefined {
  if (observedAt.some((count) => count % 2 !== 0)) return undefined
  return {
    steps: steps / 2,
    step: 2 * step,
    observedAt: observedAt.map((count) => count / 2),
    lengths: lengths && inPairs(lengths),
    automatic,
  }
}

/**
 * The grid so many years on, for theta. It keeps its number of steps, so that the same normals drive it, and shortens
 * those before `firstDate`, which must end one. Undefined where they would have no length left.
 */
export function gridAfter(grid: TimeGrid, years: number, firstDate: number): TimeGrid | undefined {
  const ends = stepTimes(grid)
  const kept = 1 - years / firstDate
  const later = grid.lengths
    ? {
        ...grid,
        lengths: grid.lengths.map((length, k) => (ends[k] + length / 2 < firstDate ? length * kept : length)),
      }
    : { ...grid, elapsed: years }
  return stepLengths(later).every((length) => length > 0) ? later : undefined
}
