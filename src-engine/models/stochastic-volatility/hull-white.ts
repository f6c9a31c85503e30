import { kernels } from '../../kernels/instance'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule } from '../dynamics'
import { StochasticVolatility, VOLATILITY_CAP, type VarianceDrift } from './dynamics'
import type { VolatilityProcess } from './scheme'
import { volatilityGrid } from './steps'

type Type = 'hull-white'

/** d sigma = drift sigma dt + volOfVol sigma dZ, stepped exactly. */
class HullWhite extends StochasticVolatility<Type> {
  readonly varianceShock = { scale: 2, power: 2 } as const

  varianceDrift(factor: number, years: number): VarianceDrift {
    const growth = this.varianceGrowth(factor) * years
    const slope = this.grid.automatic && growth !== 0 ? (years * Math.expm1(growth)) / growth : years
    return { kept: Math.exp(growth), gained: 0, slope, level: 0 }
  }

  protected expectedVariance(factor: number, years: number): number {
    const { vol } = this.parameters[factor]
    return vol === 0
      ? 0
      : Math.min(VOLATILITY_CAP ** 2, vol ** 2 * Math.exp(this.varianceGrowth(factor) * years))
  }

  volLevel(factor: number): number {
    return this.parameters[factor].vol
  }

  protected volBumped(factor: number, change: number): Partial<ParametersOf<Type>> {
    return { vol: this.volLevel(factor) + change }
  }

  protected driftedVol(factor: number, vol: number, push: number, years: number): number {
    const { drift, volOfVol } = this.parameters[factor]
    return vol * Math.exp((drift - volOfVol ** 2 / 2 + push) * years)
  }

  protected volatilityProcess(factor: number): VolatilityProcess {
    const { vol, drift, volOfVol } = this.parameters[factor]
    return {
      startVol: vol,
      startState: vol,
      bindEuler:
        ({ width }, { out, state, shock }) =>
        (years) =>
          kernels.hullWhiteStep(out, state, shock, drift, volOfVol, years, width),
      bindSecondOrder:
        ({ width }, { out, state, shock, stride }) =>
        (years) =>
          kernels.hullWhiteQuadraticStep(out, stride, state, shock, drift, volOfVol, years, width),
    }
  }

  private varianceGrowth(factor: number): number {
    const { drift, volOfVol } = this.parameters[factor]
    return 2 * drift + volOfVol ** 2
  }
}

/** The rate at which the variance's log drifts and diffuses. */
const turnoverRate = ({ drift, volOfVol }: ParametersOf<Type>): number =>
  2 * Math.abs(drift) + 4 * volOfVol ** 2

export const hullWhiteModule: ModelModule<Type> = {
  timeGrid: ({ stepsPerYear, factors }, contract) =>
    volatilityGrid(
      contract,
      stepsPerYear,
      (years) => years * Math.max(...contract.underlyings.map((name) => turnoverRate(factors[name]))),
    ),
  dynamics: (inputs) => new HullWhite(inputs),
  properties: ({ vol }) => ({ startingVol: vol }),
}
