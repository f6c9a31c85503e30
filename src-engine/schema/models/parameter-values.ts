import { z } from 'zod'

const pillarsSchema = z.array(z.strictObject({ time: z.number(), vol: z.number() }))
const slicesSchema = z.array(
  z.strictObject({ time: z.number(), moneyness: z.array(z.number()), localVol: z.array(z.number()) }),
)

/** One factor's resolved parameters under any model: numbers, volatilities by term in years, and a fitted surface. */
export const parameterValuesSchema = z.record(z.string(), z.union([z.number(), pillarsSchema, slicesSchema]))
export type ParameterValues = z.infer<typeof parameterValuesSchema>

/** A parameter, if it is one number. */
export const asNumber = (value: unknown): number | undefined =>
  typeof value === 'number' ? value : undefined

/** A parameter, if it is a list of volatilities by term. */
export const asPillars = (value: unknown): z.infer<typeof pillarsSchema> | undefined =>
  pillarsSchema.safeParse(value).data
