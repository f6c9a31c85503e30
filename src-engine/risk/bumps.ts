// Pricing inputs that differ from a base in one respect, for Greeks and scenarios. Undefined means that the bump
// leaves no valid market or model. Volatility and time are bumped by each model's `Dynamics`.
import type { InterestRates } from '../market/forwards'
import { forwardOf, type SnapshotFactor } from '../market/snapshot'
import { withModel, type PricingInputs } from '../models/inputs'
import { dynamicsOf } from '../models/registry'
import { symmetricEigen } from '../numerics/matrix'

function withFactor(inputs: PricingInputs, index: number, change: Partial<SnapshotFactor>): PricingInputs {
  const factors = inputs.market.factors.map((factor, i) => (i === index ? { ...factor, ...change } : factor))
  return { ...inputs, market: { ...inputs.market, factors } }
}

/** Quoted forwards move in proportion, and cash dividends stay as they are. */
export function bumpSpot(inputs: PricingInputs, factor: number, change: number): PricingInputs | undefined {
  const { spot: old, forwards } = inputs.market.factors[factor]
  const spot = old + change
  if (!(spot > 0)) return undefined
  const bumped = withFactor(inputs, factor, {
    spot,
    forwards: forwards?.map(({ time, price }) => ({ time, price: (price * spot) / old })),
  })
  return forwardOf(bumped.market, factor, inputs.contract.maturity) > 0 ? bumped : undefined
}

/** Adds to one pillar's zero rate, or without `pillar` to all. */
function bumpedRates({ rate, curve }: InterestRates, change: number, pillar?: number): InterestRates {
  return {
    rate: rate + change,
    curve: curve?.map((old, i) => ((pillar ?? i) === i ? { ...old, rate: old.rate + change } : old)),
  }
}

export function bumpForeignRate(
  inputs: PricingInputs,
  currency: number,
  change: number,
  pillar?: number,
): PricingInputs {
  const old = inputs.market.factors[currency]
  const { rate, curve } = bumpedRates({ rate: old.yield, curve: old.curve }, change, pillar)
  return withFactor(inputs, currency, { yield: rate, curve })
}

export function bumpRate(inputs: PricingInputs, change: number, pillar?: number): PricingInputs {
  return { ...inputs, market: { ...inputs.market, ...bumpedRates(inputs.market, change, pillar) } }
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
