import { listOf, sum } from '../base/collections'
import { discountFactor, forwardOf } from '../market/snapshot'
import { discountOf, type PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import { timingOf } from '../models/timing'
import { dot } from '../numerics/matrix'
import { payoffOnPath } from '../products/evaluate'
import { asSum, certainSide, neverPays, type Payoff } from '../products/payoff'
import { notionalOf } from '../products/proxy'

/** The price of a contract whose payment is certain: it cannot pay, or its underlyings have no volatility. */
export function decidedPrice(inputs: PricingInputs, payoff: Payoff): number | undefined {
  if (neverPays(payoff)) return 0
  if (payoff.kind === 'cash')
    return sum(
      payoff.amounts.map(
        (amount, i) => amount * discountFactor(inputs.market, inputs.contract.payments?.[i] ?? 0),
      ),
    )
  // The dates alone do not say when a continuous barrier pays its rebate.
  if (
    payoff.kind === 'linear' ||
    (payoff.kind === 'barrier' && payoff.isContinuous && payoff.rebate > 0 && inputs.contract.maturity > 0)
  )
    return undefined
  const model = dynamicsOf(inputs)
  if (listOf(model.underlyingCount, (i) => model.totalVariance(i)).some((variance) => variance > 0))
    return undefined
  const logForwards = model.logForwards()
  const payment = payoffOnPath(payoff, logForwards, timingOf(inputs))
  // Rounding in exp(ln x) leaves a tiny payment where a price ends exactly at its strike.
  return payment < 1e-14 * notionalOf(payoff, logForwards) ? 0 : discountOf(inputs) * payment
}

/** A sum that is sure to end in the money is worth its forward. */
export function linearPrice(inputs: PricingInputs, payoff: Payoff): number | undefined {
  const linear = asSum(payoff)
  if (!linear || certainSide(linear) !== linear.side) return undefined
  const model = dynamicsOf(inputs)
  if (!model.forwardsAreExact()) return undefined
  return (
    discountOf(inputs) *
    linear.side *
    (dot(linear.weights, model.logForwards().map(Math.exp)) - linear.strike)
  )
}

/** A forward is replicated statically, so its price needs no model. */
export function forwardPrice(inputs: PricingInputs, payoff: Payoff): number | undefined {
  if (payoff.kind !== 'linear') return undefined
  const forward = (factor: number): number => forwardOf(inputs.market, factor, inputs.contract.maturity)
  return discountOf(inputs) * (forward(0) - payoff.strike) * (payoff.converted ? forward(1) : 1)
}
