import type { Coupling } from '../schema/models/stochastic-volatility'
import { discountFactor, snapshotAfter, type MarketSnapshot } from '../market/snapshot'
import type { Matrix } from '../numerics/matrix'
import type { ContractSchedule } from '../products/contract'
import { scheduleAfter } from '../products/contract'
import type { ModelType, ParametersOf } from '../schema/models/registry'
import type { TimeGrid } from './time-grid'

/** A model on one contract's factors, in the order of the market snapshot. */
export interface ModelState<T extends ModelType = ModelType> {
  type: T
  parameters: ParametersOf<T>[]
  correlation: Matrix
  /** Under stochastic volatility. Absent: `own-price-only`. */
  coupling?: Coupling
  /** Absent for a model that is simulated exactly, from one observation date to the next. */
  grid?: TimeGrid
}

/**
 * All that simulating one contract's observations takes, as plain data that any thread can be sent. The payoff
 * travels beside it, so that trades which differ only in their payoffs can share paths.
 */
export interface PricingInputs<T extends ModelType = ModelType> {
  market: MarketSnapshot
  contract: ContractSchedule
  model: ModelState<T>
}

export function withModel<T extends ModelType>(
  inputs: PricingInputs<T>,
  change: Partial<ModelState<T>>,
): PricingInputs<T> {
  return { ...inputs, model: { ...inputs.model, ...change } }
}

/** The discount factor to the contract's payment. */
export function discountOf({ market, contract }: PricingInputs): number {
  return discountFactor(market, contract.payment)
}

/** The market and the contract so many years on, if no date has then passed. A fixing that is today's stays so. */
export function inputsAfter<T extends ModelType>(
  inputs: PricingInputs<T>,
  years: number,
): PricingInputs<T> | undefined {
  const { market, contract } = inputs
  const later = scheduleAfter(contract, years)
  if ([later.payment, ...later.times, ...(later.payments ?? [])].some((time) => time < 0)) return undefined
  return { ...inputs, market: snapshotAfter(market, years), contract: later }
}
