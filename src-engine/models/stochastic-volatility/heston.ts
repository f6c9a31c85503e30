import { kernels } from '../../kernels/instance'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule } from '../dynamics'
import { buildTimeGrid, stepLengths } from '../time-grid'
import { StochasticVolatility, type VolatilityProcess, type VolatilityRows } from './dynamics'

type Type = 'heston'

/** dv = reversion (meanVariance - v) dt + volOfVol sqrt(v) dZ, by Euler's scheme with full truncation. */
class HestonDynamics extends StochasticVolatility<Type> {
  readonly varianceShock = { scale: 1, power: 1 } as const

  stepVariances(factor: number): number[] {
    const { variance, meanVariance, reversion } = this.parameters[factor]
    return stepLengths(this.grid).map(
      (length, k) =>
        (meanVariance + (variance - meanVariance) * Math.exp(-reversion * k * this.grid.step)) * length,
    )
  }

  varianceDrift(factor: number, years: number): { kept: number; gained: number } {
    const { reversion, meanVariance } = this.parameters[factor]
    const kept = Math.max(0, 1 - reversion * years)
    return { kept, gained: (1 - kept) * meanVariance }
  }

  volLevel(factor: number): number {
    const { variance, meanVariance } = this.parameters[factor]
    return Math.sqrt(Math.min(variance, meanVariance))
  }

  protected volBumped(factor: number, change: number): Partial<ParametersOf<Type>> {
    const bumped = (variance: number): number => (Math.sqrt(variance) + change) ** 2
    const { variance, meanVariance } = this.parameters[factor]
    return { variance: bumped(variance), meanVariance: bumped(meanVariance) }
  }

  protected startingVol(factor: number): number {
    return Math.sqrt(this.parameters[factor].variance)
  }

  protected driftedVol(factor: number, vol: number, push: number): number {
    const { reversion, meanVariance } = this.parameters[factor]
    return Math.sqrt(
      Math.max(0, vol ** 2 + (reversion * (meanVariance - vol ** 2) + push * vol) * this.grid.step),
    )
  }

  protected bindVolatility({ vol, state, shock, width }: VolatilityRows, factor: number): VolatilityProcess {
    const { variance, meanVariance, reversion, volOfVol } = this.parameters[factor]
    return {
      startVol: Math.sqrt(variance),
      startState: variance,
      advance: (years) =>
        kernels.hestonStep(vol, state, shock, meanVariance, reversion, volOfVol, years, width),
    }
  }
}

export const hestonModule: ModelModule<Type> = {
  timeGrid: ({ stepsPerYear }, contract) => buildTimeGrid(contract, stepsPerYear),
  dynamics: (inputs) => new HestonDynamics(inputs),
  properties: ({ variance, meanVariance, reversion, volOfVol }) => ({
    startingVol: Math.sqrt(variance),
    longRunVol: Math.sqrt(reversion > 0 ? meanVariance : variance),
    feller: { drift: 2 * reversion * meanVariance, diffusion: volOfVol ** 2 },
  }),
}
