import { formatNumber } from '../../base/format'
import { warning, type Warning } from '../../base/warnings'
import { TRADING_DAYS } from '../../dates/day-count'
import { multiply, product } from '../../kernels/vectors'
import type { Block, Vector, Workspace } from '../../kernels/workspace'
import { snapshotAfter } from '../../market/snapshot'
import { cholesky } from '../../numerics/matrix'
import { scheduleAfter } from '../../products/contract'
import { byStep, equalSteps, type Timeline } from '../../sampling/construction'
import type { ParametersOf } from '../../schema/models/registry'
import { withModel, type PricingInputs } from '../inputs'
import type { SteppedFactor, SteppedPaths } from '../paths'
import { createStepRecord } from '../step-record'
import { SteppedDynamics } from '../stepped'
import { stepLengths } from '../time-grid'
import type { GarchType } from './long-run'

export interface GarchPaths extends SteppedPaths {
  /** The day's correlated standard normal shocks. */
  shocks: Block
}

/** Tomorrow's expected variance is about `intercept + persistence * h`. The shock z adds h (even(z) + odd z) to it. */
export interface VarianceRecursion {
  intercept: number
  persistence: number
  /** The weight of z^2 - 1, or where `evenIsAbsolute` holds, of |z| less its mean. */
  even: number
  odd: number
}

/** What a kernel takes to move one factor by a day: addresses of its rows, and its drift. */
export interface GarchRows {
  vols: Vector
  logPrice: number
  shock: number
  /** The volatility of its currency, or its own if it is domestic. */
  fxVol: number
  quanto: number
  /** By day, over its calendar time. */
  carries: number[]
}

/**
 * Duan and Wei's dynamics under the domestic measure, as in Teng and Zhao's algorithm, for any number of factors.
 * Each trading day ln S gains carry - rho sqrt(h h_E) - h / 2 + sqrt(h) z, and the variance h then moves on the
 * shock u = z - riskPremium - rho sqrt(h_E). Volatilities are daily.
 */
export abstract class GarchDynamics<T extends GarchType = GarchType> extends SteppedDynamics<T> {
  override readonly timeUnit = (this.grid.lengths?.[0] ?? this.grid.step) || 1 / TRADING_DAYS
  override readonly hasVolatilityBursts = true
  abstract readonly evenIsAbsolute: boolean

  /** Under the pricing measure, leaving out the small quanto term. */
  abstract varianceRecursion(factor: number): VarianceRecursion
  /** Tomorrow's variance after this shock, likewise. */
  abstract nextVariance(factor: number, variance: number, shock: number): number
  /** Under the pricing measure. The variance is explosive from 1 up. */
  protected abstract persistence(factor: number): number
  /** The parameters that multiply every variance, today's and the long-run one, by `scale`. */
  protected abstract varianceScaled(factor: number, scale: number): Partial<ParametersOf<T>>
  protected abstract bindFactor(workspace: Workspace, rows: GarchRows, factor: number): SteppedFactor

  timeline(): Timeline {
    return equalSteps(this.grid.steps, this.factors.length)
  }

  createPaths(workspace: Workspace, increments: Block): GarchPaths {
    const { factors, inputs } = this
    const state = {
      logs: workspace.block(inputs.contract.times.length * this.underlyingCount),
      logPrices: workspace.block(factors.length),
      vols: workspace.block(factors.length),
      shocks: workspace.block(factors.length),
      record: createStepRecord(workspace, inputs, this.grid),
    }
    const lengths = stepLengths(this.grid)
    const carries = factors.map((_, i) => this.carry(i))
    const rowsOf = (i: number): GarchRows => ({
      vols: state.vols.row(i),
      logPrice: state.logPrices.row(i).address,
      shock: state.shocks.row(i).address,
      fxVol: state.vols.row(factors[i].currency ?? i).address,
      quanto: this.quantoCorrelation(i),
      carries: lengths.map((length) => carries[i] * length),
    })
    const root = workspace.matrixOf(cholesky(this.correlation))
    const days = byStep(increments, factors.length)
    const stepped = this.steppingOrder().map((i) => this.bindFactor(workspace, rowsOf(i), i))
    return {
      ...state,
      simulate: (beforeStep) => {
        for (const factor of stepped) factor.reset()
        this.runSteps(state, (day) => {
          product(state.shocks.values, root, days.row(day), 'lower')
          beforeStep?.(day)
          if (state.record) multiply(state.record.variances.row(day), state.vols.row(0), state.vols.row(0))
          for (const factor of stepped) factor.advance(day)
        })
      },
    }
  }

  stepVariances(factor: number): number[] {
    const { intercept, persistence } = this.varianceRecursion(factor)
    const variances = [this.firstVariance(factor)]
    for (let day = 1; day < this.grid.steps; day++)
      variances.push(Math.min(1e6, intercept + persistence * variances[day - 1]))
    return variances.slice(0, this.grid.steps)
  }

  /** The volatility expected on average until the last observation. */
  volLevel(factor: number): number {
    const { steps } = this.grid
    return Math.sqrt(
      TRADING_DAYS * (steps === 0 ? this.firstVariance(factor) : this.totalVariance(factor) / steps),
    )
  }

  protected volBumped(factor: number, change: number): Partial<ParametersOf<T>> | undefined {
    const scale = (1 + change / this.volLevel(factor)) ** 2
    return scale === 0 ? undefined : this.varianceScaled(factor, scale)
  }

  /** The next trading day, which is the only time that can pass. */
  override afterTime(): PricingInputs<T> {
    const { steps, observedAt, lengths } = this.grid
    const step = this.timeUnit
    const { contract } = this.inputs
    const earlier = (count: number): number => Math.max(0, count - 1)
    const later = scheduleAfter(contract, step)
    const notPast = (time: number): number => Math.max(0, time)
    return {
      ...withModel(this.inputs, {
        grid: {
          step: this.grid.step || step,
          steps: earlier(steps),
          observedAt: observedAt.map(earlier),
          lengths: lengths?.slice(1),
        },
      }),
      market: snapshotAfter(this.inputs.market, step),
      contract: {
        ...later,
        times: later.times.map(notPast),
        maturity: notPast(later.maturity),
      },
    }
  }

  override warnings(): Warning[] {
    return this.factors.flatMap(({ name }, i) => {
      const persistence = this.persistence(i)
      if (persistence < 1) return []
      const message = `The variance of ${name} is explosive under the pricing measure (persistence ${formatNumber(persistence, 5)}), so the price and its interval may both be unreliable.`
      return [warning('explosive-variance', message)]
    })
  }

  private firstVariance(factor: number): number {
    return (this.parameters[factor] as ParametersOf<GarchType>).variance
  }

  /** Foreign assets come first, so that each sees its currency's volatility before that moves on. */
  private steppingOrder(): number[] {
    const indices = this.factors.map((_, i) => i)
    const isForeign = (i: number): boolean => this.factors[i].currency !== undefined
    return [...indices.filter(isForeign), ...indices.filter((i) => !isForeign(i))]
  }
}
