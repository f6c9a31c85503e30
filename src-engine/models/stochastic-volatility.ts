// Heston and Hull-White. Each factor's price shock is its leverage times its volatility's own shock, plus a rest.
import { kernels } from '../kernels/instance'
import { copy, fill, product } from '../kernels/vectors'
import type { Block, Workspace } from '../kernels/workspace'
import { cholesky, matrixOf, type Matrix } from '../numerics/matrix'
import { runSteps, type SteppedFactor, type SteppedPaths } from './paths'
import { carryOf, quantoCorrelation, stepLengths, type VolatilitySetting } from './setting'

export interface VolatilityPaths extends SteppedPaths {
  /** The step's standard normal shocks to each factor's volatility. */
  volShocks: Block
  /** The rest of each underlying's shock. Zero when only the volatilities are simulated. */
  restShocks: Block
}

/** The most that the Hull-White kernel lets a volatility count for. */
export const HULL_WHITE_CAP = 5

/** `volatilities` leaves the rest of the price shocks out, so that `logs` holds their means given the volatilities. */
export type Drivers = 'all' | 'volatilities'

export function driverCount(setting: VolatilitySetting, drivers: Drivers): number {
  return setting.factors.length + (drivers === 'all' ? setting.observed : 0)
}

/** The covariance of the rest of the price shocks, among the first `count` factors. */
export function restCovariance({ correlation, parameters }: VolatilitySetting, count: number): Matrix {
  return matrixOf(
    count,
    count,
    (i, j) => correlation[i][j] - (i === j ? parameters[i].spotVolCorrelation ** 2 : 0),
  )
}

/** How far, in deviations, the volatility's own shocks go on a path that runs against the estimate. */
const STRESS = 2.5

/**
 * The variance that a log price gains on such a path. A payoff's square weights the paths by the price's, which adds
 * twice the leverage to the shocks' drift: with a positive leverage the volatility can then run away.
 */
export function stressedVariance(setting: VolatilitySetting, i: number): number {
  const { steps, step } = setting.grid
  const { volOfVol, spotVolCorrelation } = setting.parameters[i]
  const push = (vol: number): number =>
    volOfVol * (STRESS / Math.sqrt(steps * step) + 2 * spotVolCorrelation * vol)
  const next = (vol: number): number => {
    if (setting.type === 'hull-white')
      return vol * Math.exp((setting.parameters[i].drift - volOfVol ** 2 / 2 + push(vol)) * step)
    const { reversion, meanVariance } = setting.parameters[i]
    return Math.sqrt(Math.max(0, vol ** 2 + (reversion * (meanVariance - vol ** 2) + push(vol) * vol) * step))
  }
  let vol = setting.type === 'heston' ? Math.sqrt(setting.parameters[i].variance) : setting.parameters[i].vol
  let total = 0
  for (let k = 0; k < steps; k++, vol = Math.min(next(vol), HULL_WHITE_CAP)) total += vol ** 2 * step
  return total
}

function bindVolatility(
  workspace: Workspace,
  setting: VolatilitySetting,
  paths: Omit<VolatilityPaths, 'simulate'>,
  i: number,
): SteppedFactor {
  const { width } = workspace
  const lengths = stepLengths(setting.grid)
  const vols = paths.vols.row(i)
  const states = workspace.row()
  const [vol, state, shock] = [vols, states, paths.volShocks.row(i)].map((row) => row.address)
  const startAt = (startVol: number, startState: number) => (): void => {
    fill(vols, startVol)
    fill(states, startState)
  }
  if (setting.type === 'heston') {
    const { variance, meanVariance, reversion, volOfVol } = setting.parameters[i]
    return {
      reset: startAt(Math.sqrt(variance), variance),
      advance: (step) =>
        kernels.hestonStep(vol, state, shock, meanVariance, reversion, volOfVol, lengths[step], width),
    }
  }
  const { vol: start, drift, volOfVol } = setting.parameters[i]
  return {
    reset: startAt(start, start),
    advance: (step) => kernels.hullWhiteStep(vol, state, shock, drift, volOfVol, lengths[step], width),
  }
}

function bindPrice(
  setting: VolatilitySetting,
  paths: Omit<VolatilityPaths, 'simulate'>,
  i: number,
): (step: number) => void {
  const { logPrices, vols, volShocks, restShocks } = paths
  const [logPrice, vol, volShock, restShock] = [logPrices, vols, volShocks, restShocks].map(
    (block) => block.row(i).address,
  )
  const fxVol = vols.row(setting.factors[i].currency ?? i).address
  const quanto = quantoCorrelation(setting, i)
  const carry = carryOf(setting, i)
  const leverage = setting.parameters[i].spotVolCorrelation
  const lengths = stepLengths(setting.grid)
  return (step) =>
    kernels.diffusionStep(
      logPrice,
      vol,
      volShock,
      restShock,
      fxVol,
      quanto,
      carry,
      leverage,
      lengths[step],
      vols.width,
    )
}

/** Each step takes an increment for each factor's volatility and then, for `all`, one for each underlying. */
export function createVolatilityPaths(
  workspace: Workspace,
  setting: VolatilitySetting,
  increments: Block,
  drivers: Drivers,
): VolatilityPaths {
  const { observed, factors, times, grid } = setting
  const state = {
    logs: workspace.block(times.length * observed),
    logPrices: workspace.block(observed),
    vols: workspace.block(factors.length),
    volShocks: workspace.block(factors.length),
    restShocks: workspace.block(observed),
  }
  const root = workspace.matrixOf(cholesky(restCovariance(setting, observed)))
  const volatilities = factors.map((_, i) => bindVolatility(workspace, setting, state, i))
  const prices = factors.slice(0, observed).map((_, i) => bindPrice(setting, state, i))
  const perStep = driverCount(setting, drivers)
  const steps = Array.from({ length: grid.steps }, (_, step) => ({
    own: increments.slice(step * perStep, factors.length).values,
    rest: increments.slice(step * perStep + factors.length, perStep - factors.length).values,
  }))
  return {
    ...state,
    simulate(beforeStep) {
      for (const volatility of volatilities) volatility.reset()
      runSteps(setting, state.logPrices, state.logs, (step) => {
        copy(state.volShocks.values, steps[step].own)
        if (drivers === 'all') product(state.restShocks.values, root, steps[step].rest, 'lower')
        beforeStep?.(step)
        for (const movePrice of prices) movePrice(step)
        for (const volatility of volatilities) volatility.advance(step)
      })
    },
  }
}
