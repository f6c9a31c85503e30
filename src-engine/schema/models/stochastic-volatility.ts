// What Heston and Hull-White share. Their parameters are annual.
import { stepsPerYearField } from './fields'
import { z } from 'zod'
import { correlationCoefficient } from '../fields'
import type { EstimatorScope } from './model'

/** What a volatility's shock is correlated with: its own price alone, or through that price with every factor. */
export const COUPLINGS = ['own-price-only', 'through-prices'] as const
export type Coupling = (typeof COUPLINGS)[number]

export const stochasticVolatilityFields = {
  /** Absent: the price is that of the continuous-time model. */
  stepsPerYear: stepsPerYearField.optional(),
  /** Absent: `own-price-only`. */
  coupling: z.enum(COUPLINGS).optional(),
}

export const volatilityShockFields = {
  volOfVol: z.number().min(0).max(20),
  spotVolCorrelation: correlationCoefficient,
}

export const SPOT_VOL_TERM = { spotVolCorrelation: { label: 'Spot-vol correlation' } }

const EUROPEAN: EstimatorScope = {
  covers: (has) => !has('several-dates') && (has('power-exchange') || has('weighted-sum')),
  tradeWords: 'vanillas, quantos without a barrier, baskets, exchange options and spreads',
}

export const STOCHASTIC_VOLATILITY_DEFINITION = {
  hasTimeStep: true,
  hasCoupling: true,
  hasTwin: false,
  estimators: {
    conditional: EUROPEAN,
    'function-control': EUROPEAN,
    'martingale-control': EUROPEAN,
    'hedge-control': EUROPEAN,
  },
}
