// Richardson extrapolation over automatic time steps. Each path is simulated on the grid and on its pairs of steps.
// With D the coarse value less the fine one, a scheme of order two has the bias D / 3, which is taken off. The order
// can fall to one, as where a variance sits at zero or a barrier is continuous. The bias is then D, so the remaining
// two thirds of D go into the interval.
import type { Estimate } from '../base/estimate'
import { withModel } from '../models/inputs'
import { pairSteps, type TimeGrid } from '../models/time-grid'
import type { SimulationJob, Term } from './job'

const CORRECTED = 1 / 3
const REMAINING = 1 - CORRECTED

/** The parts of a half-width. */
export interface StepError {
  /** The sampling error's half-width. */
  noise: number
  /** The bound on the bias that extrapolation leaves. */
  bound: number
  /** The part of that bound which the noise in D cannot explain. */
  significant: number
}

/** The job with each quantity extrapolated, and its D measured. Any other than on automatic steps comes back as it is. */
export function extrapolated(job: SimulationJob): SimulationJob {
  if (!job.problem.base.model.grid?.automatic) return job
  const paired = new Map<TimeGrid | undefined, TimeGrid | undefined>()
  const coarse = job.scenarios.map((inputs) => {
    const { grid } = inputs.model
    if (grid && !paired.has(grid)) paired.set(grid, pairSteps(grid))
    return withModel(inputs, { grid: paired.get(grid) })
  })
  const mixed = (terms: Term[], ofFine: number, ofCoarse: number): Term[] =>
    terms.flatMap(({ scenario, weight }) => [
      { scenario, weight: ofFine * weight },
      { scenario: scenario + coarse.length, weight: ofCoarse * weight },
    ])
  return {
    ...job,
    scenarios: [...job.scenarios, ...coarse],
    quantities: job.quantities.map((quantity) => ({
      ...quantity,
      terms: mixed(quantity.terms, 1 + CORRECTED, -CORRECTED),
      stepChange: mixed(quantity.terms, -1, 1),
    })),
  }
}

export function stepErrorOf(estimate: Estimate, change: Estimate): StepError {
  return {
    noise: estimate.halfWidth,
    bound: REMAINING * Math.abs(change.value),
    significant: REMAINING * Math.max(0, Math.abs(change.value) - change.halfWidth),
  }
}
