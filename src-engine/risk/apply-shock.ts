import type { PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import { isModelFree, type Payoff } from '../products/payoff'
import type { RiskDriver } from '../schema/studies/market-moves'
import { bumpCorrelation, bumpForeignRate, bumpRate, bumpSpot } from './bumps'
import type { Shock } from './shock'

/** Whether a driver can move a contract's price. */
export function dependsOn({ market, contract }: PricingInputs, payoff: Payoff, driver: RiskDriver): boolean {
  const has = (factor: string): boolean => market.factors.some(({ name }) => name === factor)
  if (driver.kind === 'spot') return contract.underlyings.includes(driver.factor)
  if (driver.kind === 'vol') return has(driver.factor) && !isModelFree(payoff)
  return contract.payment > 0 && (driver.currency === undefined || has(driver.currency))
}

function withRates(base: PricingInputs, { rates = [] }: Shock): PricingInputs {
  return rates.reduce((inputs, { currency, pillar, change }) => {
    if (change === 0) return inputs
    if (currency === undefined) return bumpRate(inputs, change, pillar)
    const index = inputs.market.factors.findIndex(({ name }) => name === currency)
    return index < 0 ? inputs : bumpForeignRate(inputs, index, change, pillar)
  }, base)
}

function withVols(base: PricingInputs, { vol = {}, volGrowth = {} }: Shock): PricingInputs | string {
  let inputs: PricingInputs | undefined = base
  for (const [i, { name }] of base.market.factors.entries()) {
    const { change = 0, days = Infinity } = volGrowth[name] ?? {}
    // Long-dated volatilities move less than a short index does, by about the square root of the ratio of their terms.
    const damping = Math.min(1, Math.sqrt(days / (365 * base.contract.maturity)))
    if (change !== 0) inputs = dynamicsOf(inputs).scaleVol(i, Math.exp(damping * change))
    if (vol[name]) inputs = dynamicsOf(inputs).bumpVol(i, vol[name])
    if (!inputs)
      return `The volatility of ${name} would be below zero${dynamicsOf(base).volPillars(i) ? ', or its total variance would fall' : ''}.`
  }
  return inputs
}

/** The shocked inputs, or why there are none. They are `base` itself where the shock moves nothing that the payoff depends on. */
export function applyShock(base: PricingInputs, payoff: Payoff, shock: Shock): PricingInputs | string {
  const { spot = {}, correlation = 0 } = shock
  let inputs = withRates(base, shock)
  for (const [i, name] of base.contract.underlyings.entries()) {
    const moved = spot[name] ? bumpSpot(inputs, i, spot[name] * base.market.factors[i].spot) : inputs
    if (!moved) return `${spot[name] > -1 ? 'The forward' : 'The spot'} of ${name} would be zero or less.`
    inputs = moved
  }
  if (isModelFree(payoff)) return inputs
  const found = withVols(inputs, shock)
  if (typeof found === 'string' || correlation === 0 || base.market.factors.length < 2) return found
  return bumpCorrelation(found, () => true, correlation) ?? 'The shifted correlations cannot hold together.'
}
