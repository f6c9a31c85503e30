// The fields that several products share.
import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { amount, name, time } from '../fields'

export const commonFields = {
  name,
  maturity: time,
  /** When it pays. Absent: at maturity. */
  payment: time.optional(),
  quantity: amount.default(1),
  /** A free label to group by. */
  book: name.optional(),
  /** Further labels by heading, such as a desk or a counterparty. No price depends on them. */
  labels: z
    .record(name, z.string().max(LIMITS.nameLength))
    .refine((labels) => Object.keys(labels).length <= LIMITS.labels, `has more than ${LIMITS.labels} labels`)
    .optional(),
}

/** A term that most products have and this one lacks. */
export const absent = (reason: string): z.ZodOptional<z.ZodCustom<never>> =>
  z.custom<never>(() => false, `cannot be given: ${reason}`).optional()

export const averageField = z.enum(['arithmetic', 'geometric']).default('arithmetic')
export const observationCount = z.int().min(1).max(LIMITS.observations)
export const priceStrike = amount.min(0)

export const RIGHT_LABELS = { call: 'Call', put: 'Put' }
export const AVERAGE_LABELS = { arithmetic: 'Arithmetic', geometric: 'Geometric' }
