// The bias of typed time steps, which is shown beside the price and is not in its interval. Where the model has a
// formula in continuous time, the bias is the distance from that. Otherwise it is Richardson's estimate: for a scheme of
// weak order p, on two grids with the same paths, P(2h) - P(h) is 2^p - 1 times the bias at h.
import type { Estimate } from '../base/estimate'
import { formatEstimate } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { exactPrice } from '../estimators/registry'
import { withModel, type PricingInputs } from '../models/inputs'
import { PricingFailure } from '../models/paths'
import { dynamicsAs } from '../models/registry'
import { SteppedDynamics } from '../models/stepped'
import { halveSteps, pairSteps } from '../models/time-grid'
import type { PricingContext } from '../monte-carlo/context'
import type { Payoff } from '../products/payoff'
import { MODELS } from '../schema/models/registry'
import { simulateDifferences, type Difference } from './differences'
import { choosePlan } from './plan'

export interface BiasRequest {
  inputs: PricingInputs
  payoff: Payoff
  seed: number
  tolerance: number
  /** The error that the price is allowed. */
  allowed: number
  pricePaths: number
  deadline: number
}

const MAX_PATHS = 2 ** 17
/** On very long steps the bias is no longer proportional to them. */
const MIN_TO_COARSEN = 40

const ADVICE = 'Clear the model’s time steps for the continuous-time price.'

/** For any figure that is simulated on typed steps. */
export const TYPED_STEPS = warning(
  'step-bias',
  `The model’s time steps are typed, so this is a figure of the stepped scheme, and its interval leaves out their bias. ${ADVICE}`,
)

export function hasTypedSteps({ model }: PricingInputs): boolean {
  return MODELS[model.type].hasTimeStep && !model.grid?.automatic
}

/** The bias as a weighted sum of simulated prices, less an exact one. `base` has the finest grid among them. */
function biasTerms(
  inputs: PricingInputs,
  payoff: Payoff,
): { base: PricingInputs; difference: Difference; exact: number } {
  const { grid, stepBiasOrder = 1 } = dynamicsAs(SteppedDynamics, inputs)
  // A few Euler steps are far from their asymptotic rate. Two grids of a second-order scheme are more precise than a price.
  const exact =
    stepBiasOrder === 1
      ? exactPrice(withModel(inputs, { grid: { ...grid, automatic: 'even' } }), payoff)
      : undefined
  if (exact !== undefined) return { base: inputs, difference: [{ inputs, weight: 1 }], exact }
  // Where the longer steps would be too few, or a date would fall between them, the row's own grid is the coarse one.
  const paired = grid.steps >= MIN_TO_COARSEN ? pairSteps(grid) : undefined
  const [coarse, fine] = paired
    ? [withModel(inputs, { grid: paired }), inputs]
    : [inputs, withModel(inputs, { grid: halveSteps(grid) })]
  const weight = (paired ? 1 : 2 ** stepBiasOrder) / (2 ** stepBiasOrder - 1)
  const difference = [
    { inputs: coarse, weight },
    { inputs: fine, weight: -weight },
  ]
  return { base: fine, difference, exact: 0 }
}

/** The bias belongs to the scheme and not to the method, so `auto`'s estimator measures it whatever priced the row. */
export async function estimateStepBias(
  request: BiasRequest,
  context: PricingContext,
): Promise<{ stepBias?: Estimate; warnings: Warning[] }> {
  const { inputs, payoff, seed, tolerance, allowed, pricePaths, deadline } = request
  const { base, difference, exact } = biasTerms(inputs, payoff)
  const task = { base, payoff, seed, tolerance, method: { name: 'auto', estimator: 'auto' } } as const
  try {
    const [outcome] = await simulateDifferences(
      task,
      choosePlan(task.method, base, payoff, seed, () => context.now() > deadline),
      [difference],
      context,
      {
        deadline,
        stopFor: ({ estimate: { value, halfWidth }, paths }) =>
          halfWidth <= Math.max(allowed, Math.abs(value - exact) / 4) ||
          paths >= Math.min(pricePaths, MAX_PATHS)
            ? 'tolerance'
            : undefined,
      },
    )
    if (outcome instanceof PricingFailure) throw outcome
    const stepBias = { ...outcome.estimate, value: outcome.estimate.value - exact }
    const matters = Math.abs(stepBias.value) > Math.max(allowed, stepBias.halfWidth)
    const message = `The typed time step biases this price by about ${formatEstimate(stepBias)}, which is more than the tolerance and is not in its interval. ${ADVICE}`
    return { stepBias, warnings: [matters ? warning('step-bias', message) : TYPED_STEPS] }
  } catch (error) {
    if (!(error instanceof PricingFailure)) throw error
    return {
      warnings: [
        TYPED_STEPS,
        warning('step-bias', `The time step’s bias could not be estimated. ${error.message}`),
      ],
    }
  }
}
