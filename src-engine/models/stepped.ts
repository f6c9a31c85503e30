import { listOf, sum } from '../base/collections'
import { affine, fill } from '../kernels/vectors'
import type { StepRecord } from '../products/observations'

import { flatCarry, growthOf } from '../market/snapshot'
import type { ModelType } from '../schema/models/registry'
import { Dynamics } from './dynamics'
import { inputsAfter, withModel, type PricingInputs } from './inputs'
import { refuseOverflow, type SteppedPaths } from './paths'
import { requiredTimes } from './step-record'
import { gridAfter, stepTimes, type TimeGrid } from './time-grid'

/** A model that is simulated step by step on a time grid. */
export abstract class SteppedDynamics<T extends ModelType = ModelType> extends Dynamics<T> {
  readonly grid: TimeGrid
  private offsets?: number[]
  private stepOffsets?: number[]

  constructor(inputs: PricingInputs<T>) {
    super(inputs)
    if (!inputs.model.grid) throw new Error('A stepped model was given no time grid.')
    this.grid = inputs.model.grid
  }

  /** About the variance that a factor's log is expected to gain in each step. */
  abstract stepVariances(factor: number): number[]

  totalVariance(factor: number): number {
    return sum(this.stepVariances(factor))
  }

  observedTimes(): number[] {
    return this.grid.lengths ? this.inputs.contract.times : this.steppedTimes()
  }

  /** It keeps its number of steps and shortens the first ones, so that the same normals drive it. */
  afterTime(years: number): PricingInputs<T> | undefined {
    const { market, contract } = this.inputs
    const firstDate = requiredTimes(market, contract).find((time) => time > 0) ?? Infinity
    const [later, grid] = [inputsAfter(this.inputs, years), gridAfter(this.grid, years, firstDate)]
    return later && grid && withModel(later, { grid })
  }

  /** When the step that each date falls on ends. */
  private steppedTimes(): number[] {
    const { observedAt, step, lengths, elapsed = 0 } = this.grid
    const ends = lengths && stepTimes(this.grid)
    return observedAt.map((steps) => ends?.[steps] ?? (steps === 0 ? 0 : steps * step - elapsed))
  }

  /**
   * The constant cost of carry that the steps take: where the forward has a term structure, its average to the last
   * date. `forwardOffsets` then brings each observation to the forward of its own date.
   */
  carry(factor: number): number {
    const { market, contract } = this.inputs
    const last = contract.times.at(-1) ?? 0
    return flatCarry(market, factor) ?? (last > 0 ? growthOf(market, factor)(last) / last : 0)
  }

  /** By date and then by underlying. Zero where the carry is flat and the steps are equal. */
  private forwardOffsets(): number[] {
    if (this.offsets) return this.offsets
    const { market, contract } = this.inputs
    const stepped = this.steppedTimes()
    const byFactor = listOf(this.underlyingCount, (i) => {
      if (flatCarry(market, i) !== undefined && !this.grid.lengths) return undefined
      const [growth, carry] = [growthOf(market, i), this.carry(i)]
      return contract.times.map((time, date) => growth(time) - carry * stepped[date])
    })
    return (this.offsets = stepped.flatMap((_, date) => byFactor.map((offsets) => offsets?.[date] ?? 0)))
  }

  /** The same for the first underlying, at the end of every step. */
  private recordOffsets({ times }: StepRecord): number[] {
    if (this.stepOffsets) return this.stepOffsets
    const [growth, carry, ends] = [growthOf(this.inputs.market, 0), this.carry(0), stepTimes(this.grid)]
    return (this.stepOffsets = times.map((time, step) => growth(time) - carry * ends[step + 1]))
  }

  /** The quanto adjustment is taken at the expected variances. */
  logForwards(): number[] {
    const times = this.steppedTimes()
    const last = times.at(-1) || 1
    const growth = listOf(this.underlyingCount, (i) => {
      const { currency } = this.factors[i]
      const covariance =
        currency === undefined ? 0 : Math.sqrt(this.totalVariance(i) * this.totalVariance(currency))
      return this.carry(i) - (this.quantoCorrelation(i) * covariance) / last
    })
    const offsets = this.forwardOffsets()
    return times
      .flatMap((time) => growth.map((rate, i) => Math.log(this.factors[i].spot) + rate * time))
      .map((log, row) => log + offsets[row])
  }

  forwardsAreExact(): boolean {
    return listOf(this.underlyingCount, (i) => this.quantoCorrelation(i)).every((value) => value === 0)
  }

  /** Takes every step from today's spots, copying the log prices into `logs` on each date, and into any record. */
  protected runSteps(
    { logPrices, logs, record }: Pick<SteppedPaths, 'logPrices' | 'logs' | 'record'>,
    takeStep: (step: number) => void,
  ): void {
    const { factors, underlyingCount, grid } = this
    for (let i = 0; i < underlyingCount; i++) fill(logPrices.row(i), Math.log(factors[i].spot))
    const offsets = this.forwardOffsets()
    let step = 0
    grid.observedAt.forEach((due, date) => {
      for (; step < due; step++) {
        takeStep(step)
        if (record) affine(record.logs.row(step), 1, logPrices.row(0), this.recordOffsets(record)[step])
      }
      for (let i = 0, row = date * underlyingCount; i < underlyingCount; i++, row++)
        affine(logs.row(row), 1, logPrices.row(i), offsets[row])
    })
    refuseOverflow(logs)
  }
}
