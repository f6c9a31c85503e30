// Conditional Monte Carlo: given the volatilities' paths, the logs at maturity are exactly Gaussian under the scheme.
import { affine, combine, fill } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { discountOf, type PricingInputs } from '../../models/inputs'
import { dynamicsAs } from '../../models/registry'
import { StochasticVolatility, type VolatilityPaths } from '../../models/stochastic-volatility/dynamics'

import type { Payoff } from '../../products/payoff'
import { dimensionOf, type Timeline } from '../../sampling/construction'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { simulationOn } from '../increments'
import { createLaws, createLegs, type EuropeanPayoff, type PathLaws } from './conditional-black'
import { smoothedSum } from './smoothed-sum'
const europeanOf = (payoff: Payoff): EuropeanPayoff =>
  expectKind((payoff.kind === 'sum' || payoff.kind === 'power-exchange') && payoff)

/** The state of the paths before a step, which is all that a hedge may depend on. */
export interface PathState {
  model: StochasticVolatility
  paths: VolatilityPaths
  /** The integrated covariance of the orthogonal price shocks so far. */
  covariance: Block
}

/** Martingale control variates: sums over the steps of a weight known before the step times a shock of mean zero. */
export interface StepControls {
  count: number
  /** Returns what to do before each step. It adds to `targets`, one block of controls for each payoff. */
  create(
    workspace: Workspace,
    pathState: PathState,
    payoffs: EuropeanPayoff[],
    targets: Block[],
  ): (step: number, wanted: readonly number[]) => void
}

const timelineOf = (base: PricingInputs): Timeline =>
  dynamicsAs(StochasticVolatility, base).timeline('volatilities')

function createValue(
  workspace: Workspace,
  payoff: EuropeanPayoff,
  laws: PathLaws,
  spare: Block,
  rows: Block,
): () => void {
  const value = rows.row(0)
  if (payoff.kind === 'sum') return () => smoothedSum(value, payoff, laws, spare)
  const legs = createLegs(workspace, payoff, laws)
  return () => {
    legs.evaluate()
    combine(value, 1, legs.long.part, -1, legs.short.part)
  }
}

function valuation(
  workspace: Workspace,
  model: StochasticVolatility,
  payoffs: EuropeanPayoff[],
  shared: { increments: Block; spare: Block; controls?: StepControls },
): Valuation {
  const { increments, spare, controls } = shared
  const paths = model.createPaths(workspace, increments, 'volatilities')
  const { covariance } = createLaws(workspace, model.underlyingCount)
  const rest = workspace.matrixOf(model.shockLoadings().residual)
  const discount = discountOf(model.inputs)
  const blocks = payoffs.map(() => workspace.block(1 + (controls?.count ?? 0)))
  const values = payoffs.map((payoff, index) =>
    createValue(workspace, payoff, { means: paths.logs, covariance }, spare, blocks[index]),
  )
  const targets = blocks.map((block) => block.slice(1, block.height - 1))
  const addControls = controls?.create(workspace, { model, paths, covariance }, payoffs, targets)
  return {
    outputs: blocks.map((rows) => ({ price: { rows, offset: 0 } })),
    evaluate(wanted) {
      fill(covariance.values, 0)
      for (const index of wanted) fill(blocks[index].values, 0)
      paths.simulate((step) => {
        addControls?.(step, wanted)
        paths.addCovariance(covariance, rest, step)
      })
      for (const index of wanted) {
        values[index]()
        affine(blocks[index].values, discount, blocks[index].values)
      }
    },
  }
}

/** Past this spot-volatility correlation the orthogonal shock is too small to smooth the payoff. */
const STRONGEST_LEVERAGE = 0.995

function isSmooth(base: PricingInputs, payoff: Payoff): boolean {
  const rest = dynamicsAs(StochasticVolatility, base).shockLoadings().residual
  if (rest.some((row, i) => row[i] < 1 - STRONGEST_LEVERAGE ** 2)) return false
  // A sum is smoothed on every path only if every term increases along its gradient, whatever the volatilities.
  const weights = payoff.kind === 'sum' ? payoff.weights : []
  return weights.every((first, i) => weights.every((second, j) => first * second * rest[i][j] >= 0))
}

export function conditionalWith(controls?: StepControls): Estimator {
  return {
    dimension: (base, payoff) =>
      dimensionOf(timelineOf(base)) + (payoff.kind === 'sum' ? base.contract.underlyings.length : 0),
    sharesPaths: true,
    isSmooth,
    create(workspace, problem, normals) {
      const timeline = timelineOf(problem.base)
      // A sum's spare normals come first, where a point set is most even.
      const spare = normals.slice(0, normals.height - dimensionOf(timeline))
      const stepped = normals.slice(spare.height, dimensionOf(timeline))
      return simulationOn(workspace, problem, stepped, timeline, (inputs, increments) =>
        valuation(workspace, dynamicsAs(StochasticVolatility, inputs), problem.payoffs.map(europeanOf), {
          increments,
          spare,
          controls,
        }),
      )
    },
  }
}
