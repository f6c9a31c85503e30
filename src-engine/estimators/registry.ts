import { decidedPrice, forwardPrice, linearPrice } from '../analytic/known-prices'
import { discountOf, type PricingInputs } from '../models/inputs'
import type { Payoff } from '../products/payoff'
import type { ModelType } from '../schema/models/registry'
import { blackScholesEstimators } from './black-scholes'
import { expectKind, type Estimator, type ModelEstimators, type SimulatedEstimatorName } from './estimator'
import { garchEstimators } from './garch'
import { localVolatilityEstimators } from './local-volatility'
import { hestonEstimators, stochasticVolatilityEstimators } from './stochastic-volatility'

const BY_MODEL: Record<ModelType, ModelEstimators> = {
  'black-scholes': blackScholesEstimators,
  ngarch: garchEstimators,
  egarch: garchEstimators,
  heston: hestonEstimators,
  'hull-white': stochasticVolatilityEstimators,
  'local-volatility': localVolatilityEstimators,
}

/** One name may stand for different work under different models, or for different payoffs. */
export function estimatorFor(name: SimulatedEstimatorName, inputs: PricingInputs, payoff: Payoff): Estimator {
  return expectKind(BY_MODEL[inputs.model.type].byName[name])(payoff)
}

/** The estimator that gives the most accuracy for the time, unless the payoff is rare. */
export function strongestEstimator(inputs: PricingInputs, payoff: Payoff): SimulatedEstimatorName {
  return BY_MODEL[inputs.model.type].strongest(inputs, payoff)
}

/** The price without simulation, where there is a way. */
export function exactPrice(inputs: PricingInputs, payoff: Payoff): number | undefined {
  const known = forwardPrice(inputs, payoff) ?? decidedPrice(inputs, payoff) ?? linearPrice(inputs, payoff)
  if (known !== undefined) return known
  const mean = BY_MODEL[inputs.model.type].closedForm?.(inputs, payoff)
  return mean === undefined ? undefined : discountOf(inputs) * mean
}
