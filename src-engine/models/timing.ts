import { integratedRate } from '../market/forwards'
import { growthOf } from '../market/snapshot'
import type { Timing } from '../products/observations'
import type { PricingInputs } from './inputs'

/** Long enough to be before an ex-dividend time, and too short for the forward to grow in. */
const INSTANT = 5e-10

export function timingOf({ market, contract }: PricingInputs): Timing {
  const integrated = integratedRate(market)
  const { times, payments = [], payment } = contract
  return {
    times,
    payments,
    accrual: (years) => Math.exp(integrated(payment) - integrated(years)),
    drop(years) {
      if (!market.factors[0].dividends?.length) return 0
      const growth = growthOf(market, 0)
      return growth(years - INSTANT) - growth(years)
    },
  }
}
