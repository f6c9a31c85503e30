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
