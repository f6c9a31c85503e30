// What the estimators ask of any model. A new model is registered in each of these.
import { listOf, sum } from '../base/collections'
import type { Block, Workspace } from '../kernels/workspace'
import { equalSteps, type Timeline } from '../sampling/construction'
import { createBlackScholesPaths, GaussianLaw } from './black-scholes'
import { createGarchPaths, varianceRecursion } from './garch'
import type { Paths } from './paths'
import {
  carryOf,
  isGarch,
  quantoCorrelation,
  stepLengths,
  type Setting,
  type SteppedSetting,
} from './setting'
import { createVolatilityPaths, driverCount, HULL_WHITE_CAP } from './stochastic-volatility'

export function timelineOf(setting: Setting): Timeline {
  if (setting.type === 'black-scholes') return new GaussianLaw(setting).timeline
  return equalSteps(
    setting.grid.steps,
    isGarch(setting) ? setting.factors.length : driverCount(setting, 'all'),
  )
}

export function createPaths(workspace: Workspace, setting: Setting, increments: Block): Paths {
  if (setting.type === 'black-scholes')
    return createBlackScholesPaths(workspace, new GaussianLaw(setting), increments)
  if (isGarch(setting)) return createGarchPaths(workspace, setting, increments)
  return createVolatilityPaths(workspace, setting, increments, 'all')
}

/** About the variance that a factor's log is expected to gain in each step. */
export function stepVariances(setting: SteppedSetting, i: number): number[] {
  const { steps, step } = setting.grid
  if (setting.type === 'heston') {
    const { variance, meanVariance, reversion } = setting.parameters[i]
    return stepLengths(setting.grid).map(
      (length, k) => (meanVariance + (variance - meanVariance) * Math.exp(-reversion * k * step)) * length,
    )
  }
  if (setting.type === 'hull-white') {
    const { vol, drift, volOfVol } = setting.parameters[i]
    const highest = HULL_WHITE_CAP ** 2
    const growth = 2 * drift + volOfVol ** 2
    return stepLengths(setting.grid).map((length, k) =>
      vol === 0 ? 0 : Math.min(highest, vol ** 2 * Math.exp(growth * k * step)) * length,
    )
  }
  const { intercept, persistence } = varianceRecursion(setting, i)
  const variances = [setting.parameters[i].variance]
  for (let day = 1; day < steps; day++)
    variances.push(Math.min(1e6, intercept + persistence * variances[day - 1]))
  return variances.slice(0, steps)
}

/** About the variance of a factor's log at the last observation. Zero only when it is exactly zero. */
export function totalVariance(setting: Setting, i: number): number {
  if (setting.type === 'black-scholes') return setting.parameters[i].vol ** 2 * (setting.times.at(-1) ?? 0)
  return sum(stepVariances(setting, i))
}

/** When each date is observed: under a stepped model, at its nearest step. */
export function observedTimes(setting: Setting): number[] {
  if (setting.type === 'black-scholes') return setting.times
  const { observedAt, step, elapsed = 0 } = setting.grid
  return observedAt.map((steps) => (steps === 0 ? 0 : steps * step - elapsed))
}

/** The log of each observation's mean. Exact, except for the quanto drift under a stepped model. */
export function logForwardsOf(setting: Setting): number[] {
  if (setting.type === 'black-scholes') return new GaussianLaw(setting).logForwards
  const times = observedTimes(setting)
  const last = times.at(-1) || 1
  const growth = listOf(setting.observed, (i) => {
    const { currency } = setting.factors[i]
    const covariance =
      currency === undefined ? 0 : Math.sqrt(totalVariance(setting, i) * totalVariance(setting, currency))
    return carryOf(setting, i) - (quantoCorrelation(setting, i) * covariance) / last
  })
  return times.flatMap((time) => growth.map((rate, i) => Math.log(setting.factors[i].spot) + rate * time))
}

export function forwardsAreExact(setting: Setting): boolean {
  return (
    setting.type === 'black-scholes' ||
    listOf(setting.observed, (i) => quantoCorrelation(setting, i)).every((value) => value === 0)
  )
}
