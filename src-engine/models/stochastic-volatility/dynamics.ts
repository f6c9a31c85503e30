import { listOf, sum } from '../../base/collections'
import { warning, type Warning } from '../../base/warnings'
import { fill } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import type { Matrix } from '../../numerics/matrix'
import { equalSteps, type Timeline } from '../../sampling/construction'
import type { ParametersOf } from '../../schema/models/registry'
import { MAX_SAMPLED_VARIANCE } from '../dynamics'
import type { SteppedPaths } from '../paths'
import { createStepRecord } from '../step-record'
import { SteppedDynamics } from '../stepped'
import { stepLengths, stepTimes } from '../time-grid'
import { orthogonalCovariance, ownPriceLoadings, throughPriceLoadings, type ShockLoadings } from './coupling'
import { createEulerScheme } from './euler'
import type { Scheme, VolatilityProcess } from './scheme'
import { createSecondOrderScheme } from './second-order'
import { createShocks, type NormalCounts, type Shocks } from './shocks'

export type StochasticVolatilityType = 'heston' | 'hull-white'

export type VolatilityPaths = SteppedPaths &
  Shocks &
  Pick<Scheme, 'innovations' | 'forecasts' | 'addCovariance'>

/** `volatilities` leaves the prices' own normals out, so that `logs` holds the means conditional on the volatilities. */
export type Drivers = 'all' | 'volatilities'

/** Over a step, the expected variance goes from v to `kept` v + `gained`, and its integral is `slope` v + `level`. */
export interface VarianceDrift {
  kept: number
  gained: number
  slope: number
  level: number
}

/** The most that the Hull-White kernels let a volatility count for. */
export const VOLATILITY_CAP = 5

/** The stress of `stressedVariance`, in standard deviations of the volatility's Brownian motion. */
const STRESS = 2.5

/**
 * dS / S = carry dt + sigma dW, where each price shock dW is `spotVolCorrelation` times the shock dZ of its own
 * volatility, plus an orthogonal part. Typed steps take Euler's scheme, and automatic ones a second-order scheme.
 */
export abstract class StochasticVolatility<
  T extends StochasticVolatilityType = StochasticVolatilityType,
