import type { ChainUse, History, SurfaceUse } from '../schema/market'
import type { Factor } from '../schema/resolved-market'
import type { OptionCurves } from './american'
import { hasFlatCarry, integratedRate, logGrowth, type InterestRates } from './forwards'

/** A resolved factor with the data that it can be calibrated from. */
export interface MarketFactor extends Factor {
  /** Those of the currency that it is priced in. */
  rates: InterestRates
  history?: History
  chain?: ChainUse
  surface?: SurfaceUse
}

export function curvesOf(factor: MarketFactor): OptionCurves {
  const [growth, integrated] = [logGrowth(factor, factor.rates), integratedRate(factor.rates)]
  const flatCarry = hasFlatCarry(factor, factor.rates) ? factor.rates.rate - factor.yield : undefined
  return {
    forward: (years) => factor.spot * Math.exp(flatCarry === undefined ? growth(years) : flatCarry * years),
    discount: (years) => Math.exp(-integrated(years)),
  }
}

/** The cost of carry over the next year. */
export const annualCarry = (factor: MarketFactor): number => logGrowth(factor, factor.rates)(1)
