import type { SweptParameter } from '../swept-parameters'
import type { ParameterTerm } from './model'
import { MODELS, type Model, type ModelType } from './registry'

/** A model's parameters in order, each with the words that screens and reports use for it. */
export function parameterTerms(type: ModelType): (ParameterTerm & { key: SweptParameter })[] {
  return Object.entries(MODELS[type].terms).map(([key, term]) => ({ key: key as SweptParameter, ...term }))
}

export const isFitted = (model: Model): boolean => 'calibrate' in model && model.calibrate !== undefined

/** How a model gets its parameters, in a word. */
export function describeSource(model: Model): string {
  return isFitted(model) ? (MODELS[model.type].fitting?.describe?.(model) ?? 'fitted') : 'typed'
}

/** The number of expiries in a factor's fitted smile, or 0 if it has none. */
export function smileExpiryCount(type: ModelType, parameters: Record<string, unknown> | undefined): number {
  const { fittedSmile } = MODELS[type]
  const slices = fittedSmile && parameters?.[fittedSmile]
  return Array.isArray(slices) ? slices.length : 0
}
