import { z } from 'zod'
import { keysOf } from '../../base/collections'
import { blackScholes, blackScholesSchema } from './black-scholes'
import { egarch, egarchSchema } from './egarch'
import { heston, hestonSchema } from './heston'
import { hullWhite, hullWhiteSchema } from './hull-white'
import { localVolatility, localVolatilitySchema } from './local-volatility'
import type { ModelDefinition, ParameterTerm } from './model'
import { ngarch, ngarchSchema } from './ngarch'

export const modelSchema = z.discriminatedUnion('type', [
  blackScholesSchema,
  ngarchSchema,
  egarchSchema,
  hestonSchema,
  hullWhiteSchema,
  localVolatilitySchema,
])
export type Model = z.infer<typeof modelSchema>
export type ModelType = Model['type']
export type ModelOf<T extends ModelType> = Extract<Model, { type: T }>

const DEFINITIONS = {
  'black-scholes': blackScholes,
  ngarch,
  egarch,
  heston,
  'hull-white': hullWhite,
  'local-volatility': localVolatility,
} satisfies { [T in ModelType]: Omit<ModelDefinition<ModelOf<T>, z.ZodObject>, 'terms'> }

/** One factor's parameters, all known. */
export type ParametersOf<T extends ModelType> = z.infer<(typeof DEFINITIONS)[T]['parameters']>

export const MODELS: Record<
  ModelType,
  Omit<ModelDefinition<Model, z.ZodObject>, 'terms'> & { terms: Record<string, ParameterTerm> }
> = DEFINITIONS

export const MODEL_TYPES = keysOf(MODELS)

/** The model that stands in where only volatilities and correlations matter. */
export const CONSTANT_VOLATILITY = 'black-scholes' satisfies ModelType
