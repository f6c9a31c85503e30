import { hestonFourierPrice } from '../../analytic/heston-closed-form'
import { direct } from '../direct'
import type { ModelEstimators } from '../estimator'
import { conditionalWith } from './conditional'
import { functionControl } from './function-control'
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

export const hestonEstimators: ModelEstimators = {
  ...stochasticVolatilityEstimators,
  // Typed steps ask for the price of Euler's scheme, which has no formula.
  closedForm: (inputs, payoff) => (inputs.model.grid?.automatic ? hestonFourierPrice(inputs, payoff) : undefined),
}
