import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { correlationCoefficient, name } from '../fields'

export const correlationSchema = z.strictObject({
  names: z.array(name).max(LIMITS.factors),
  matrix: z.array(z.array(correlationCoefficient).max(LIMITS.factors)).max(LIMITS.factors),
})

export type Correlation = z.infer<typeof correlationSchema>
