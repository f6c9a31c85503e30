import { combine } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import type { PricingInputs } from '../models/inputs'
import { inPairs } from '../models/time-grid'
import {
  byStep,
  createConstruction,
  dimensionOf,
  type Construction,
  type Timeline,
} from '../sampling/construction'
import type { EstimatorProblem, Simulation, Valuation } from './estimator'

/** Increments on one grid. */
type Stage = Construction & Timeline

/** Each pair of steps as one step, so that a coarser grid follows the same Brownian paths. */
function pairIncrements(workspace: Workspace, finer: Stage): Stage {
  const { durations, drivers } = finer
  const increments = workspace.block(dimensionOf(finer) / 2)
  const [fine, coarse] = [finer.increments.slice(0, dimensionOf(finer)), increments].map((block) =>
    byStep(block, drivers),
  )
  return {
    increments,
    durations: inPairs(durations),
    drivers,
    apply() {
      for (let step = 0; step < coarse.height; step++) {
        const share = durations[2 * step] / (durations[2 * step] + durations[2 * step + 1])
        combine(
          coarse.row(step),
          Math.sqrt(share),
          fine.row(2 * step),
          Math.sqrt(1 - share),
          fine.row(2 * step + 1),
        )
      }
    },
  }
}

/**
 * The simulation of any estimator that feeds a model its increments unchanged. Inputs on another grid than the base's
 * get the same Brownian paths: in pairs of steps if their steps are longer, and without the first if they have fewer.
 */
export function simulationOn(
  workspace: Workspace,
  { base, construction }: EstimatorProblem,
  normals: Block,
  timeline: Timeline,
  value: (inputs: PricingInputs, increments: Block) => Valuation,
): Simulation {
  const stages: Stage[] = [{ ...timeline, ...createConstruction(workspace, construction, timeline, normals) }]
  const incrementsFor = (inputs: PricingInputs): Block => {
    const { increments } = stages[0]
    const { grid } = inputs.model
    if (!grid) return increments
    if (grid.step === base.model.grid?.step) {
      const rows = grid.steps * timeline.drivers
      return increments.slice(dimensionOf(timeline) - rows, rows)
    }
    let level = 0
    for (; stages[level].durations.length > grid.steps; level++)
      stages[level + 1] ??= pairIncrements(workspace, stages[level])
    return stages[level].increments
  }
  return {
    prepare: () => stages.forEach((stage) => stage.apply()),
    under: (inputs) => value(inputs, incrementsFor(inputs)),
  }
}
