// What NGARCH and EGARCH share. Their parameters are per trading day.
import { z } from 'zod'
import type { ModelDefinition } from './model'

export const dailyVariance = z.number().positive().max(1)
export const garchCoefficient = z.number().min(-100).max(100)

export const GARCH_TERMS = {
  riskPremium: { label: 'Risk premium' },
  variance: { label: 'First variance', unit: 'a day', hasDefault: true },
}

export const GARCH_DEFINITION = {
  vegaMeaning:
    'Today’s variance and its long-run level are scaled together, so that the volatility expected on average until the last observation moves by the stated amount.',
  hasTimeStep: false,
  countsTradingDays: true,
  hasTwin: true,
  estimators: {
    'hedge-control': {
      covers: (has) => has('power-exchange-proxy'),
      tradeWords: 'vanillas, quantos, baskets, Asians, exchange options and spreads',
    },
  },
  fitting: { windowYears: 10, hasData: ({ histories }) => histories, usesChains: () => false },
} satisfies Partial<ModelDefinition<unknown, z.ZodObject>>
