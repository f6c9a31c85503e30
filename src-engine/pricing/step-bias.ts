// Richardson's estimate of the discretisation bias. For a scheme of weak order p, the prices on two grids, one twice as
// fine as the other and both on the same paths, give it: P(2h) - P(h) is 2^p - 1 times the bias at h.
import type { Estimate } from '../base/estimate'
import { formatEstimate } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { withModel, type PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { dynamicsAs } from '../models/registry'
import { SteppedDynamics } from '../models/stepped'
import { halveSteps, pairSteps } from '../models/time-grid'
import type { PricingContext } from '../monte-carlo/context'
import type { Payoff } from '../products/payoff'
import { simulateDifferences } from './differences'
import { choosePlan } from './plan'

export interface BiasRequest {
  inputs: PricingInputs
  payoff: Payoff
  seed: number
  /** The error that the price is allowed. */
  allowed: number
  pricePaths: number
  deadline: number
}

const MAX_PATHS = 2 ** 17
/** On very long steps the bias is no longer proportional to them. */
const MIN_TO_COARSEN = 40

/** The bias belongs to the scheme and not to the method, so `auto`'s estimator measures it whatever priced the row. */
export async function estimateStepBias(
  request: BiasRequest,
  context: PricingContext,
): Promise<{ stepBias?: Estimate; warnings: Warning[] }> {
  const { inputs, payoff, seed, allowed, pricePaths, deadline } = request
  const { grid, stepBiasOrder = 1 } = dynamicsAs(SteppedDynamics, inputs)
  // Where the longer steps would be too few, or a date would fall between them, the row's own grid is the coarse one.
  const paired = grid.steps >= MIN_TO_COARSEN ? pairSteps(grid) : undefined
  const [coarse, fine] = paired
    ? [withModel(inputs, { grid: paired }), inputs]
    : [inputs, withModel(inputs, { grid: halveSteps(grid) })]
  const weight = (paired ? 1 : 2 ** stepBiasOrder) / (2 ** stepBiasOrder - 1)
  const task = { base: fine, payoff, seed, method: { name: 'auto', estimator: 'auto' } } as const
  try {
    const [outcome] = await simulateDifferences(
      task,
      choosePlan(task.method, fine, payoff, seed),
      [
        [
          { inputs: coarse, weight },
          { inputs: fine, weight: -weight },
        ],
      ],
      context,
      {
        deadline,
        stopFor: ({ estimate: { value, halfWidth }, paths }) =>
          halfWidth <= Math.max(allowed, Math.abs(value) / 4) || paths >= Math.min(pricePaths, MAX_PATHS)
            ? 'tolerance'
            : undefined,
      },
    )
    if (outcome instanceof PricingFailure) throw outcome
    const stepBias = outcome.estimate
    const matters = Math.abs(stepBias.value) > Math.max(allowed, stepBias.halfWidth)
    const message = `The time step biases this price by about ${formatEstimate(stepBias)}, which is more than the tolerance and is not in its interval. Raise the model’s steps per year.`
    return { stepBias, warnings: matters ? [warning('step-bias', message)] : [] }
  } catch (error) {
    if (error instanceof PricingFailure)
      return {
        warnings: [warning('step-bias', `The time step’s bias could not be estimated. ${error.message}`)],
      }
    throw error
  }
}
