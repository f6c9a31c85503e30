import { listOf } from '../base/collections'
import type { ContractSchedule } from '../products/contract'

/** Time steps, up to the last observation. */
export interface TimeGrid {
  steps: number
  /** In years: every step's length, or with `lengths` their mean. */
  step: number
  /** Present where the steps are not equal. */
  lengths?: number[]
  /** For each observation date, how many steps come before it. */
  observedAt: number[]
  /** Years by which theta has brought every date nearer. The steps before the first date shorten equally. */
  elapsed?: number
}

/** Equal steps. Each observation falls on its nearest step. */
export function buildTimeGrid({ times, maturity }: ContractSchedule, stepsPerYear: number): TimeGrid {
  const step = maturity / Math.max(1, Math.round(stepsPerYear * maturity))
  // The small addition settles a time halfway between two steps, whichever way rounding has left it.
  const observedAt = times.map((time) => (time === 0 ? 0 : Math.round(time / step + 1e-9)))
  return { steps: observedAt.at(-1) ?? 0, step, observedAt }
}

/** Each step's length, in years. */
export function stepLengths(grid: TimeGrid): number[] {
  if (grid.lengths) return grid.lengths
  const lead = grid.observedAt.find((steps) => steps > 0) ?? 0
  return listOf(grid.steps, (k) => grid.step - (k < lead ? (grid.elapsed ?? 0) / lead : 0))
}

/** The grid with each step cut in two. */
export function halveSteps({ steps, step, observedAt, lengths }: TimeGrid): TimeGrid {
  return {
    steps: 2 * steps,
    step: step / 2,
    observedAt: observedAt.map((count) => 2 * count),
    lengths: lengths?.flatMap((length) => [length / 2, length / 2]),
  }
}

/** The grid with its steps joined in pairs. Undefined unless they are equal, and every date falls at the end of a pair. */
export function pairSteps({ steps, step, observedAt, lengths }: TimeGrid): TimeGrid | undefined {
  if (lengths || observedAt.some((count) => count % 2 !== 0)) return undefined
  return { steps: steps / 2, step: 2 * step, observedAt: observedAt.map((count) => count / 2) }
}
