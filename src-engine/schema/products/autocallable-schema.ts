import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { name, positiveAmount } from '../fields'
import { absent, commonFields } from './fields'
import { fxField, initialSchema } from './performance'
import { scheduleSchema, timeList, timesSchema } from './times'

/** A performance: 1 is the initial level. */
const level = z.number().min(0).max(100)

/** A note of notional 1. Without `autocall` it is a reverse convertible. */
export const autocallableSchema = z.strictObject({
  ...commonFields,
  type: z.literal('autocallable'),
  payment: absent('a note takes `payments`, with one time for each observation'),
  assets: z.array(name).min(1).max(LIMITS.factors),
  initial: initialSchema,
  fx: fxField,
  performance: z.enum(['worst-of', 'best-of', 'average']).default('worst-of'),
  /** The last is the maturity. */
  observations: timesSchema,
  /** One level, or one for each observation, with null where it cannot be called. */
  autocall: z.union([level, z.array(level.nullable()).max(LIMITS.observations)]).optional(),
  /** A share of the notional, for each period. */
  coupon: z.number().min(0).max(10).default(0),
  couponBarrier: level.default(0),
  memory: z.boolean().optional(),
  /** Without `observations` it is watched at maturity alone. `touched` states a hit that no history shows. */
  knockIn: z
    .strictObject({ level, observations: timesSchema.optional(), touched: z.boolean().optional() })
    .optional(),
  /** Once knocked in, it repays the performance over this, up to 1. */
  strike: positiveAmount.default(1),
  payments: z.union([timeList, scheduleSchema]).optional(),
})
export type Autocallable = z.infer<typeof autocallableSchema>
