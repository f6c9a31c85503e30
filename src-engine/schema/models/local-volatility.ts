import { z } from 'zod'
import { LIMITS } from '../../base/limits'
import { name } from '../fields'
import { volSchema } from '../pillars'
import { commonModelFields, correlationFitFields, stepsPerYearField } from './fields'
import type { ModelDefinition } from './model'

/** From the time before until `time`, the local volatility at each ln(S / F): log-linear between, and flat beyond. */
const sliceSchema = z
  .strictObject({
    time: z.number().min(1e-4).max(LIMITS.years),
    moneyness: z.array(z.number().min(-10).max(10)).min(1).max(LIMITS.smileNodes),
    localVol: z.array(z.number().min(1e-3).max(20)).min(1).max(LIMITS.smileNodes),
  })
  .refine(
    ({ moneyness, localVol }) =>
      moneyness.length === localVol.length && moneyness.every((k, i) => i === 0 || k > moneyness[i - 1]),
    'needs rising moneyness, and one localVol for each',
  )
export type LocalVolSlice = z.infer<typeof sliceSchema>

const parameters = z
  .strictObject({
    vol: volSchema,
    skew: z.number().gt(-1).lt(1),
    curvature: z.number().min(0).max(100),
    decay: z.number().min(0).max(1),
    /** A fitted smile, in place of the three above. Any positive local volatilities are free of arbitrage. */
    surface: z
      .array(sliceSchema)
      .min(1)
      .max(LIMITS.pillars)
      .refine(
        (slices) => slices.every(({ time }, i) => i === 0 || time > slices[i - 1].time),
        'needs rising times',
      ),
  })
  .partial({ skew: true, curvature: true, decay: true, surface: true })

export const localVolatilitySchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('local-volatility'),
  /** Absent: the price is that of the continuous-time model. */
  stepsPerYear: stepsPerYearField.optional(),
  factors: z.record(name, parameters.partial()).optional(),
  calibrate: z.strictObject(correlationFitFields).optional(),
})

export const localVolatility: ModelDefinition<z.infer<typeof localVolatilitySchema>, typeof parameters> = {
  title: 'Local volatility',
  purpose:
    'Reprices every listed option. Fitted to an option chain or a volatility grid, or typed as an SSVI smile.',
  equation:
    'The volatility is Dupire’s function of time and of the price over its forward. Delta is sticky moneyness.',
  parameters,
  terms: {
    vol: { label: 'At-the-money volatility', unit: 'a year', percent: true, byTerm: true },
    skew: { label: 'Skew ρ', hasDefault: true },
    curvature: { label: 'Curvature η', hasDefault: true },
    decay: { label: 'Decay γ', hasDefault: true },
  },
  typingHint:
    'Skew, curvature and decay give an SSVI smile, and are optional. Without a curvature the smile is flat.',
  fittedSmile: 'surface',
  vegaMeaning:
    'Every at-the-money volatility moves by the stated amount, and the smile keeps its shape in moneyness and total variance. Delta is sticky moneyness: the smile moves with the forward.',
  hasTimeStep: true,

  hasTwin: false,
  estimators: {
    'closed-form': {
      covers: (has) => has('european'),
      tradeWords:
        'vanillas on a domestic asset or a currency, floating-rate quantos without a barrier, and forwards',
    },
  },
  fitting: {
    windowYears: 1,
    hasData: ({ chains, surfaces }) => chains || surfaces,
    usesChains: ({ calibrate }) => !!calibrate,
  },
}
