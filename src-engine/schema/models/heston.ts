import { z } from 'zod'
import { name } from '../fields'
import { commonModelFields, correlationFitFields } from './fields'
import type { ModelDefinition } from './model'
import {
  SPOT_VOL_TERM,
  STOCHASTIC_VOLATILITY_DEFINITION,
  stochasticVolatilityFields,
  volatilityShockFields,
} from './stochastic-volatility'

const annualVariance = z.number().min(0).max(100)

const parameters = z.strictObject({
  variance: annualVariance,
  meanVariance: annualVariance,
  reversion: z.number().min(0).max(1000),
  ...volatilityShockFields,
})

export const hestonSchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('heston'),
  ...stochasticVolatilityFields,
  factors: z.record(name, parameters.partial()).optional(),
  calibrate: z.strictObject(correlationFitFields).optional(),
})

export const heston: ModelDefinition<z.infer<typeof hestonSchema>, typeof parameters> = {
  ...STOCHASTIC_VOLATILITY_DEFINITION,
  title: 'Heston',
  purpose: 'Random variance that returns to a mean, which gives a smile. Fitted to an option chain.',
  equation: 'The annual variance follows dv = κ (θ − v) dt + ξ √v dZ.',
  parameters,
  terms: {
    variance: { label: 'Variance v', unit: 'a year' },
    meanVariance: { label: 'Mean variance θ', unit: 'a year' },
    reversion: { label: 'Reversion κ', unit: 'a year' },
    volOfVol: { label: 'Vol of vol ξ' },
    ...SPOT_VOL_TERM,
  },
  vegaMeaning:
    'Today’s volatility and the long-run volatility (the roots of the two variances) both move by the stated amount.',
  estimators: {
    ...STOCHASTIC_VOLATILITY_DEFINITION.estimators,
    'closed-form': {
      covers: (has) => has('power-exchange'),
      tradeWords: 'vanillas, geometric averages, quantos without a barrier, exchange options and forwards',
    },
    'geometric-control': {
      covers: (has) => has('time-average') && has('weighted-sum'),
      tradeWords: 'arithmetic Asians',
    },
  },
  fitting: { windowYears: 1, hasData: ({ chains }) => chains, usesChains: ({ calibrate }) => !!calibrate },
}
