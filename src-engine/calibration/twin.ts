import { garchOf, longRunVol } from '../models/garch/long-run'
import type { Model } from '../schema/models/registry'
import type { ModelUsed } from '../schema/results/run-result'

/**
 * A GARCH model's Black-Scholes twin: each factor at its long-run volatility, with the same correlations.
 * Another type of model has none, nor has one with an explosive factor.
 */
export function blackScholesTwin({ name, type, factors, correlation }: ModelUsed): Model | undefined {
  if (type !== 'ngarch' && type !== 'egarch') return undefined
  const vols = Object.entries(factors).map(
    ([factor, parameters]) => [factor, { vol: longRunVol(garchOf(type, parameters)) }] as const,
  )
  if (vols.length === 0 || vols.some(([, { vol }]) => vol === undefined)) return undefined
  return {
    name: `${name} twin`,
    type: 'black-scholes',
    factors: Object.fromEntries(vols),
    ...(correlation && { correlation }),
  }
}
