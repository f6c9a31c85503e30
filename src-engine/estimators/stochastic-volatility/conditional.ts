// Conditional Monte Carlo: given the volatilities' paths, the logs at maturity are exactly Gaussian under the scheme.
import { addOuterProduct, affine, combine, fill } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import {
  discountOf,
  hasStochasticVolatility,
  stepLengths,
  type Setting,
  type VolatilitySetting,
} from '../../models/setting'
import {
  createVolatilityPaths,
  driverCount,
  restCovariance,
  type VolatilityPaths,
} from '../../models/stochastic-volatility'
import type { Payoff } from '../../products/payoff'
import { dimensionOf, equalSteps, type Timeline } from '../../sampling/construction'
import { expectKind, type Estimator, type Valuation } from '../estimator'
import { simulationOn } from '../increments'
import { createLaws, createLegs, type EuropeanPayoff, type PathLaws } from './legs'
import { smoothedSum } from './smoothed-sum'

export const volatilityOf = (setting: Setting): VolatilitySetting =>
  expectKind(hasStochasticVolatility(setting) && setting)
const europeanOf = (payoff: Payoff): EuropeanPayoff =>
  expectKind((payoff.kind === 'sum' || payoff.kind === 'two-leg') && payoff)

/** What controls may look at before each step. */
export interface PathsSoFar {
  setting: VolatilitySetting
  paths: VolatilityPaths
  /** The covariance that the rest of the price shocks have built up. */
  covariance: Block
}

/** Controls that sum, over the steps, a weight known before the step times a shock of mean zero. */
export interface StepControls {
  count: number
  /** Returns what to do before each step. It adds to `targets`, one block of controls for each payoff. */
  create(
    workspace: Workspace,
    soFar: PathsSoFar,
    payoffs: EuropeanPayoff[],
    targets: Block[],
  ): (step: number, wanted: readonly number[]) => void
}

function timelineOf(base: Setting): Timeline {
  const setting = volatilityOf(base)
  return equalSteps(setting.grid.steps, driverCount(setting, 'volatilities'))
}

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
  setting: VolatilitySetting,
  payoffs: EuropeanPayoff[],
  inputs: { increments: Block; spare: Block; controls?: StepControls },
): Valuation {
  const { increments, spare, controls } = inputs
  const paths = createVolatilityPaths(workspace, setting, increments, 'volatilities')
  const { covariance } = createLaws(workspace, setting.observed)
  const rest = workspace.matrixOf(restCovariance(setting, setting.observed))
  const vols = paths.vols.slice(0, setting.observed)
  const lengths = stepLengths(setting.grid)
  const discount = discountOf(setting)
  const blocks = payoffs.map(() => workspace.block(1 + (controls?.count ?? 0)))
  const values = payoffs.map((payoff, index) =>
    createValue(workspace, payoff, { means: paths.logs, covariance }, spare, blocks[index]),
  )
  const targets = blocks.map((block) => block.slice(1, block.height - 1))
  const addControls = controls?.create(workspace, { setting, paths, covariance }, payoffs, targets)
  return {
    outputs: blocks.map((rows) => ({ price: { rows, offset: 0 } })),
    evaluate(wanted) {
      fill(covariance.values, 0)
      for (const index of wanted) fill(blocks[index].values, 0)
      paths.simulate((step) => {
        addControls?.(step, wanted)
        addOuterProduct(covariance, lengths[step], rest, vols)
      })
      for (const index of wanted) {
        values[index]()
        affine(blocks[index].values, discount, blocks[index].values)
      }
    },
  }
}

/** Past this the rest of the shock is too small to smooth anything. */
const STRONGEST_LEVERAGE = 0.995

function isSmooth(base: Setting, payoff: Payoff): boolean {
  const setting = volatilityOf(base)
  const rest = restCovariance(setting, setting.observed)
  if (rest.some((row, i) => row[i] < 1 - STRONGEST_LEVERAGE ** 2)) return false
  // A sum is smoothed on every path only if no covariance can turn a term against it.
  const weights = payoff.kind === 'sum' ? payoff.weights : []
  return weights.every((first, i) => weights.every((second, j) => first * second * rest[i][j] >= 0))
}

export function conditionalWith(controls?: StepControls): Estimator {
  return {
    dimension: (base, payoff) => dimensionOf(timelineOf(base)) + (payoff.kind === 'sum' ? base.observed : 0),
    sharesPaths: true,
    isSmooth,
    create(workspace, problem, normals) {
      const timeline = timelineOf(problem.base)
      // A sum's spare normals come first, where a point set is most even.
      const spare = normals.slice(0, normals.height - dimensionOf(timeline))
      const stepped = normals.slice(spare.height, dimensionOf(timeline))
      return simulationOn(workspace, problem, stepped, timeline, (setting, increments) =>
        valuation(workspace, volatilityOf(setting), problem.payoffs.map(europeanOf), {
          increments,
          spare,
          controls,
        }),
      )
    },
  }
}
