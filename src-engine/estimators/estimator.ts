import type { Block, Workspace } from '../kernels/workspace'
import type { PricingInputs } from '../models/inputs'
import type { Payoff } from '../products/payoff'
import type { ConstructionName, EstimatorName } from '../schema/methods'

/** Payoffs on the same observations. Every choice of direction or basis is made once, from `base`. */
export interface EstimatorProblem {
  base: PricingInputs
  payoffs: Payoff[]
  construction: ConstructionName
  /** Asks for delta and gamma beside the price, of an estimator whose `hasOwnGreeks` is true. */
  ownGreeks?: boolean
  /** Asks `direct` for a note's chances of ending in each way, beside the price. */
  statistics?: boolean
}

/** A discounted quantity on a block of paths. Its expectation is that of the first row, plus the offset. */
export interface Output {
  /** The quantity, then its controls, each of which has mean zero. */
  rows: Block
  offset: number
}

export interface Outputs {
  price: Output
  delta?: Output
  gamma?: Output
  statistics?: Output[]
}

/** The problem's payoffs under one set of inputs. */
export interface Valuation {
  /** By payoff. */
  outputs: Outputs[]
  /** Fills the outputs of the payoffs with these indices. */
  evaluate(wanted: readonly number[]): void
}

export interface Simulation {
  /** Does the work that all bumped inputs share, on the normals now in the block. */
  prepare(): void
  /** `inputs` is the base, or a bump of it. All are driven by the same normals: common random numbers. */
  under(inputs: PricingInputs): Valuation
}

export interface Start {
  replications: number
  points: number
}

/** What is averaged over the paths. Each model's definition says which trades each estimator is given. */
export interface Estimator {
  /** How many normals a path takes. */
  dimension(base: PricingInputs, payoff: Payoff): number
  create(workspace: Workspace, problem: EstimatorProblem, normals: Block): Simulation
  /** False when the choices made from the base depend on the payoff, so that each needs its own paths. */
  sharesPaths: boolean
  /** Whether a path's value is smooth in the inputs, so that a tiny bump gives its derivative. */
  isSmooth(base: PricingInputs, payoff: Payoff): boolean
  /** The smallest run on which `auto` may stop, where that is not the usual one. */
  start?(base: PricingInputs): Start
  /** Whether it conditions toward the design point by itself, and so needs no importance sampling for a rare payoff. */
  targetsDesignPoint?(base: PricingInputs, payoff: Payoff): boolean
  hasOwnGreeks?(base: PricingInputs, payoff: Payoff): boolean
  /** Why it cannot price under `inputs` with its choices made from `base`, such as a singular correlation matrix. */
  unsupportedReason?(base: PricingInputs, payoff: Payoff, inputs: PricingInputs): string | undefined
}

export type SimulatedEstimatorName = Exclude<EstimatorName, 'auto' | 'closed-form'>

/** The ways to price under one model, or one family of models. */
export interface ModelEstimators {
  /** The payoff's mean, undiscounted, where it has a closed form. */
  closedForm?(inputs: PricingInputs, payoff: Payoff): number | undefined
  /** `direct`, and each estimator that the model's definition offers. */
  byName: Partial<Record<SimulatedEstimatorName, (payoff: Payoff) => Estimator>> & {
    direct(payoff: Payoff): Estimator
  }
  /** The choice of `auto`. */
  strongest(inputs: PricingInputs, payoff: Payoff): SimulatedEstimatorName
}

/** Narrows a value to the kinds that an estimator is ever given. */
export function expectKind<T>(value: T | undefined | false): T {
  if (!value) throw new Error('An estimator was given a model or a payoff that it does not apply to.')
  return value
}
