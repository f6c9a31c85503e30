// The fields that several models share.
import { z } from 'zod'
import { isoDate, name } from '../fields'
import { correlationSchema } from './correlation-field'

export const commonModelFields = { name, correlation: correlationSchema.optional() }

export const windowFields = { from: isoDate.optional(), to: isoDate.optional() }

export const correlationFitFields = {
  ...windowFields,
  correlation: z.enum(['historical', 'ewma']).default('historical'),
  lambda: z.number().gt(0).lt(1).default(0.94),
}
