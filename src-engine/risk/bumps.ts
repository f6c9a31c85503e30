// Pricing inputs that differ from a base in one respect, for Greeks and scenarios. Undefined means that the bump
// leaves no valid market or model. Volatility and time are bumped by each model's `Dynamics`.
import type { SnapshotFactor } from '../market/snapshot'
import { withModel, type PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import { symmetricEigen } from '../numerics/matrix'

function withFactor(inputs: PricingInputs, index: number, change: Partial<SnapshotFactor>): PricingInputs {
  const factors = inputs.market.factors.map((factor, i) => (i === index ? { ...factor, ...change } : factor))
  return { ...inputs, market: { ...inputs.market, factors } }
}

export function bumpSpot(inputs: PricingInputs, factor: number, change: number): PricingInputs | undefined {
  const spot = inputs.market.factors[factor].spot + change
  return spot > 0 ? withFactor(inputs, factor, { spot }) : undefined
}

export function bumpForeignRate(inputs: PricingInputs, currency: number, change: number): PricingInputs {
  return withFactor(inputs, currency, { yield: inputs.market.factors[currency].yield + change })
}

export function bumpRate(inputs: PricingInputs, change: number): PricingInputs {
  return { ...inputs, market: { ...inputs.market, rate: inputs.market.rate + change } }
}

/** Adds to the correlation of the pairs i < j that `moves` picks. */
export function bumpCorrelation(
  inputs: PricingInputs,
  moves: (i: number, j: number) => boolean,
  change: number,
): PricingInputs | undefined {
  const correlation = inputs.model.correlation.map((row, i) =>
    row.map((value, j) => (i !== j && moves(Math.min(i, j), Math.max(i, j)) ? value + change : value)),
  )
  const bumped = withModel(inputs, { correlation })
  return Math.min(...symmetricEigen(dynamicsOf(bumped).shockCovariance()).values) >= -1e-12
    ? bumped
    : undefined
}
