import { propertiesOf } from '../models/properties'
import { CONSTANT_VOLATILITY, MODELS, type Model } from '../schema/models/registry'
import type { ModelParameters } from '../schema/results/run-result'

/**
 * A model's Black-Scholes twin: each factor at its long-run volatility, with the same correlations. A model with an
 * explosive factor has none.
 */
export function blackScholesTwin(model: ModelParameters): Model | undefined {
  const { name, type, factors, correlation } = model
  if (!MODELS[type].hasTwin) return undefined
  const properties = propertiesOf(
    model,
    Object.keys(factors).map((factor) => ({ name: factor })),
  )
  const vols = Object.entries(properties).map(
    ([factor, { longRunVol }]) => [factor, { vol: longRunVol }] as const,
  )
  if (vols.length === 0 || vols.some(([, { vol }]) => vol === undefined)) return undefined
  return {
    name: `${name} twin`,
    type: CONSTANT_VOLATILITY,
    factors: Object.fromEntries(vols),
    ...(correlation && { correlation }),
  }
}
