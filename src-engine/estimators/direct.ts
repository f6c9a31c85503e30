// The discounted payoff itself, for any product under any model.
import { listOf } from '../base/collections'
import { affine } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { discountOf, type PricingInputs } from '../models/inputs'
import type { Paths } from '../models/paths'
import { PricingFailure } from '../models/paths'
import { dynamicsOf } from '../models/registry'
import { timingOf } from '../models/timing'
import { bindPayoff } from '../products/evaluate'
import { Observations } from '../products/observations'
import type { Payoff } from '../products/payoff'
import { dimensionOf } from '../sampling/construction'
import type { Estimator, Outputs } from './estimator'
import { simulationOn } from './increments'

export interface PayoffValues {
  /** For each payoff, its discounted value and then room for `controls` more rows. */
  outputs: Outputs[]
  /** To be called once the paths are simulated. */
  evaluate(wanted: readonly number[]): void
}

export function createPayoffValues(
  workspace: Workspace,
  inputs: PricingInputs,
  payoffs: Payoff[],
  paths: Paths,
  controls = 0,
  withStatistics = false,
): PayoffValues {
  if (inputs.contract.isContinuous && !paths.record)
    throw new PricingFailure('This model cannot watch a barrier continuously. Use a daily schedule.')
  const observations = new Observations(workspace, paths.logs, timingOf(inputs), paths.record)
  const bound = payoffs.map((payoff) => bindPayoff(workspace, payoff, observations, withStatistics))
  const outputs = bound.map(({ statistics }) => ({
    price: { rows: workspace.block(1 + controls), offset: 0 },
    statistics:
      statistics && listOf(statistics.height, (row) => ({ rows: statistics.slice(row, 1), offset: 0 })),
  }))
  const discount = discountOf(inputs)
  return {
    outputs,
    evaluate(wanted) {
      observations.logsHaveChanged()
      for (const index of wanted) {
        const value = outputs[index].price.rows.row(0)
        bound[index].value(value)
        affine(value, discount, value)
      }
    },
  }
}

/** Delta and gamma that come with the price, for the payoffs that have such estimators. */
export interface PathwiseGreeks {
  apply(inputs: PricingInputs, payoff: Payoff): boolean
  /** Adds them to `outputs`, and returns the way to fill them once the price's row is filled. */
  create(
    workspace: Workspace,
    inputs: PricingInputs,
    payoff: Payoff,
    outputs: Outputs,
    increments: Block,
  ): () => void
}

export function directWith(greeks?: PathwiseGreeks): Estimator {
  return {
    dimension: (base) => dimensionOf(dynamicsOf(base).timeline()),
    sharesPaths: true,
    isSmooth: () => false,
    hasOwnGreeks: greeks?.apply,
    create: (workspace, problem, normals) =>
      simulationOn(workspace, problem, normals, dynamicsOf(problem.base).timeline(), (inputs, increments) => {
        const paths = dynamicsOf(inputs).createPaths(workspace, increments)
        const values = createPayoffValues(workspace, inputs, problem.payoffs, paths, 0, problem.statistics)
        const fillGreeks = problem.payoffs.map((payoff, index) =>
          problem.ownGreeks && greeks?.apply(inputs, payoff)
            ? greeks.create(workspace, inputs, payoff, values.outputs[index], increments)
            : undefined,
        )
        return {
          outputs: values.outputs,
          evaluate(wanted) {
            paths.simulate()
            values.evaluate(wanted)
            for (const index of wanted) fillGreeks[index]?.()
          },
        }
      }),
  }
}

export const direct = directWith()
