import { BlackScholes } from '../models/black-scholes'
import type { GaussianLaw } from '../models/gaussian-law'
import type { PricingInputs } from '../models/inputs'
import { dynamicsAs } from '../models/registry'
import { dot, matrixOf } from '../numerics/matrix'
import type { Payoff, PowerExchangePayoff } from '../products/payoff'
import { powerExchangeMean } from './power-exchange'
import { stulz } from './stulz'

function powerExchangePrice(law: GaussianLaw, payoff: PowerExchangePayoff): number {
  return powerExchangeMean(payoff, law.means, (powers) => {
    const gradient = law.gradient(powers)
    return dot(gradient, gradient)
  })
}

/** The payoff's mean under Black-Scholes, undiscounted, where it has a closed form. */
export function blackScholesClosedForm(inputs: PricingInputs, payoff: Payoff): number | undefined {
  if (payoff.kind === 'power-exchange')
    return powerExchangePrice(dynamicsAs(BlackScholes, inputs).law, payoff)
  if (
    payoff.kind !== 'extreme' ||
    payoff.offsets.length !== 2 ||
    payoff.offsets.some((offset) => offset !== 0)
  )
    return undefined
  const { law } = dynamicsAs(BlackScholes, inputs)
  const covariance = matrixOf(2, 2, (i, j) => law.covariance(i, j))
  return stulz(payoff, law.logForwards.map(Math.exp), covariance)
}
