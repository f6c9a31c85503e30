import { listOf, unique } from '../../base/collections'
import { formatNumber } from '../../base/format'
import { warning, type Warning } from '../../base/warnings'
import { kernels } from '../../kernels/instance'
import { addProduct, affine, copy, fill, multiply, product } from '../../kernels/vectors'
import type { Block, Workspace } from '../../kernels/workspace'
import { curveAt } from '../../market/curve'
import { forwardOf, growthOf } from '../../market/snapshot'
import {
  addToVol,
  lowestVol,
  scaledVol,
  totalVarianceCurve,
  volAfter,
  volPillars,
} from '../../market/term-vol'
import { cholesky } from '../../numerics/matrix'
import { strikeOnFirstUnderlying, type Payoff } from '../../products/payoff'
import { byStep, type Timeline } from '../../sampling/construction'
import type { ParametersOf } from '../../schema/models/registry'
import type { InYears, VolPillar } from '../../schema/pillars'
import { withModel, type PricingInputs } from '../inputs'
import { refuseOverflow, type Paths } from '../paths'
import { createStepRecord } from '../step-record'
import { SteppedDynamics } from '../stepped'
import { stepLengths, stepTimes, type TimeGrid } from '../time-grid'
import { fittedSmile } from './fitted-smile'
import { placeTables, TABLE_CELLS, tabulateStep, type StepTable } from './scheme'
import type { Smile } from './smile'
import { ssviSmile } from './ssvi'

type Type = 'local-volatility'
type Parameters = ParametersOf<Type>

export const DEFAULT_DECAY = 0.5

export function smileOf({ surface, skew = 0, curvature = 0, decay = DEFAULT_DECAY }: Parameters): Smile {
  return surface ? fittedSmile(surface) : ssviSmile({ skew, curvature, decay })
}

/** A bump of anything but this factor's volatility, or the time, leaves its tables as they are. */
const tabulated = new WeakMap<Parameters, WeakMap<TimeGrid, StepTable[]>>()

/**
 * Dupire's local volatility: S = F X with dX / X = sigma(ln X, t) dW. A foreign asset's X also has the drift
 * -rho sigma sigma_E, the quanto adjustment.
 */
export class LocalVolatility extends SteppedDynamics<Type> {
  override readonly stepBiasOrder = 2

  /** The at-the-money total variance so many years on. */
  theta(factor: number, years: number): number {
    return curveAt(totalVarianceCurve(this.parameters[factor].vol), years)
  }

  timeline(): Timeline {
    return { durations: stepLengths(this.grid), drivers: this.factors.length }
  }

  stepVariances(factor: number): number[] {
    return this.thetas(factor).flatMap((theta, step, all) =>
      step === 0 ? [] : [Math.max(0, theta - all[step - 1])],
    )
  }

  override totalVariance(factor: number): number {
    return this.theta(factor, this.inputs.contract.times.at(-1) ?? 0)
  }

  createPaths(workspace: Workspace, increments: Block): Paths {
    const {
      factors,
      underlyingCount,
      inputs: { market, contract },
    } = this
    const { width } = workspace
    const logs = workspace.block(contract.times.length * underlyingCount)
    const [x, linear, quadratic, shocks] = listOf(4, () => workspace.block(factors.length))
    const root = workspace.matrixOf(cholesky(this.correlation))
    const steps = byStep(increments, factors.length)
    const tables = factors.map((_, i) => placeTables(workspace, this.tables(i)))
    const logForwards = listOf(underlyingCount, (i) => {
      const growth = growthOf(market, i)
      return contract.times.map((time) => Math.log(factors[i].spot) + growth(time))
    })
    const record = createStepRecord(workspace, this.inputs, this.grid)
    const recordedForwards =
      record?.times.map(growthOf(market, 0)).map((growth) => Math.log(factors[0].spot) + growth) ?? []
    const quantos = listOf(underlyingCount, (i) => i).filter((i) => this.quantoCorrelation(i) !== 0)
    const inQuanto = unique(quantos.flatMap((i) => [i, factors[i].currency ?? i]))

    const lookUp = (i: number, step: number): void => {
      const { address, scale } = tables[i][step]
      kernels.localVolCoefficients(
        linear.row(i).address,
        quadratic.row(i).address,
        x.row(i).address,
        address,
        TABLE_CELLS,
        scale,
        width,
      )
    }
    // Half of the quanto adjustment comes before the diffusion and half after: Strang splitting.
    const addHalfQuanto = (step: number): void => {
      for (const i of inQuanto) lookUp(i, step)
      for (const i of quantos)
        addProduct(
          x.row(i),
          -this.quantoCorrelation(i) / 2,
          linear.row(i),
          linear.row(factors[i].currency ?? i),
        )
    }
    const takeStep = (step: number): void => {
      product(shocks.values, root, steps.row(step), 'lower')
      addHalfQuanto(step)
      for (let i = 0; i < factors.length; i++) lookUp(i, step)
      kernels.localVolStep(
        x.values.address,
        linear.values.address,
        quadratic.values.address,
        shocks.values.address,
        x.values.length,
      )
      if (record) copy(record.variances.row(step), linear.row(0))
      addHalfQuanto(step)
      if (!record) return
      // The variance between the step's ends is the product of the deviations at each.
      lookUp(0, step)
      multiply(record.variances.row(step), record.variances.row(step), linear.row(0))
      affine(record.logs.row(step), 1, x.row(0), recordedForwards[step])
    }
    return {
      logs,
      record,
      simulate: () => {
        fill(x.values, 0)
        let step = 0
        this.grid.observedAt.forEach((due, date) => {
          while (step < due) takeStep(step++)
          for (let i = 0; i < underlyingCount; i++)
            affine(logs.row(date * underlyingCount + i), 1, x.row(i), logForwards[i][date])
        })
        refuseOverflow(logs)
      },
    }
  }

