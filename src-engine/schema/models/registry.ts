import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { correlationSchema } from '../correlation'
import { isoDate, name } from '../fields'

const vol = z.number().min(0).max(10)
const annualVariance = z.number().min(0).max(100)
const dailyVariance = z.number().positive().max(1)
const correlation = z.number().min(-1).max(1)
const coefficient = z.number().min(-100).max(100)

/** Each model's parameters for one factor. The GARCH models' are per trading day; the others' are annual. */
export const parameterSchemas = {
  'black-scholes': z.strictObject({ vol }),
  ngarch: z.strictObject({
    omega: dailyVariance,
    alpha: z.number().min(0).max(10),
    beta: z.number().min(0).max(10),
    leverage: coefficient,
    riskPremium: coefficient,
    variance: dailyVariance,
  }),
  egarch: z.strictObject({
    omega: coefficient,
    beta: z.number().min(-10).max(10),
    sign: coefficient,
    size: coefficient,
    riskPremium: coefficient,
    variance: dailyVariance,
  }),
  heston: z.strictObject({
    variance: annualVariance,
    meanVariance: annualVariance,
    reversion: z.number().min(0).max(1000),
    volOfVol: z.number().min(0).max(20),
    spotVolCorrelation: correlation,
  }),
  'hull-white': z.strictObject({
    vol: z.number().min(0).max(5),
    drift: z.number().min(-10).max(10),
    volOfVol: z.number().min(0).max(20),
    spotVolCorrelation: correlation,
  }),
}
export type ModelType = keyof typeof parameterSchemas
export type ParametersOf<T extends ModelType> = z.infer<(typeof parameterSchemas)[T]>

const window = { from: isoDate.optional(), to: isoDate.optional() }
const correlationFit = {
  ...window,
  correlation: z.enum(['historical', 'ewma']).default('historical'),
  lambda: z.number().gt(0).lt(1).default(0.94),
}
const stepsPerYear = z.int().min(1).max(LIMITS.stepsPerYear).default(100)
const common = { name, correlation: correlationSchema.optional() }

/** Typed parameters may be partial, since a fit can supply the rest. Resolving the model checks for gaps. */
export const modelSchema = z.discriminatedUnion('type', [
  z.strictObject({
    ...common,
    type: z.literal('black-scholes'),
    factors: z.record(name, parameterSchemas['black-scholes'].partial()).optional(),
    calibrate: z
      .strictObject({
        ...correlationFit,
        vol: z.enum(['historical', 'ewma', 'implied']).default('historical'),
      })
      .optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('ngarch'),
    factors: z.record(name, parameterSchemas.ngarch.partial()).optional(),
    calibrate: z.strictObject(window).optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('egarch'),
    factors: z.record(name, parameterSchemas.egarch.partial()).optional(),
    calibrate: z.strictObject(window).optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('heston'),
    stepsPerYear,
    factors: z.record(name, parameterSchemas.heston.partial()).optional(),
    calibrate: z.strictObject(correlationFit).optional(),
  }),
  z.strictObject({
    ...common,
    type: z.literal('hull-white'),
    stepsPerYear,
    factors: z.record(name, parameterSchemas['hull-white'].partial()).optional(),
  }),
])
export type Model = z.infer<typeof modelSchema>
