import { z } from 'zod'
import { name } from '../fields'
import { volSchema } from '../pillars'
import { commonModelFields, correlationFitFields } from './fields'
import type { ModelDefinition } from './model'

const parameters = z.strictObject({ vol: volSchema })

export const blackScholesSchema = z.strictObject({
  ...commonModelFields,
  type: z.literal('black-scholes'),
  factors: z.record(name, parameters.partial()).optional(),
  calibrate: z
    .strictObject({
      ...correlationFitFields,
      vol: z.enum(['historical', 'ewma', 'implied']).default('historical'),
    })
    .optional(),
})

const VOL_SOURCES = { historical: 'historical', ewma: 'EWMA', implied: 'implied' }

export const blackScholes: ModelDefinition<z.infer<typeof blackScholesSchema>, typeof parameters> = {
  title: 'Black-Scholes',
  purpose: 'No smile. Volatility is historical, EWMA, implied or typed. The usual place to start.',
  equation: 'Each factor has one volatility, or one for each term.',
  parameters,
  terms: { vol: { label: 'Volatility', unit: 'a year', percent: true, byTerm: true } },
  vegaMeaning: 'The factor’s volatility moves by the stated amount.',
  hasTimeStep: false,
  hasTwin: false,
  estimators: {
    'closed-form': {
      covers: (has) => has('power-exchange') || has('best-or-worst-of-two') || has('continuous-barrier'),
      tradeWords:
        'vanillas and quantos with a continuous barrier or none, geometric averages, exchange options, and the best or worst of two assets',
    },
    preintegration: {
      covers: (has) => has('weighted-sum') || has('best-or-worst'),
      tradeWords:
        'arithmetic baskets and Asians, spreads, vanillas, fixed-rate quantos without a barrier, and payoffs on the best or worst asset',
    },
    curran: { covers: (has) => has('time-average'), tradeWords: 'Asian options' },
  },
  fitting: {
    windowYears: 1,
    hasData: ({ histories, chains }) => histories || chains,
    defaults: ({ histories, chains }) => (chains && !histories ? { vol: 'implied' } : {}),
    usesChains: ({ calibrate }) => calibrate?.vol === 'implied',
    describe: ({ calibrate }) => calibrate && VOL_SOURCES[calibrate.vol],
  },
}
