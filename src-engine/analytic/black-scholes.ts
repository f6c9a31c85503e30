import { flatCarry } from '../market/snapshot'
import { BlackScholes } from '../models/black-scholes'
import type { GaussianLaw } from '../models/gaussian-law'
import type { PricingInputs } from '../models/inputs'
import { dynamicsAs } from '../models/registry'
import { timingOf } from '../models/timing'
import { applyMatrix, dot, matrixOf } from '../numerics/matrix'
import type { Payoff, PowerExchangePayoff } from '../products/payoff'
import { logCorridor, powerExchange, type BarrierPayoff } from '../products/payoff'
import { simplified } from '../products/simplify'
import { barrierMeans, discountedHit } from './continuous-barrier'
import { powerExchangeMean } from './power-exchange'
import { stulz } from './stulz'

function powerExchangePrice(law: GaussianLaw, payoff: PowerExchangePayoff): number {
  return powerExchangeMean(payoff, law.means, (powers) => {
    const gradient = law.gradient(powers)
    return dot(gradient, gradient)
  })
}

/** Only in a flat market, and for a barrier that is watched from today on a payoff at maturity. */
function continuousBarrierMean(inputs: PricingInputs, payoff: BarrierPayoff): number | undefined {
  const { market, contract } = inputs
  const model = dynamicsAs(BlackScholes, inputs)
  const { law, underlyingCount: count } = model
  const { inner, knock, rebate, dates } = payoff
  const isFlat = flatCarry(market, 0) !== undefined && model.factors.every((_, i) => !model.volPillars(i))
  const isAtMaturity =
    contract.times.length === 2 &&
    contract.times[dates[0]] === 0 &&
    inner.averages.every((average) => average.share === 1 && average.dates[0] === 1)
  const paysWhenHit = knock === 'out' && rebate > 0
  if (!isFlat || !isAtMaturity || model.totalVariance(0) === 0 || (paysWhenHit && market.curve))
    return undefined

  const final = simplified(
    { ...inner, averages: inner.averages.map((average) => ({ ...average, dates: [0] })) },
    1,
  )
  const option =
    final.kind === 'sum' && final.weights[0] > 0
      ? powerExchange(final.side === 1 ? 'call' : 'put', final.weights[0], [1], final.strike)
      : final
  if (option.kind !== 'power-exchange') return undefined
  const [lower, upper] = logCorridor(payoff)
  const means = law.means.slice(count)
  const covariance = matrixOf(count, count, (i, j) => law.covariance(count + i, count + j))
  const corridor = { start: law.means[0], lower, upper, means, covariance }
  const accrual = timingOf(inputs).accrual(0)
  if (corridor.start <= lower || corridor.start >= upper)
    return knock === 'out'
      ? rebate * accrual
      : powerExchangeMean(option, means, (powers) => dot(powers, applyMatrix(covariance, powers)))

  const found = barrierMeans(option, corridor)
  if (!found) return undefined
  if (knock === 'in') return found.in + rebate * (1 - found.hitChance)
  return (
    found.out +
    (paysWhenHit ? rebate * accrual * discountedHit(corridor, market.rate * contract.times[1]) : 0)
  )
}

/** The payoff's mean under Black-Scholes, undiscounted, where it has a closed form. */
export function blackScholesClosedForm(inputs: PricingInputs, payoff: Payoff): number | undefined {
  if (payoff.kind === 'power-exchange')
    return powerExchangePrice(dynamicsAs(BlackScholes, inputs).law, payoff)
  if (payoff.kind === 'barrier')
    return payoff.isContinuous ? continuousBarrierMean(inputs, payoff) : undefined
  if (
    payoff.kind !== 'extreme' ||
    payoff.offsets.length !== 2 ||
    payoff.offsets.some((offset) => offset !== 0)
  )
    return undefined
  const { law } = dynamicsAs(BlackScholes, inputs)
  const covariance = matrixOf(2, 2, (i, j) => law.covariance(i, j))
  return stulz(
    payoff,
    law.logForwards.map((log, i) => Math.exp(log) * (payoff.scales?.[i] ?? 1)),
    covariance,
  )
}
