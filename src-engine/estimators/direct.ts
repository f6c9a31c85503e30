// The discounted payoff itself, for any product under any model.
import { addScaled, affine } from '../kernels/vectors'
import type { Block, Vector, Workspace } from '../kernels/workspace'
import { createPaths, timelineOf } from '../models/models'
import type { Paths } from '../models/paths'
import { discountOf, type Setting } from '../models/setting'
import { bindPayoff, Observations } from '../products/evaluate'
import type { Payoff, SumPayoff } from '../products/payoff'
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
  setting: Setting,
  payoffs: Payoff[],
  paths: Paths,
  controls = 0,
): PayoffValues {
  const observations = new Observations(workspace, paths.logs)
  const bound = payoffs.map((payoff) => bindPayoff(workspace, payoff, observations))
  const outputs = payoffs.map(() => ({ price: { rows: workspace.block(1 + controls), offset: 0 } }))
  const discount = discountOf(setting)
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

function isArithmeticAsian(setting: Setting, payoff: Payoff): payoff is SumPayoff {
  return (
    setting.type === 'black-scholes' &&
    payoff.kind === 'sum' &&
    setting.times.length > 1 &&
    setting.times[0] > 0
  )
}

/** Dingec and Hormann's naive estimators (their section 1): a pathwise delta, and its likelihood-ratio derivative. */
function addNaiveGreeks(
  workspace: Workspace,
  setting: Setting<'black-scholes'>,
  payoff: SumPayoff,
  outputs: Outputs,
  firstShock: Vector,
): () => void {
  const { spot } = setting.factors[0]
  const paidStrike = payoff.side * payoff.strike * discountOf(setting)
  const score = 1 / (spot ** 2 * setting.parameters[0].vol * Math.sqrt(setting.times[0]))
  outputs.delta = { rows: workspace.block(1), offset: 0 }
  outputs.gamma = { rows: workspace.block(1), offset: 0 }
  const [value, delta, gamma] = [outputs.price, outputs.delta, outputs.gamma].map(({ rows }) => rows.row(0))
  return () => {
    for (let path = 0; path < value.length; path++) {
      const pays = value[path] > 0 ? 1 : 0
      delta[path] = (pays * paidStrike) / spot
      gamma[path] = pays * paidStrike * score * firstShock[path]
    }
    addScaled(delta, 1 / spot, value)
  }
}

export const direct: Estimator = {
  dimension: (base) => dimensionOf(timelineOf(base)),
  sharesPaths: true,
  isSmooth: () => false,
  hasOwnGreeks: isArithmeticAsian,
  create: (workspace, problem, normals) =>
    simulationOn(
      workspace,
      problem,
      normals,
      timelineOf(problem.base),
      (setting: Setting, increments: Block) => {
        const paths = createPaths(workspace, setting, increments)
        const values = createPayoffValues(workspace, setting, problem.payoffs, paths)
        const greeks = problem.payoffs.map((payoff, index) =>
          problem.ownGreeks && setting.type === 'black-scholes' && isArithmeticAsian(setting, payoff)
            ? addNaiveGreeks(workspace, setting, payoff, values.outputs[index], increments.row(0))
            : undefined,
        )
        return {
          outputs: values.outputs,
          evaluate(wanted) {
            paths.simulate()
            values.evaluate(wanted)
            for (const index of wanted) greeks[index]?.()
          },
        }
      },
    ),
}
