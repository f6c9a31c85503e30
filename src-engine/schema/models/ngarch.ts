import { z } from 'zod'
import { name } from '../fields'
import { commonModelFields, windowFields } from './fields'
import { dailyVariance, GARCH_DEFINITION, GARCH_TERMS, garchCoefficient } from './garch'
import type { ModelDefinition } from './model'

const parameters = z.strictObject({
  omega: dailyVariance,
  alpha: z.number().min(0).max(10),
  beta: z.number().min(0).max(10),
  leverage: garchCoefficient,
  riskPremium: garchCoefficient,
  variance: dailyVariance,
})

export const ngarchSchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('ngarch'),
  factors: z.record(name, parameters.partial()).optional(),
  calibrate: z.strictObject(windowFields).optional(),
})

export const ngarch: ModelDefinition<z.infer<typeof ngarchSchema>, typeof parameters> = {
  ...GARCH_DEFINITION,
  title: 'NGARCH',
  purpose: 'Daily volatility that clusters and rises after falls. Fitted to years of daily prices.',
  equation: 'Each trading day, h ← ω + α h (u − γ)² + β h, where h is the variance and u the shock.',
  parameters,
  terms: {
    omega: { label: 'Omega ω', unit: 'a day' },
    alpha: { label: 'Alpha α' },
    beta: { label: 'Beta β' },
    leverage: { label: 'Leverage γ' },
    ...GARCH_TERMS,
  },
}
