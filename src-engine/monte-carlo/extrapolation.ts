// Richardson extrapolation over automatic time steps. Each path is simulated on the grid and on its pairs of steps.
// With D the coarse value less the fine one, a scheme of order two has the bias D / 3, which is taken off. The order
// can fall to one, as where a variance sits at zero or a barrier is continuous. The bias is then D, so the remaining
// two thirds of D go into the interval.
//
// D can also be small by accident, where two errors cancel. So where the dates allow, the steps are joined once more,
// and D counts for at least a quarter of the next difference.
import { listOf } from '../base/collections'
import type { Estimate } from '../base/estimate'
import { withModel, type PricingInputs } from '../models/inputs'
import { pairSteps, type TimeGrid } from '../models/time-grid'
import type { SimulationJob, Term } from './job'

const CORRECTED = 1 / 3
const REMAINING = 1 - CORRECTED
const COARSER_GRIDS = 2

/** The parts of a half-width. */
export interface StepError {
  /** The sampling error's half-width. */
  noise: number
  /** The bound on the bias that extrapolation leaves. */
  bound: number
  /** The part of that bound which the noise in D cannot explain. */
  significant: number
}

/** The scenarios on pairs of their steps. Those that shared a grid still do. Undefined where a date splits a pair. */
function onPairedSteps(scenarios: PricingInputs[]): PricingInputs[] | undefined {
  const grids = new Map(scenarios.map(({ model }) => [model.grid, model.grid]))
  grids.forEach((grid, key) => grids.set(key, pairSteps(grid as TimeGrid)))
  const paired = scenarios.map((inputs) => withModel(inputs, { grid: grids.get(inputs.model.grid) }))
  return paired.every(({ model }) => model.grid) ? paired : undefined
}

/** The job with each quantity extrapolated, and its D measured. Any other than on automatic steps comes back as it is. */
export function extrapolated(job: SimulationJob): SimulationJob {
  if (!job.problem.base.model.grid?.automatic) return job
  const levels = [job.scenarios]
  while (levels.length <= COARSER_GRIDS) {
    const paired = onPairedSteps(levels[levels.length - 1])
    if (!paired) break
    levels.push(paired)
  }
  /** A quantity on one grid and on the next coarser, weighted. */
  const mixed = (terms: Term[], level: number, weights: [fine: number, coarse: number]): Term[] =>
    terms.flatMap(({ scenario, weight }) =>
      weights.map((share, k) => ({
        scenario: scenario + (level + k) * job.scenarios.length,
        weight: share * weight,
      })),
    )
  return {
    ...job,
    scenarios: levels.flat(),
    quantities: job.quantities.map((quantity) => ({
      ...quantity,
      terms: mixed(quantity.terms, 0, [1 + CORRECTED, -CORRECTED]),
      stepChanges: listOf(levels.length - 1, (level) => mixed(quantity.terms, level, [-1, 1])),
    })),
  }
}

/** `changes` are D and then any difference between coarser grids. */
export function stepErrorOf(estimate: Estimate, changes: Estimate[]): StepError {
  const largest = (size: (change: Estimate) => number): number =>
    REMAINING * Math.max(0, ...changes.map((change, level) => size(change) / 4 ** level))
  return {
    noise: estimate.halfWidth,
    bound: largest(({ value }) => Math.abs(value)),
    significant: largest(({ value, halfWidth }) => Math.abs(value) - halfWidth),
  }
}
