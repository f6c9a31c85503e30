import { forwardOf } from '../market/snapshot'
import type { PricingInputs } from '../models/inputs'
import { LocalVolatility, smileOf } from '../models/local-volatility/dynamics'
import { dynamicsAs } from '../models/registry'
import type { Payoff } from '../products/payoff'

/**
 * A European option on one factor, read off its smile, undiscounted. It must pay in that factor's own currency: a
 * domestic factor as it is, and a foreign one converted at maturity, which a change of numeraire prices abroad.
 */
export function localVolatilityClosedForm(inputs: PricingInputs, payoff: Payoff): number | undefined {
  const { market, contract } = inputs
  if (payoff.kind !== 'power-exchange' || contract.times.length !== 1) return undefined
  const { side, long, short } = payoff
  const model = dynamicsAs(LocalVolatility, inputs)
  const powers = [...long.powers, ...short.powers].join()
  const isConverted = powers === '1,1,0,1' && market.factors[0].currency === 1
  const isOwn =
    powers === '1,0' &&
    model.quantoCorrelation(0) * model.totalVariance(market.factors[0].currency ?? 0) === 0
  if (!isOwn && !isConverted) return undefined

  const [years] = contract.times
  const forward = long.scale * forwardOf(market, 0, years)
  const theta = model.theta(0, years)
  const timeValue =
    short.scale > 0 && theta > 0
      ? smileOf(model.parameters[0]).timeValue(Math.log(short.scale / forward), theta)
      : 0
  if (timeValue === undefined) return undefined
  const price = forward * timeValue + Math.max(side * (forward - short.scale), 0)
  return isConverted ? price * forwardOf(market, 1, years) : price
}