> extends SteppedDynamics<T> {
  override readonly stepBiasOrder = this.grid.automatic ? 2 : 1
  /** Whether one factor's volatility is correlated with the other factors. */
  readonly isCoupled = this.inputs.model.coupling === 'through-prices' && this.factors.length > 1
  /** A unit shock moves the variance by about `volOfVol` sqrt(dt) times `scale` sigma^`power`. */
  abstract readonly varianceShock: { scale: number; power: 1 | 2 }

  /** Whether a volatility can reach zero, where part of its shock is tied to no other factor. */
  protected readonly canVanish: boolean = false

  /** Under the scheme, over a step of so many years. */
  abstract varianceDrift(factor: number, years: number): VarianceDrift
  /** About the variance that the model expects so many years on. */
  protected abstract expectedVariance(factor: number, years: number): number
  protected abstract volatilityProcess(factor: number): VolatilityProcess
  /** The volatility so many years on, without noise, if dZ has the drift `push` / `volOfVol`. */
  protected abstract driftedVol(factor: number, vol: number, push: number, years: number): number

  shockParameters(factor: number): { volOfVol: number; spotVolCorrelation: number } {
    return this.parameters[factor] as ParametersOf<StochasticVolatilityType>
  }

  stepVariances(factor: number): number[] {
    const { grid } = this
    const starts = grid.lengths && stepTimes(grid)
    return stepLengths(grid).map((length, k) => {
      const variance = this.expectedVariance(factor, starts?.[k] ?? k * grid.step)
      const { slope, level } = this.varianceDrift(factor, length)
      return variance * slope + level
    })
  }

  timeline(drivers: Drivers = 'all'): Timeline {
    const [{ grid }, count] = [this, sum(Object.values(this.normalCounts(drivers)))]
    return grid.lengths ? { durations: grid.lengths, drivers: count } : equalSteps(grid.steps, count)
  }

  override shockCovariance(): Matrix {
    const { correlation, factors } = this
    return this.isCoupled ? correlation : orthogonalCovariance(correlation, this.leverages(), factors.length)
  }

  shockLoadings(): ShockLoadings {
    const loadings = this.isCoupled ? throughPriceLoadings : ownPriceLoadings
    return loadings(this.correlation, this.leverages(), this.underlyingCount)
  }

  createPaths(workspace: Workspace, increments: Block, drivers: Drivers = 'all'): VolatilityPaths {
    const { underlyingCount, factors, grid, inputs } = this
    const logs = workspace.block(inputs.contract.times.length * underlyingCount)
    const logPrices = workspace.block(underlyingCount)
    const [vols, states] = [workspace.block(factors.length), workspace.block(factors.length)]
    const { load, ...shocks } = createShocks(
      workspace,
      this.shockLoadings(),
      increments,
      this.normalCounts(drivers),
    )
    const processes = factors.map((_, i) => this.volatilityProcess(i))
    const prices = listOf(underlyingCount, (i) => ({
      carry: this.carry(i),
      leverage: this.shockParameters(i).spotVolCorrelation,
      quanto: this.quantoCorrelation(i),
      currency: factors[i].currency ?? i,
    }))
    const setup = { lengths: stepLengths(grid), processes, prices, shocks, states, vols, logPrices }
    const scheme = (grid.automatic ? createSecondOrderScheme : createEulerScheme)(workspace, setup)
    const { innovations, forecasts, addCovariance } = scheme
    const record = createStepRecord(workspace, inputs, grid)
    return {
      ...shocks,
      logs,
      logPrices,
      vols,
      record,
      innovations,
      forecasts,
      addCovariance,
      simulate: (beforeStep) => {
        processes.forEach(({ startVol, startState }, i) => {
          fill(vols.row(i), startVol)
          fill(states.row(i), startState)
        })
        this.runSteps({ logPrices, logs, record }, (step) => {
          load(step)
          scheme.prepare(step)
          beforeStep?.(step)
          if (record) scheme.writeVariance(record.variances.row(step), step)
          scheme.advance(step)
        })
      },
    }
  }

  override tailWarnings(): Warning[] {
    const names = this.factors
      .filter((_, i) => i < this.underlyingCount && this.stressedVariance(i) > MAX_SAMPLED_VARIANCE)
      .map(({ name }) => name)
    if (names.length === 0) return []
    const message = `The volatility of ${names.join(', ')} can run away as its price rises, so rare paths carry much of the value. The price may be too low by more than its interval.`
    return [warning('heavy-tail', message)]
  }

  private normalCounts(drivers: Drivers): NormalCounts {
    const { grid, factors, underlyingCount } = this
    const prices = drivers === 'all' ? underlyingCount : 0
    return {
      volatilities: factors.length,
      prices,
      areas: grid.automatic && factors.length > 1 ? prices : 0,
      noise: grid.automatic && this.isCoupled && this.canVanish ? factors.length : 0,
    }
  }

  private leverages(): number[] {
    return this.factors.map((_, i) => this.shockParameters(i).spotVolCorrelation)
  }

  /**
   * A test for moment explosion: the variance that a log price gains when its volatility's shocks are stressed.
   * A payoff's second moment weights the paths by S^2, which by Girsanov's theorem adds 2 rho sigma to the drift of dZ.
   */
  private stressedVariance(factor: number): number {
    const { steps, step } = this.grid
    const { volOfVol, spotVolCorrelation } = this.shockParameters(factor)
    let vol = this.volatilityProcess(factor).startVol
    let total = 0
    for (const length of stepLengths(this.grid)) {
      total += vol ** 2 * length
      const push = volOfVol * (STRESS / Math.sqrt(steps * step) + 2 * spotVolCorrelation * vol)
      vol = Math.min(this.driftedVol(factor, vol, push, length), VOLATILITY_CAP)
    }
    return total
  }
}
