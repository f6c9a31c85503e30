import { z } from 'zod'

/** What a calibration reports beside the parameters. */
export const fitSchema = z.strictObject({
  /** Returns used. */
  observations: z.number().optional(),
  logLikelihood: z.number().optional(),
  /** By factor, then by parameter. */
  standardErrors: z.record(z.string(), z.record(z.string(), z.number())).optional(),
})
export type Fit = z.infer<typeof fitSchema>
