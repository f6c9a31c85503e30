// Liang and Xu's function control, as reconstructed: plain Monte Carlo, with the payoff under deterministic
// volatilities as its control variate.
import { powerExchangeMean } from '../../analytic/power-exchange'
import { listOf } from '../../base/collections'
import { addScaled, affine, fill } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { discountOf } from '../../models/inputs'
import { dynamicsAs, dynamicsOf } from '../../models/registry'
import { StochasticVolatility } from '../../models/stochastic-volatility/dynamics'
import { applyMatrix, dot, type Matrix } from '../../numerics/matrix'
import { bindPayoff } from '../../products/evaluate'
import { Observations } from '../../products/observations'
import type { Payoff, PowerExchangePayoff } from '../../products/payoff'
import { powerExchangeProxy } from '../../products/proxy'
import { createPayoffValues, direct } from '../direct'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { simulationOn } from '../increments'
import { deterministicVolatility, quantoAdjustment } from './deterministic-volatility'

function controlMean(payoff: PowerExchangePayoff, means: number[], covariance: Matrix): number {
  const ofUnderlyings = covariance.map((row) => row.slice(0, means.length))
  return powerExchangeMean(payoff, means, (powers) =>
    Math.max(0, dot(powers, applyMatrix(ofUnderlyings, powers))),
  )
}

function valuation(
  workspace: Workspace,
  model: StochasticVolatility,
  payoffs: Payoff[],
  increments: Block,
): Valuation {
  const paths = model.createPaths(workspace, increments, 'all')
  const values = createPayoffValues(workspace, model.inputs, payoffs, paths, 1)
  const { deviations, covariance } = deterministicVolatility(model)
  const [maturity] = model.observedTimes()
  const means = listOf(
    model.underlyingCount,
    (i) =>
      Math.log(model.factors[i].spot) +
      model.carry(i) * maturity -
      covariance[i][i] / 2 -
      quantoAdjustment(model, covariance, i),
  )
  const controlLogs = workspace.block(model.underlyingCount)
  const controls = payoffs.map((payoff) => {
    const proxy = expectKind(powerExchangeProxy(payoff, model.logForwards()))
    return {
      bound: bindPayoff(workspace, proxy, new Observations(workspace, controlLogs)),
      mean: controlMean(proxy, means, covariance),
    }
  })
  const discount = discountOf(model.inputs)
  const advanceControl = (step: number): void =>
    means.forEach((_, i) => {
      addScaled(
        controlLogs.row(i),
        deviations[i][step] * model.parameters[i].spotVolCorrelation,
        paths.volShocks.row(i),
      )
      addScaled(controlLogs.row(i), deviations[i][step], paths.orthogonalShocks.row(i))
    })
  return {
    outputs: values.outputs,
    evaluate(wanted) {
      means.forEach((mean, i) => fill(controlLogs.row(i), mean))
      paths.simulate(advanceControl)
      values.evaluate(wanted)
      for (const index of wanted) {
        const control = values.outputs[index].price.rows.row(1)
        controls[index].bound.value(control)
        affine(control, discount, control, -discount * controls[index].mean)
      }
    },
  }
}

export const functionControl: Estimator = {
  dimension: direct.dimension,
  sharesPaths: true,
  isSmooth: () => false,
  create: (workspace, problem, normals) =>
    simulationOn(workspace, problem, normals, dynamicsOf(problem.base).timeline(), (inputs, increments) =>
      valuation(workspace, dynamicsAs(StochasticVolatility, inputs), problem.payoffs, increments),
    ),
}