  override volPillars(factor: number): InYears<VolPillar>[] | undefined {
    return volPillars(this.parameters[factor].vol)
  }

  volLevel(factor: number): number {
    return lowestVol(this.parameters[factor].vol)
  }

  protected override volScaled(factor: number, multiple: number): Partial<Parameters> {
    return { vol: scaledVol(this.parameters[factor].vol, multiple) }
  }

  protected volBumped(factor: number, change: number, pillar?: number): Partial<Parameters> | undefined {
    const vol = addToVol(this.parameters[factor].vol, change, pillar)
    return vol === undefined ? undefined : { vol }
  }

  override afterTime(years: number): PricingInputs<Type> | undefined {
    const later = super.afterTime(years)
    const parameters = this.parameters.map((own) => ({ ...own, vol: volAfter(own.vol, years) }))
    return later && withModel(later, { parameters })
  }

  /** A fitted smile's slope in theta jumps at each expiry, so a finite difference across one converges slowly. */
  override formulaPrecision(): number | undefined {
    return this.parameters.some(({ surface }) => surface) ? 1e-3 : undefined
  }

  override warnings(payoff: Payoff): Warning[] {
    return [...super.warnings(payoff), ...this.strikeOutsideQuotes(payoff)]
  }

  private strikeOutsideQuotes(payoff: Payoff): Warning[] {
    const { market, contract } = this.inputs
    const [horizon, strike] = [contract.times.at(-1) ?? 0, strikeOnFirstUnderlying(payoff)]
    const range =
      horizon > 0 && strike ? smileOf(this.parameters[0]).quotedRange?.(this.theta(0, horizon)) : undefined
    if (!strike || !range) return []
    const [lowest, highest] = range.map((k) => forwardOf(market, 0, horizon) * Math.exp(k))
    if (strike >= lowest * (1 - 1e-6) && strike <= highest * (1 + 1e-6)) return []
    const message = `The strike is outside the quotes of ${this.factors[0].name} at this maturity, which run from ${formatNumber(lowest, 4)} to ${formatNumber(highest, 4)}. Beyond them the local volatility is held flat.`
    return [warning('extrapolated', message)]
  }

  /** At the start, and at the end of each step. */
  private thetas(factor: number): number[] {
    const curve = totalVarianceCurve(this.parameters[factor].vol)
    return stepTimes(this.grid).map((time) => curveAt(curve, time))
  }

  private tables(factor: number): StepTable[] {
    const parameters = this.parameters[factor]
    const byGrid = tabulated.get(parameters) ?? new WeakMap<TimeGrid, StepTable[]>()
    const known = byGrid.get(this.grid)
    if (known) return known
    const [smile, thetas] = [smileOf(parameters), this.thetas(factor)]
    const tables = listOf(this.grid.steps, (step) => tabulateStep(smile, thetas[step], thetas[step + 1]))
    tabulated.set(parameters, byGrid.set(this.grid, tables))
    return tables
  }
}
