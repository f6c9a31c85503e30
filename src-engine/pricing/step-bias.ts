// The Euler scheme's bias is close to proportional to its step, so the prices on two grids, one twice as fine as the
// other and both on the same paths, give it: P(2h) - P(h) is the bias at h, and half of the bias at 2h.
import type { Estimate } from '../base/estimate'
import { formatEstimate } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { PricingFailure } from '../models/paths'
import type { VolatilitySetting } from '../models/setting'
import { withStepsScaled } from '../models/shifts'
import type { PricingContext } from '../monte-carlo/context'
import type { Payoff } from '../products/payoff'
import { simulateDifferences } from './differences'
import { choosePlan } from './plan'

export interface BiasRequest {
  setting: VolatilitySetting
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
export async function stepBiasOf(
  request: BiasRequest,
  context: PricingContext,
): Promise<{ stepBias?: Estimate; warnings: Warning[] }> {
  const { setting, payoff, seed, allowed, pricePaths, deadline } = request
  // Where the longer steps would be too few, or a date would fall between them, the row's own grid is the coarse one.
  const { steps, observedAt } = setting.grid
  const canCoarsen = steps >= MIN_TO_COARSEN && observedAt.every((count) => count % 2 === 0)
  const [coarse, fine] = canCoarsen
    ? [withStepsScaled(setting, 2), setting]
    : [setting, withStepsScaled(setting, 0.5)]
  const weight = canCoarsen ? 1 : 2
  const subject = { base: fine, payoff, seed, method: { name: 'auto', estimator: 'auto' } } as const
  try {
    const [outcome] = await simulateDifferences(
      subject,
      choosePlan(subject.method, fine, payoff, seed),
      [
        [
          { setting: coarse, weight },
          { setting: fine, weight: -weight },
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
