import { pairsOf } from '../schema/correlation'
import type { ModelType, ParametersOf } from '../schema/models/registry'
import type { FactorProperties } from '../schema/results/fit'
import type { ModelParameters } from '../schema/results/run-result'
import { modelModuleOf } from './registry'

/** What the final parameters imply, whether typed or fitted, for each of these factors that the model covers. */
export function propertiesOf(
  model: ModelParameters,
  factors: { name: string; currency?: string }[],
): Record<string, FactorProperties> {
  const parameters = model.factors as Record<string, ParametersOf<ModelType>>
  const correlation = pairsOf(model.correlation)
  const entries = factors
    .filter(({ name }) => name in parameters)
    .map(({ name, currency }) => {
      const link =
        currency !== undefined && currency in parameters
          ? { parameters: parameters[currency], correlation: correlation(name, currency) ?? 0 }
          : undefined
      return [name, modelModuleOf(model.type).properties(parameters[name], link)]
    })
  return Object.fromEntries(entries)
}
