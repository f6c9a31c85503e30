import { z } from 'zod'
import { name } from '../fields'
import { commonModelFields } from './fields'
import type { ModelDefinition } from './model'
import {
  SPOT_VOL_TERM,
  STOCHASTIC_VOLATILITY_DEFINITION,
  stochasticVolatilityFields,
  volatilityShockFields,
} from './stochastic-volatility'

const parameters = z.strictObject({
  vol: z.number().min(0).max(5),
  drift: z.number().min(-10).max(10),
  ...volatilityShockFields,
})

export const hullWhiteSchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('hull-white'),
  ...stochasticVolatilityFields,
  factors: z.record(name, parameters.partial()).optional(),
})

export const hullWhite: ModelDefinition<z.infer<typeof hullWhiteSchema>, typeof parameters> = {
  ...STOCHASTIC_VOLATILITY_DEFINITION,
  title: 'Hull-White',
  purpose: 'Random, lognormal volatility. Its parameters are typed.',
  equation: 'The volatility follows dσ = μ σ dt + ξ σ dZ.',
  parameters,
  terms: {
    vol: { label: 'Volatility σ', unit: 'a year', percent: true },
    drift: { label: 'Drift μ', unit: 'a year', percent: true },
    volOfVol: { label: 'Vol of vol ξ', unit: 'a year', percent: true },
    ...SPOT_VOL_TERM,
  },
  vegaMeaning: 'Today’s volatility moves by the stated amount, and later volatilities in proportion.',
}
