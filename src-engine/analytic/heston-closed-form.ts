// Continuous-time prices under Heston, for every power exchange payoff whose transform is known.
import { listOf, sum } from '../base/collections'
import { growthOf } from '../market/snapshot'
import type { PricingInputs } from '../models/inputs'
import { dynamicsAs } from '../models/registry'
import { HestonDynamics } from '../models/stochastic-volatility/heston'
import { Complex } from '../numerics/complex'
import type { Payoff, PowerExchangePayoff } from '../products/payoff'
import { termLevel } from '../products/proxy'
import { exchangeByFourier, type LogTransform } from './fourier'
import { hestonLogMoment } from './heston-transform'

/** Whether a correlation ties one factor's law to another's. One with a factor that has no variance does not. */
function areDependent(model: HestonDynamics, i: number, j: number): boolean {
  return i !== j && model.correlation[i][j] !== 0 && model.totalVariance(i) * model.totalVariance(j) > 0
}

/**
 * A foreign option that is converted at maturity is priced abroad, by a change of numeraire. The asset is still Heston
 * there, unless the change adds a drift to its variance, which it does when that is coupled through the prices.
 */
function isPricedAbroad(model: HestonDynamics, { long, short }: PowerExchangePayoff): boolean {
  const { volOfVol, spotVolCorrelation } = model.parameters[0]
  return (
    model.factors[0].currency === 1 &&
    model.underlyingCount === 2 &&
    [...long.powers, ...short.powers].join() === '1,1,0,1' &&
    !(model.isCoupled && volOfVol * spotVolCorrelation !== 0)
  )
}

/** For each date, an underlying's total power from that date on. */
function powersFrom(powers: number[], underlying: number, count: number): number[] {
  const totals = powers.filter((_, row) => row % count === underlying)
  for (let date = totals.length - 2; date >= 0; date--) totals[date] += totals[date + 1]
  return totals
}

/** The transform of a payoff on independent factors is the product of theirs. Undefined where they are not independent. */
export function hestonTransform(
  inputs: PricingInputs,
  payoff: PowerExchangePayoff,
): LogTransform | undefined {
  const model = dynamicsAs(HestonDynamics, inputs)
  const { factors, underlyingCount, parameters } = model
  const underlyings = listOf(underlyingCount, (i) => i)
  const isIndependent = underlyings.every((i) =>
    [...underlyings, factors[i].currency ?? i].every((j) => !areDependent(model, i, j)),
  )
  if (!isIndependent && !isPricedAbroad(model, payoff)) return undefined
  const { times } = inputs.contract
  const growths = underlyings.map((i) => growthOf(inputs.market, i))
  const logForwards = times.flatMap((time) =>
    underlyings.map((i) => Math.log(factors[i].spot) + growths[i](time)),
  )
  const legs = [payoff.long, payoff.short]
  const [long, short] = legs.map((leg) => Math.log(termLevel(leg, logForwards)))
  const powers = underlyings.map((i) => legs.map((leg) => powersFrom(leg.powers, i, underlyingCount)))
  return (z) => {
    let total = z.affine(long - short, short)
    for (const [i, [ofLong, ofShort]] of powers.entries()) {
      const own = hestonLogMoment(parameters[i], times, (date) =>
        z.affine(ofLong[date] - ofShort[date], ofShort[date]),
      )
      if (!own) return undefined
      total = total.plus(own)
    }
    return total
  }
}

/** The payoff's mean in continuous time, undiscounted, whatever the steps. */
export function hestonFourierPrice(inputs: PricingInputs, payoff: Payoff): number | undefined {
  if (payoff.kind !== 'power-exchange') return undefined
  const { side, long, short } = payoff
  if (short.scale > 0 && long.scale > 0) {
    const transform = hestonTransform(inputs, payoff)
    return transform && exchangeByFourier(transform, side)
  }
  // With no positive strike a call is sure to be exercised.
  const unit = hestonTransform(inputs, {
    ...payoff,
    long: { ...long, scale: 1 },
    short: { ...short, scale: 1 },
  })
  const means = [long, short].map(({ scale }, z) => scale * Math.exp(unit?.(new Complex(1 - z))?.re ?? NaN))
  return long.scale > 0 && !Number.isNaN(sum(means)) ? Math.max(side * (means[0] - means[1]), 0) : undefined
}
