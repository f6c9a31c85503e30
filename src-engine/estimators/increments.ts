import { combine } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import type { Setting } from '../models/setting'
import { byStep, createConstruction, type Construction, type Timeline } from '../sampling/construction'
import type { Problem, Simulation, Valuation } from './estimator'

/** Each pair of steps as one step, so that a coarser grid follows the same Brownian paths. */
function inPairs(workspace: Workspace, increments: Block, drivers: number): Construction {
  const merged = workspace.block(increments.height / 2)
  const [fine, coarse] = [increments, merged].map((block) => byStep(block, drivers))
  return {
    increments: merged,
    apply() {
      for (let step = 0; step < coarse.height; step++) {
        combine(coarse.row(step), Math.SQRT1_2, fine.row(2 * step), Math.SQRT1_2, fine.row(2 * step + 1))
      }
    },
  }
}

/**
 * The frame of every estimator that feeds a model its increments unchanged. A setting on another grid than the base's
 * gets the same Brownian paths: in pairs of steps if its steps are longer, and without the first if it has fewer.
 */
export function simulationOn(
  workspace: Workspace,
  { base, construction }: Problem,
  normals: Block,
  timeline: Timeline,
  value: (setting: Setting, increments: Block) => Valuation,
): Simulation {
  const stages = [createConstruction(workspace, construction, timeline, normals)]
  const incrementsFor = (setting: Setting): Block => {
    const { increments } = stages[0]
    if (setting.type === 'black-scholes' || base.type === 'black-scholes') return increments
    if (setting.grid.step === base.grid.step) {
      const rows = setting.grid.steps * timeline.drivers
      return increments.slice(timeline.durations.length * timeline.drivers - rows, rows)
    }
    const merged = inPairs(
      workspace,
      increments.slice(0, timeline.durations.length * timeline.drivers),
      timeline.drivers,
    )
    stages.push(merged)
    return merged.increments
  }
  return {
    prepare: () => stages.forEach((stage) => stage.apply()),
    under: (setting) => value(setting, incrementsFor(setting)),
  }
}
