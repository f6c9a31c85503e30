import { hestonFourierPrice } from '../../analytic/heston-closed-form'
import { direct } from '../direct'
import type { ModelEstimators } from '../estimator'
import { conditionalWith } from './conditional'
import { functionControl } from './function-control'
import { geometricControl } from './geometric-control'
import { hedgeControls } from './hedge-control'
import { martingaleControl } from './martingale-control'

const conditional = conditionalWith()
const withMartingaleControl = conditionalWith(martingaleControl)
const withHedgeControls = conditionalWith(hedgeControls)

export const stochasticVolatilityEstimators: ModelEstimators = {
  byName: {
    direct: () => direct,
    conditional: () => conditional,
    'function-control': () => functionControl,
    'martingale-control': () => withMartingaleControl,
    'hedge-control': () => withHedgeControls,
  },
  strongest: ({ contract }, { kind }) =>
    (kind === 'sum' || kind === 'power-exchange') && contract.times.length === 1 ? 'hedge-control' : 'direct',
}

/** The control's Fourier price takes about a millisecond a fixing, in every scenario. */
const MAX_CONTROLLED_FIXINGS = 1000

export const hestonEstimators: ModelEstimators = {
  byName: { ...stochasticVolatilityEstimators.byName, 'geometric-control': () => geometricControl },
  strongest(inputs, payoff) {
    const dates = inputs.contract.times.length
    return dates > 1 &&
      dates <= MAX_CONTROLLED_FIXINGS &&
      !geometricControl.unsupportedReason?.(inputs, payoff, inputs)
      ? 'geometric-control'
      : stochasticVolatilityEstimators.strongest(inputs, payoff)
  },
  // Typed steps ask for the price of Euler's scheme, which has no formula.
  closedForm: (inputs, payoff) =>
    inputs.model.grid?.automatic ? hestonFourierPrice(inputs, payoff) : undefined,
}
