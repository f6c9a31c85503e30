import { combine } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import type { PricingInputs } from '../models/inputs'
import { byStep, createConstruction, dimensionOf, type Construction, type Timeline } from '../sampling/construction'
import type { EstimatorProblem, Simulation, Valuation } from './estimator'

/** Each pair of steps as one step, so that a coarser grid follows the same Brownian paths. */
function inPairs(workspace: Workspace, increments: Block, { durations, drivers }: Timeline): Construction {
  const merged = workspace.block(increments.height / 2)
  const [fine, coarse] = [increments, merged].map((block) => byStep(block, drivers))
  return {
    increments: merged,
    apply() {
      for (let step = 0; step < coarse.height; step++) {
        const share = durations[2 * step] / (durations[2 * step] + durations[2 * step + 1])
        combine(coarse.row(step), Math.sqrt(share), fine.row(2 * step), Math.sqrt(1 - share), fine.row(2 * step + 1))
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
  const stages = [createConstruction(workspace, construction, timeline, normals)]
  const incrementsFor = (inputs: PricingInputs): Block => {
    const { increments } = stages[0]
    const { grid } = inputs.model
    if (!grid) return increments
    if (grid.step === base.model.grid?.step) {
      const rows = grid.steps * timeline.drivers
      return increments.slice(timeline.durations.length * timeline.drivers - rows, rows)
    }
    stages[1] ??= inPairs(workspace, increments.slice(0, dimensionOf(timeline)), timeline)
    return stages[1].increments
  }
  return {
    prepare: () => stages.forEach((stage) => stage.apply()),
    under: (inputs) => value(inputs, incrementsFor(inputs)),
  }
}
