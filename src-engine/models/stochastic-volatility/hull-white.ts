import { kernels } from '../../kernels/instance'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule } from '../dynamics'
import { buildTimeGrid, stepLengths } from '../time-grid'
import { StochasticVolatility, VOLATILITY_CAP, type VolatilityProcess, type VolatilityRows } from './dynamics'

type Type = 'hull-white'

/** d sigma = drift sigma dt + volOfVol sigma dZ, stepped exactly. */
class HullWhite extends StochasticVolatility<Type> {
  readonly varianceShock = { scale: 2, power: 2 } as const

  stepVariances(factor: number): number[] {
    const { vol, drift, volOfVol } = this.parameters[factor]
    const growth = 2 * drift + volOfVol ** 2
    return stepLengths(this.grid).map((length, k) =>
      vol === 0
        ? 0
        : Math.min(VOLATILITY_CAP ** 2, vol ** 2 * Math.exp(growth * k * this.grid.step)) * length,
    )
  }

  varianceDrift(factor: number, years: number): { kept: number; gained: number } {
    const { drift, volOfVol } = this.parameters[factor]
    return { kept: Math.exp((2 * drift + volOfVol ** 2) * years), gained: 0 }
  }

  volLevel(factor: number): number {
    return this.parameters[factor].vol
  }

  protected volBumped(factor: number, change: number): Partial<ParametersOf<Type>> {
    return { vol: this.volLevel(factor) + change }
  }

  protected startingVol(factor: number): number {
    return this.parameters[factor].vol
  }

  protected driftedVol(factor: number, vol: number, push: number): number {
    const { drift, volOfVol } = this.parameters[factor]
    return vol * Math.exp((drift - volOfVol ** 2 / 2 + push) * this.grid.step)
  }

  protected bindVolatility({ vol, state, shock, width }: VolatilityRows, factor: number): VolatilityProcess {
    const { vol: start, drift, volOfVol } = this.parameters[factor]
    return {
      startVol: start,
      startState: start,
      advance: (years) => kernels.hullWhiteStep(vol, state, shock, drift, volOfVol, years, width),
    }
  }
}

export const hullWhiteModule: ModelModule<Type> = {
  timeGrid: ({ stepsPerYear }, contract) => buildTimeGrid(contract, stepsPerYear),
  dynamics: (inputs) => new HullWhite(inputs),
  properties: ({ vol }) => ({ startingVol: vol }),
}
