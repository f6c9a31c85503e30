import { listOf } from '../base/collections'
import { GaussianLaw, type BlackScholesSetting } from '../models/black-scholes'
import { forwardsAreExact, logForwardsOf, totalVariance } from '../models/models'
import { discountOf, type Setting } from '../models/setting'
import { dot, matrixOf } from '../numerics/matrix'
import { payoffOnPath } from '../products/evaluate'
import { asSum, certainSide, neverPays, type Payoff, type TwoLegPayoff } from '../products/payoff'
import { notionalOf } from '../products/proxy'
import { stulz } from './stulz'
import { twoLegMean } from './two-leg'

/** The price of a contract that leaves nothing to chance: it cannot pay, or nothing that it observes can move. */
export function decidedPrice(setting: Setting, payoff: Payoff): number | undefined {
  if (neverPays(payoff)) return 0
  if (listOf(setting.observed, (i) => totalVariance(setting, i)).some((variance) => variance > 0))
    return undefined
  const logForwards = logForwardsOf(setting)
  const payment = payoffOnPath(payoff, logForwards)
  // Going through logs leaves a trace where a price ends exactly at its strike.
  return payment < 1e-14 * notionalOf(payoff, logForwards) ? 0 : discountOf(setting) * payment
}

/** A sum that is sure to end in the money is worth its forward. */
export function linearPrice(setting: Setting, payoff: Payoff): number | undefined {
  const sum = asSum(payoff)
  if (!sum || certainSide(sum) !== sum.side || !forwardsAreExact(setting)) return undefined
  return (
    discountOf(setting) * sum.side * (dot(sum.weights, logForwardsOf(setting).map(Math.exp)) - sum.strike)
  )
}

function twoLegPrice(law: GaussianLaw, payoff: TwoLegPayoff): number {
  return twoLegMean(payoff, law.means, (powers) => {
    const gradient = law.gradient(powers)
    return dot(gradient, gradient)
  })
}

function blackScholesFormula(setting: BlackScholesSetting, payoff: Payoff): number | undefined {
  if (payoff.kind === 'two-leg') return twoLegPrice(new GaussianLaw(setting), payoff)
  if (
    payoff.kind !== 'extreme' ||
    payoff.offsets.length !== 2 ||
    payoff.offsets.some((offset) => offset !== 0)
  )
    return undefined
  const law = new GaussianLaw(setting)
  const covariance = matrixOf(2, 2, (i, j) => law.covariance(i, j))
  return stulz(payoff, law.logForwards.map(Math.exp), covariance)
}

/** The price without simulation, where there is a way. */
export function exactPrice(setting: Setting, payoff: Payoff): number | undefined {
  const known = decidedPrice(setting, payoff) ?? linearPrice(setting, payoff)
  if (known !== undefined || setting.type !== 'black-scholes') return known
  const value = blackScholesFormula(setting, payoff)
  return value === undefined ? undefined : discountOf(setting) * value
}
