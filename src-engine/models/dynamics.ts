import type { Warning } from '../base/warnings'
import type { Block, Workspace } from '../kernels/workspace'
import type { SnapshotFactor } from '../market/snapshot'
import type { Matrix } from '../numerics/matrix'
import type { ContractSchedule } from '../products/contract'
import type { Payoff } from '../products/payoff'
import type { Timeline } from '../sampling/construction'
import type { ParameterValues } from '../schema/models/parameter-values'
import type { ModelType, ParametersOf } from '../schema/models/registry'
import type { InYears, VolPillar } from '../schema/pillars'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { FactorProperties } from '../schema/results/fit'
import { pastLastPillar } from './extrapolation'
import { withModel, type PricingInputs } from './inputs'
import type { Paths } from './paths'
import type { TimeGrid } from './time-grid'

/** Past this variance of a log price, much of an option's value, and of any control's mean, lies in paths that a run does not draw. */
export const MAX_SAMPLED_VARIANCE = 8

/** A model bound to one set of pricing inputs: all that the estimators and the Greeks ask of any model. */
export abstract class Dynamics<T extends ModelType = ModelType> {
  /** The underlyings, then the currencies that matter only to their quanto adjustment. */
  readonly factors: SnapshotFactor[]
  readonly underlyingCount: number
  /** By factor. */
  readonly parameters: ParametersOf<T>[]
  readonly correlation: Matrix
  /** In years, the only amount by which time can pass, for a model in discrete time. */
  readonly timeUnit?: number
  /** For a discretised continuous-time model, the power of the step to which its bias is proportional. */
  readonly stepBiasOrder?: 1 | 2
  /** Whether a far price comes from a burst of large shocks that feeds its own variance, as under GARCH. */
  readonly hasVolatilityBursts: boolean = false

  constructor(readonly inputs: PricingInputs<T>) {
    this.factors = inputs.market.factors
    this.underlyingCount = inputs.contract.underlyings.length
    this.parameters = inputs.model.parameters
    this.correlation = inputs.model.correlation
  }

  /** The Brownian increments that a path takes. */
  abstract timeline(): Timeline
  abstract createPaths(workspace: Workspace, increments: Block): Paths
  /** When each date is observed, in years. Only GARCH moves one, given in years, to its nearest day. */
  abstract observedTimes(): number[]
  /** About the variance of a factor's log at the last observation. Zero only when it is exactly zero. */
  abstract totalVariance(factor: number): number
  /** The log of each observation's mean under the domestic measure, by date and then by underlying. */
  abstract logForwards(): number[]
  /** False where `logForwards` has to approximate the quanto adjustment. */
  abstract forwardsAreExact(): boolean

  /** The annual volatility that a vega bump moves: the lower one, where it moves two. */
  abstract volLevel(factor: number): number
  /** A factor's parameters with `change` added to its annual volatility, as the model's `vegaMeaning` says. */
  protected abstract volBumped(
    factor: number,
    change: number,
    pillar?: number,
  ): Partial<ParametersOf<T>> | undefined
  /** The inputs so many years on, with every spot and volatility held, and driven by the same normals. */
  abstract afterTime(years: number): PricingInputs<T> | undefined

  /** The pillars of a factor's volatility, where it is given by term. */
  volPillars(_factor: number): InYears<VolPillar>[] | undefined {
    return undefined
  }

  /** Without `pillar`, every pillar moves. Undefined where a volatility would be negative, or a total variance fall. */
  bumpVol(factor: number, change: number, pillar?: number): PricingInputs<T> | undefined {
    const bumped =
      pillar === undefined && this.volLevel(factor) + change < 0
        ? undefined
        : this.volBumped(factor, change, pillar)
    if (!bumped) return undefined
    const parameters = this.parameters.map((old, i) => (i === factor ? { ...old, ...bumped } : old))
    return withModel(this.inputs, { parameters })
  }

  /** The inputs with every volatility of a factor, at all terms, multiplied by a positive number. */
  scaleVol(factor: number, multiple: number): PricingInputs<T> {
    const parameters = this.parameters.map((old, i) =>
      i === factor ? { ...old, ...this.volScaled(factor, multiple) } : old,
    )
    return withModel(this.inputs, { parameters })
  }

  /** Right for a model whose bump of `volLevel` moves its other volatilities in proportion. */
  protected volScaled(factor: number, multiple: number): Partial<ParametersOf<T>> | undefined {
    return this.volBumped(factor, (multiple - 1) * this.volLevel(factor))
  }

  /** The covariance matrix that must be positive semidefinite for the correlations to hold together. */
  shockCovariance(): Matrix {
    return this.correlation
  }

  /** What casts doubt on any price under these parameters. */
  warnings(_payoff: Payoff): Warning[] {
    const horizon = this.inputs.contract.times.at(-1) ?? 0
    return this.factors.flatMap(({ name }, i) =>
      pastLastPillar(
        `the volatility of ${name}`,
        this.volPillars(i),
        horizon,
        'The last forward variance continues.',
      ),
    )
  }

  /** The relative precision of a Greek of its closed forms, where that is less than a smooth formula's. */
  formulaPrecision(): number | undefined {
    return undefined
  }

  /** What casts doubt on the simulated price of an unbounded payoff. */
  tailWarnings(): Warning[] {
    return []
  }

  /** A foreign asset's correlation with its currency. Zero for any other factor. */
  quantoCorrelation(factor: number): number {
    const { currency } = this.factors[factor]
    return currency === undefined ? 0 : this.correlation[factor][currency]
  }
}

/** A foreign asset's currency, as its own properties depend on it. */
export interface QuantoLink<T extends ModelType> {
  parameters: ParametersOf<T>
  correlation: number
}

/** One model's mathematics. Its `ModelDefinition` has its schema and its words. */
export interface ModelModule<T extends ModelType> {
  /** The steps on which it simulates a contract. Absent for a model that needs none between the dates. */
  timeGrid?(model: ResolvedModel<T>, contract: ContractSchedule, market: ResolvedMarket): TimeGrid
  dynamics(inputs: PricingInputs<T>): Dynamics<T>
  /** What a factor's parameters imply. */
  properties(parameters: ParametersOf<T>, currency?: QuantoLink<T>): FactorProperties
  /** Fills in the parameters that have defaults. Throws an `InputError` that names the factor if it cannot. */
  withDefaults?(factor: string, parameters: ParameterValues): ParameterValues
}
