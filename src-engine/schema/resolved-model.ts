import type { Correlation } from './models/correlation-field'
import type { ModelOf, ModelType, ParametersOf } from './models/registry'

/** A model with every parameter known, and an admissible correlation matrix. It may cover only some factors. */
export type ResolvedModel<T extends ModelType = ModelType> = {
  [K in T]: {
    name: string
    type: K
    factors: Record<string, ParametersOf<K>>
    correlation?: Correlation
  } & Pick<ModelOf<K>, keyof ModelOf<K> & ('stepsPerYear' | 'coupling')>
}[T]
