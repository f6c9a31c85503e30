import type { ModelType } from '../schema/models/registry'
import { blackScholesModule } from './black-scholes'
import type { Dynamics, ModelModule } from './dynamics'
import { egarchModule } from './garch/egarch'
import { ngarchModule } from './garch/ngarch'
import type { PricingInputs } from './inputs'
import { localVolatilityModule } from './local-volatility/module'
import { hestonModule } from './stochastic-volatility/heston'
import { hullWhiteModule } from './stochastic-volatility/hull-white'

const MODULES: { [T in ModelType]: ModelModule<T> } = {
  'black-scholes': blackScholesModule,
  ngarch: ngarchModule,
  egarch: egarchModule,
  heston: hestonModule,
  'hull-white': hullWhiteModule,
  'local-volatility': localVolatilityModule,
}

export function modelModuleOf(type: ModelType): ModelModule<ModelType> {
  return MODULES[type] as ModelModule<ModelType>
}

export function dynamicsOf(inputs: PricingInputs): Dynamics {
  return modelModuleOf(inputs.model.type).dynamics(inputs)
}

/** The dynamics of inputs that an estimator or a formula is given only under one family of models. */
export function dynamicsAs<D>(family: abstract new (...inputs: never[]) => D, inputs: PricingInputs): D {
  const dynamics = dynamicsOf(inputs)
  if (dynamics instanceof family) return dynamics
  throw new Error(`A method was given the ${inputs.model.type} model, which it does not apply to.`)
}
