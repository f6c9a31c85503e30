// What Heston and Hull-White share. Their parameters are annual.
import { z } from 'zod'
import { correlationCoefficient } from '../fields'
import type { EstimatorScope } from './model'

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
  hasTwin: false,
  estimators: {
    conditional: EUROPEAN,
    'function-control': EUROPEAN,
    'martingale-control': EUROPEAN,
    'hedge-control': EUROPEAN,
  },
}
