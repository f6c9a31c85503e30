import { listOf } from '../base/collections'
import type { ContractSchedule } from '../products/contract'

/** Equal time steps, up to the last observation. */
export interface TimeGrid {
  steps: number
  /** In years. */
  step: number
  /** For each observation date, how many steps come before it. */
  observedAt: number[]
  /** Years by which theta has brought every date nearer. The steps before the first date shorten equally. */
  elapsed?: number
}

/** Each observation falls on its nearest step. */
export function buildTimeGrid({ times, payment }: ContractSchedule, stepsPerYear: number): TimeGrid {
  const step = payment / Math.max(1, Math.round(stepsPerYear * payment))
  // The small addition settles a time halfway between two steps, whichever way rounding has left it.
  const observedAt = times.map((time) => (time === 0 ? 0 : Math.round(time / step + 1e-9)))
  return { steps: observedAt.at(-1) ?? 0, step, observedAt }
}

/** Each step's length, in years. */
export function stepLengths(grid: TimeGrid): number[] {
  const lead = grid.observedAt.find((steps) => steps > 0) ?? 0
  return listOf(grid.steps, (k) => grid.step - (k < lead ? (grid.elapsed ?? 0) / lead : 0))
}

/** The grid with steps `factor` times as long. Every date must still fall on a step. */
export function scaleSteps({ steps, step, observedAt }: TimeGrid, factor: number): TimeGrid {
  return { steps: steps / factor, step: step * factor, observedAt: observedAt.map((count) => count / factor) }
}
