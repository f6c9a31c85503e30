import { listOf, sum } from '../base/collections'
import { copy, fill } from '../kernels/vectors'
import type { Block } from '../kernels/workspace'
import { carryOf } from '../market/snapshot'
import type { ModelType } from '../schema/models/registry'
import { Dynamics } from './dynamics'
import type { PricingInputs } from './inputs'
import { refuseOverflow } from './paths'
import type { TimeGrid } from './time-grid'

/** A model that is simulated step by step on a time grid. */
export abstract class SteppedDynamics<T extends ModelType = ModelType> extends Dynamics<T> {
  readonly grid: TimeGrid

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
    const { observedAt, step, elapsed = 0 } = this.grid
    return observedAt.map((steps) => (steps === 0 ? 0 : steps * step - elapsed))
  }

  /** The quanto adjustment is taken at the expected variances. */
  logForwards(): number[] {
    const times = this.observedTimes()
    const last = times.at(-1) || 1
    const growth = listOf(this.underlyingCount, (i) => {
      const { currency } = this.factors[i]
      const covariance =
        currency === undefined ? 0 : Math.sqrt(this.totalVariance(i) * this.totalVariance(currency))
      return carryOf(this.inputs.market, i) - (this.quantoCorrelation(i) * covariance) / last
    })
    return times.flatMap((time) => growth.map((rate, i) => Math.log(this.factors[i].spot) + rate * time))
  }

  forwardsAreExact(): boolean {
    return listOf(this.underlyingCount, (i) => this.quantoCorrelation(i)).every((value) => value === 0)
  }

  /** Takes every step from today's spots, copying the log prices into `logs` on each date. */
  protected runSteps(logPrices: Block, logs: Block, takeStep: (step: number) => void): void {
    const { factors, underlyingCount, grid } = this
    for (let i = 0; i < underlyingCount; i++) fill(logPrices.row(i), Math.log(factors[i].spot))
    let step = 0
    grid.observedAt.forEach((due, date) => {
      while (step < due) takeStep(step++)
      for (let i = 0; i < underlyingCount; i++) copy(logs.row(date * underlyingCount + i), logPrices.row(i))
    })
    refuseOverflow(logs)
  }
}
