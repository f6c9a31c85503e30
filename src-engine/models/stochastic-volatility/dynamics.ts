import { listOf } from '../../base/collections'
import { warning, type Warning } from '../../base/warnings'
import { kernels } from '../../kernels/instance'
import { copy, fill, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { cholesky, matrixOf, type Matrix } from '../../numerics/matrix'
import { equalSteps, type Timeline } from '../../sampling/construction'
import type { ParametersOf } from '../../schema/models/registry'
import { MAX_SAMPLED_VARIANCE } from '../dynamics'
import { inputsAfter, withModel, type PricingInputs } from '../inputs'
import type { SteppedFactor, SteppedPaths } from '../paths'
import { SteppedDynamics } from '../stepped'
import { stepLengths } from '../time-grid'

export type StochasticVolatilityType = 'heston' | 'hull-white'

export interface VolatilityPaths extends SteppedPaths {
  /** The step's standard normal shocks to each factor's volatility. */
  volShocks: Block
  /** The part of each underlying's shock that is orthogonal to its volatility's. Zero when only the volatilities are simulated. */
  orthogonalShocks: Block
}

/** `volatilities` leaves the orthogonal shocks out, so that `logs` holds the means conditional on the volatilities. */
export type Drivers = 'all' | 'volatilities'

/** The addresses of one factor's rows: its volatility, the state that it derives from, and its shock. */
export interface VolatilityRows {
  vol: number
  state: number
  shock: number
  width: number
}

/** One factor's volatility process, bound to its rows. */
export interface VolatilityProcess {
  startVol: number
  startState: number
  advance(years: number): void
}

/** The most that the Hull-White kernel lets a volatility count for. */
export const VOLATILITY_CAP = 5

/** The stress of `stressedVariance`, in standard deviations of the volatility's Brownian motion. */
const STRESS = 2.5

/**
 * Liang and Xu's Euler scheme for dS / S = carry dt + sigma dW. Each price shock dW is `spotVolCorrelation` times
 * the shock dZ of its own volatility, plus a part that is orthogonal to every dZ.
 */
export abstract class StochasticVolatility<
  T extends StochasticVolatilityType = StochasticVolatilityType,
> extends SteppedDynamics<T> {
  override readonly stepBiasOrder = 1
  /** A unit shock moves the variance by about `volOfVol` sqrt(dt) times `scale` sigma^`power`. */
  abstract readonly varianceShock: { scale: number; power: 1 | 2 }

  /** Over a step of so many years, the expected variance goes from v to `kept` v + `gained`. */
  abstract varianceDrift(factor: number, years: number): { kept: number; gained: number }
  protected abstract bindVolatility(rows: VolatilityRows, factor: number): VolatilityProcess
  protected abstract startingVol(factor: number): number
  /** The volatility one step on, without noise, if dZ has the drift `push` / `volOfVol`. */
  protected abstract driftedVol(factor: number, vol: number, push: number): number

  shockParameters(factor: number): { volOfVol: number; spotVolCorrelation: number } {
    return this.parameters[factor] as ParametersOf<StochasticVolatilityType>
  }

  timeline(drivers: Drivers = 'all'): Timeline {
    return equalSteps(this.grid.steps, this.factors.length + (drivers === 'all' ? this.underlyingCount : 0))
  }

  /** The covariance of the orthogonal price shocks, among the first `count` factors. */
  override shockCovariance(count = this.factors.length): Matrix {
    return matrixOf(
      count,
      count,
      (i, j) => this.correlation[i][j] - (i === j ? this.shockParameters(i).spotVolCorrelation ** 2 : 0),
    )
  }

  /** Each step takes an increment for each factor's volatility and then, for `all`, one for each underlying. */
  createPaths(workspace: Workspace, increments: Block, drivers: Drivers = 'all'): VolatilityPaths {
    const { underlyingCount, factors, grid } = this
    const state = {
      logs: workspace.block(this.inputs.contract.times.length * underlyingCount),
      logPrices: workspace.block(underlyingCount),
      vols: workspace.block(factors.length),
      volShocks: workspace.block(factors.length),
      orthogonalShocks: workspace.block(underlyingCount),
    }
    const root = workspace.matrixOf(cholesky(this.shockCovariance(underlyingCount)))
    const lengths = stepLengths(grid)
    const volatilities = factors.map((_, i) => this.bindFactor(workspace, state, lengths, i))
    const prices = listOf(underlyingCount, (i) => this.bindPrice(state, lengths, i))
    const perStep = this.timeline(drivers).drivers
    const steps = listOf(grid.steps, (step) => ({
      own: increments.slice(step * perStep, factors.length).values,
      orthogonal: increments.slice(step * perStep + factors.length, perStep - factors.length).values,
    }))
    return {
      ...state,
      simulate: (beforeStep) => {
        for (const volatility of volatilities) volatility.reset()
        this.runSteps(state.logPrices, state.logs, (step) => {
          copy(state.volShocks.values, steps[step].own)
          if (drivers === 'all') product(state.orthogonalShocks.values, root, steps[step].orthogonal, 'lower')
          beforeStep?.(step)
          for (const movePrice of prices) movePrice(step)
          for (const volatility of volatilities) volatility.advance(step)
        })
      },
    }
  }

  /** It keeps its number of steps and shortens them, so that the same normals drive it. */
  afterTime(years: number): PricingInputs<T> | undefined {
    const later = inputsAfter(this.inputs, years)
    const grid = { ...this.grid, elapsed: years }
    if (!later || stepLengths(grid).some((length) => length <= 0)) return undefined
    return withModel(later, { grid })
  }

  override tailWarnings(): Warning[] {
    const names = this.factors
      .filter((_, i) => i < this.underlyingCount && this.stressedVariance(i) > MAX_SAMPLED_VARIANCE)
      .map(({ name }) => name)
    if (names.length === 0) return []
    const message = `The volatility of ${names.join(', ')} can run away as its price rises, so rare paths carry much of the value. The price may be too low by more than its interval.`
    return [warning('heavy-tail', message)]
  }

  /**
   * A test for moment explosion: the variance that a log price gains when its volatility's shocks are stressed.
   * A payoff's second moment weights the paths by S^2, which by Girsanov's theorem adds 2 rho sigma to the drift of dZ.
   */
  private stressedVariance(factor: number): number {
    const { steps, step } = this.grid
    const { volOfVol, spotVolCorrelation } = this.shockParameters(factor)
    let vol = this.startingVol(factor)
    let total = 0
    for (let k = 0; k < steps; k++) {
      total += vol ** 2 * step
      const push = volOfVol * (STRESS / Math.sqrt(steps * step) + 2 * spotVolCorrelation * vol)
      vol = Math.min(this.driftedVol(factor, vol, push), VOLATILITY_CAP)
    }
    return total
  }

  private bindFactor(
    workspace: Workspace,
    paths: Omit<VolatilityPaths, 'simulate'>,
    lengths: number[],
    i: number,
  ): SteppedFactor {
    const [vols, states] = [paths.vols.row(i), workspace.row()]
    const rows = {
      vol: vols.address,
      state: states.address,
      shock: paths.volShocks.row(i).address,
      width: workspace.width,
    }
    const { startVol, startState, advance } = this.bindVolatility(rows, i)
    return {
      reset() {
        fill(vols, startVol)
        fill(states, startState)
      },
      advance: (step) => advance(lengths[step]),
    }
  }

  private bindPrice(
    paths: Omit<VolatilityPaths, 'simulate'>,
    lengths: number[],
    i: number,
  ): (step: number) => void {
    const { logPrices, vols, volShocks, orthogonalShocks } = paths
    const [logPrice, vol, volShock, orthogonal] = [logPrices, vols, volShocks, orthogonalShocks].map(
      (block) => block.row(i).address,
    )
    const fxVol = vols.row(this.factors[i].currency ?? i).address
    const quanto = this.quantoCorrelation(i)
    const carry = this.carry(i)
    const leverage = this.shockParameters(i).spotVolCorrelation
    return (step) =>
      kernels.diffusionStep(
        logPrice,
        vol,
        volShock,
        orthogonal,
        fxVol,
        quanto,
        carry,
        leverage,
        lengths[step],
        vols.width,
      )
  }
}
