// Liang and Xu's function control, as reconstructed: plain Monte Carlo, with the same payoff on the twin as its control.
import { twoLegMean } from '../../analytic/two-leg'
import { listOf } from '../../base/collections'
import { addScaled, affine, fill } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { logForwardsOf, observedTimes, timelineOf } from '../../models/models'
import { carryOf, discountOf, type VolatilitySetting } from '../../models/setting'
import { createVolatilityPaths } from '../../models/stochastic-volatility'
import { applyMatrix, dot, type Matrix } from '../../numerics/matrix'
import { bindPayoff, Observations } from '../../products/evaluate'
import type { Payoff, TwoLegPayoff } from '../../products/payoff'
import { twoLegProxy } from '../../products/proxy'
import { createPayoffValues, direct } from '../direct'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { simulationOn } from '../increments'
import { volatilityOf } from './conditional'
import { quantoAdjustment, twinOf } from './twin'

function twinMean(payoff: TwoLegPayoff, means: number[], covariance: Matrix): number {
  const ofUnderlyings = covariance.map((row) => row.slice(0, means.length))
  return twoLegMean(payoff, means, (powers) => Math.max(0, dot(powers, applyMatrix(ofUnderlyings, powers))))
}

function valuation(
  workspace: Workspace,
  setting: VolatilitySetting,
  payoffs: Payoff[],
  increments: Block,
): Valuation {
  const paths = createVolatilityPaths(workspace, setting, increments, 'all')
  const values = createPayoffValues(workspace, setting, payoffs, paths, 1)
  const { deviations, covariance } = twinOf(setting)
  const [maturity] = observedTimes(setting)
  const means = listOf(
    setting.observed,
    (i) =>
      Math.log(setting.factors[i].spot) +
      carryOf(setting, i) * maturity -
      covariance[i][i] / 2 -
      quantoAdjustment(setting, covariance, i),
  )
  const twinLogs = workspace.block(setting.observed)
  const twins = payoffs.map((payoff) => {
    const proxy = expectKind(twoLegProxy(payoff, logForwardsOf(setting)))
    return {
      bound: bindPayoff(workspace, proxy, new Observations(workspace, twinLogs)),
      mean: twinMean(proxy, means, covariance),
    }
  })
  const discount = discountOf(setting)
  const moveTwin = (step: number): void =>
    means.forEach((_, i) => {
      addScaled(
        twinLogs.row(i),
        deviations[i][step] * setting.parameters[i].spotVolCorrelation,
        paths.volShocks.row(i),
      )
      addScaled(twinLogs.row(i), deviations[i][step], paths.restShocks.row(i))
    })
  return {
    outputs: values.outputs,
    evaluate(wanted) {
      means.forEach((mean, i) => fill(twinLogs.row(i), mean))
      paths.simulate(moveTwin)
      values.evaluate(wanted)
      for (const index of wanted) {
        const control = values.outputs[index].price.rows.row(1)
        twins[index].bound.value(control)
        affine(control, discount, control, -discount * twins[index].mean)
      }
    },
  }
}

export const functionControl: Estimator = {
  dimension: direct.dimension,
  sharesPaths: true,
  isSmooth: () => false,
  create: (workspace, problem, normals) =>
    simulationOn(workspace, problem, normals, timelineOf(problem.base), (setting, increments) =>
      valuation(workspace, volatilityOf(setting), problem.payoffs, increments),
    ),
}
