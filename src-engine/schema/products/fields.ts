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
}
export const averageField = z.enum(['arithmetic', 'geometric']).default('arithmetic')
export const observationCount = z.int().min(1).max(LIMITS.observations)
export const priceStrike = amount.min(0)

export const RIGHT_LABELS = { call: 'Call', put: 'Put' }
export const AVERAGE_LABELS = { arithmetic: 'Arithmetic', geometric: 'Geometric' }
