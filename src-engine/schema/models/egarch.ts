import { z } from 'zod'
import { name } from '../fields'
import { commonModelFields, windowFields } from './fields'
import { dailyVariance, GARCH_DEFINITION, GARCH_TERMS, garchCoefficient } from './garch'
import type { ModelDefinition } from './model'

const parameters = z.strictObject({
  omega: garchCoefficient,
  beta: z.number().min(-10).max(10),
  sign: garchCoefficient,
  size: garchCoefficient,
  riskPremium: garchCoefficient,
  variance: dailyVariance,
})

export const egarchSchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('egarch'),
  factors: z.record(name, parameters.partial()).optional(),
  calibrate: z.strictObject(windowFields).optional(),
})

export const egarch: ModelDefinition<z.infer<typeof egarchSchema>, typeof parameters> = {
  ...GARCH_DEFINITION,
  title: 'EGARCH',
  purpose: 'The same idea in the logarithm of the variance. Fitted to years of daily prices.',
  equation:
    'Each trading day, ln h ← ω + β ln h + sign · u + size · (|u| − √(2/π)), where h is the variance and u the shock.',
  parameters,
  terms: {
    omega: { label: 'Omega ω' },
    beta: { label: 'Beta β' },
    sign: { label: 'Sign effect' },
    size: { label: 'Size effect' },
    ...GARCH_TERMS,
  },
}
