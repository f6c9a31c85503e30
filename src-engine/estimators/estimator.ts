import type { Block, Workspace } from '../kernels/workspace'
import type { Setting } from '../models/setting'
import type { Payoff } from '../products/payoff'
import type { ConstructionName } from '../schema/methods'

/** Payoffs on the same observations. Every choice of direction or basis is made once, from `base`. */
export interface Problem {
  base: Setting
  payoffs: Payoff[]
  construction: ConstructionName
  /** Asks for delta and gamma beside the price, of an estimator whose `hasOwnGreeks` is true. */
  ownGreeks?: boolean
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
}

/** The problem's payoffs under one setting. */
export interface Valuation {
  /** By payoff. */
  outputs: Outputs[]
  /** Fills the outputs of the payoffs with these indices. */
  evaluate(wanted: readonly number[]): void
}

export interface Simulation {
  /** Does the work that all settings share, on the normals now in the block. */
  prepare(): void
  /** `setting` is the base or one shifted from it. All are driven by the same normals. */
  under(setting: Setting): Valuation
}

export interface Start {
  copies: number
  points: number
}

/** What is averaged. `analysis/applicability.ts` says which trades and models each one is given. */
export interface Estimator {
  /** How many normals a path takes. */
  dimension(base: Setting, payoff: Payoff): number
  create(workspace: Workspace, problem: Problem, normals: Block): Simulation
  /** False when the choices made from the base depend on the payoff, so that each needs its own paths. */
  sharesPaths: boolean
  /** Whether a path's value is a smooth function of the setting, so that a tiny shift gives its derivative. */
  isSmooth(base: Setting, payoff: Payoff): boolean
  /** The smallest run on which `auto` may stop, where that is not the usual one. */
  start?(base: Setting): Start
  /** Whether it finds the nearest way to be paid by itself, however rare that is. */
  aimsAtPayment?(base: Setting, payoff: Payoff): boolean
  hasOwnGreeks?(base: Setting, payoff: Payoff): boolean
  /** Why it cannot price under `setting`, with its choices made from `base`, where the numbers stand in its way. */
  obstacle?(base: Setting, payoff: Payoff, setting: Setting): string | undefined
}

/** Narrows a setting or a payoff to the kinds that an estimator is ever given. */
export function expectKind<T>(value: T | undefined | false): T {
  if (!value) throw new Error('An estimator was given a model or a payoff that it does not apply to.')
  return value
}
