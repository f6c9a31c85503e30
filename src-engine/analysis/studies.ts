import { z } from 'zod'
import { name } from './fields'

/** A question asked of the analysis beyond its prices. Each is answered with an exhibit. */
export const studySchema = z.discriminatedUnion('type', [
  z.strictObject({ name, type: z.literal('convergence'), trade: name, model: name }),
])
export type Study = z.infer<typeof studySchema>
