import { kernels } from '../../kernels/instance'
import type { Vector, Workspace } from '../../kernels/workspace'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule } from '../dynamics'
import { StochasticVolatility, type VarianceDrift } from './dynamics'
import type { VolatilityProcess } from './scheme'
import { volatilityGrid } from './steps'
import { SQUARE_TABLE, truncatedSquareTable } from './truncated-square'

type Type = 'heston'

/** All factors and scenarios of a simulation share one copy of the table, so that it stays in cache. */
const tables = new WeakMap<Workspace, Vector>()

/** The integral of exp(-reversion t) over so many years. */
const memoryOf = (reversion: number, years: number): number =>
  reversion > 0 ? -Math.expm1(-reversion * years) / reversion : years

/** dv = reversion (meanVariance - v) dt + volOfVol sqrt(v) dZ. Euler's scheme has full truncation. */
export class HestonDynamics extends StochasticVolatility<Type> {
  readonly varianceShock = { scale: 1, power: 1 } as const
  protected override readonly canVanish = true

  varianceDrift(factor: number, years: number): VarianceDrift {
    const { reversion, meanVariance } = this.parameters[factor]
    const slope = this.grid.automatic ? memoryOf(reversion, years) : years
    const kept = Math.max(0, 1 - reversion * slope)
    return {
      kept,
      gained: (1 - kept) * meanVariance,
      slope,
      level: Math.max(0, years - slope) * meanVariance,
    }
  }

  protected expectedVariance(factor: number, years: number): number {
    const { variance, meanVariance, reversion } = this.parameters[factor]
    return meanVariance + (variance - meanVariance) * Math.exp(-reversion * years)
  }

  volLevel(factor: number): number {
    const { variance, meanVariance } = this.parameters[factor]
    return Math.sqrt(Math.min(variance, meanVariance))
  }

  protected override volScaled(factor: number, multiple: number): Partial<ParametersOf<Type>> {
    const { variance, meanVariance } = this.parameters[factor]
    return { variance: variance * multiple ** 2, meanVariance: meanVariance * multiple ** 2 }
  }

  protected volBumped(factor: number, change: number): Partial<ParametersOf<Type>> {
    const bumped = (variance: number): number => (Math.sqrt(variance) + change) ** 2
    const { variance, meanVariance } = this.parameters[factor]
    return { variance: bumped(variance), meanVariance: bumped(meanVariance) }
  }

  protected driftedVol(factor: number, vol: number, push: number, years: number): number {
    const { reversion, meanVariance } = this.parameters[factor]
    const span = this.varianceDrift(factor, years).slope
    return Math.sqrt(Math.max(0, vol ** 2 + (reversion * (meanVariance - vol ** 2) + push * vol) * span))
  }

  protected volatilityProcess(factor: number): VolatilityProcess {
    const { variance, meanVariance, reversion, volOfVol } = this.parameters[factor]
    return {
      startVol: Math.sqrt(variance),
      startState: variance,
      bindEuler:
        ({ width }, { out, state, shock }) =>
        (years) =>
          kernels.hestonStep(out, state, shock, meanVariance, reversion, volOfVol, years, width),
      bindSecondOrder(workspace, { out, state, shock, stride, noise }) {
        const table = tables.get(workspace) ?? workspace.vectorOf(truncatedSquareTable())
        tables.set(workspace, table)
        const [{ cells, cellsPerUnit }, { width }] = [SQUARE_TABLE, workspace]
        const mixed = noise ? workspace.row().address : shock
        const law = [table.address, cells, cellsPerUnit, meanVariance, reversion, volOfVol] as const
        return (years) => {
          if (noise !== undefined)
            kernels.hestonCrossLoadings(out, stride, state, shock, noise, mixed, ...law, years, width)
          kernels.hestonQuadraticStep(out, stride, state, mixed, ...law, years, width)
        }
      },
    }
  }
}

/** By reversion, and by noise, which moves the variance by its own size in v / volOfVol^2 years. */
function turnover(
  { variance, meanVariance, reversion, volOfVol }: ParametersOf<Type>,
  years: number,
): number {
  const average = meanVariance + ((variance - meanVariance) * memoryOf(reversion, years)) / years
  return years * (reversion + (average > 0 ? volOfVol ** 2 / average : 0))
}

export const hestonModule: ModelModule<Type> = {
  timeGrid: ({ stepsPerYear, factors }, contract) =>
    volatilityGrid(contract, stepsPerYear, (years) =>
      Math.max(...contract.underlyings.map((name) => turnover(factors[name], years))),
    ),
  dynamics: (inputs) => new HestonDynamics(inputs),
  properties: ({ variance, meanVariance, reversion, volOfVol }) => ({
    startingVol: Math.sqrt(variance),
    longRunVol: Math.sqrt(reversion > 0 ? meanVariance : variance),
    feller: { drift: 2 * reversion * meanVariance, diffusion: volOfVol ** 2 },
  }),
}
