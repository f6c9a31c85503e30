// Settings that differ from a base in one respect, for Greeks and scenarios. Undefined means that no such model exists.
import { TRADING_DAYS } from '../dates/day-count'
import { symmetricEigen } from '../numerics/matrix'
import { totalVariance } from './models'
import {
  hasStochasticVolatility,
  stepLengths,
  type GarchSetting,
  type Setting,
  type SettingFactor,
  type SteppedSetting,
} from './setting'
import { restCovariance } from './stochastic-volatility'

function withFactor(setting: Setting, i: number, change: Partial<SettingFactor>): Setting {
  return {
    ...setting,
    factors: setting.factors.map((factor, k) => (k === i ? { ...factor, ...change } : factor)),
  }
}

function withParameters<S extends Setting>(
  setting: S,
  i: number,
  change: Partial<S['parameters'][number]>,
): S {
  return {
    ...setting,
    parameters: setting.parameters.map((old, k) => (k === i ? { ...old, ...change } : old)),
  }
}

export function shiftSpot(setting: Setting, i: number, change: number): Setting | undefined {
  const spot = setting.factors[i].spot + change
  return spot > 0 ? withFactor(setting, i, { spot }) : undefined
}

export function shiftYield(setting: Setting, i: number, change: number): Setting {
  return withFactor(setting, i, { yield: setting.factors[i].yield + change })
}

export function shiftRate(setting: Setting, change: number): Setting {
  return { ...setting, rate: setting.rate + change }
}

function averageVol(setting: GarchSetting, i: number): number {
  const { steps } = setting.grid
  return Math.sqrt(
    TRADING_DAYS * (steps === 0 ? setting.parameters[i].variance : totalVariance(setting, i) / steps),
  )
}

/** The annual volatility that `shiftVol` moves: the lower one, where it moves two. */
export function volLevel(setting: Setting, i: number): number {
  if (setting.type === 'black-scholes' || setting.type === 'hull-white') return setting.parameters[i].vol
  if (setting.type !== 'heston') return averageVol(setting, i)
  return Math.sqrt(Math.min(setting.parameters[i].variance, setting.parameters[i].meanVariance))
}

/** Adds to a factor's annual volatility, in the sense that `VEGA_MEANING` gives for each model. */
export function shiftVol(setting: Setting, i: number, change: number): Setting | undefined {
  const level = volLevel(setting, i)
  if (level + change < 0) return undefined
  if (setting.type === 'black-scholes' || setting.type === 'hull-white')
    return withParameters(setting, i, { vol: level + change })
  if (setting.type === 'heston') {
    const shifted = (variance: number): number => (Math.sqrt(variance) + change) ** 2
    const { variance, meanVariance } = setting.parameters[i]
    return withParameters(setting, i, { variance: shifted(variance), meanVariance: shifted(meanVariance) })
  }
  const scale = (1 + change / level) ** 2
  if (scale === 0) return undefined
  const { omega, beta, variance } = setting.parameters[i]
  const scaledOmega = setting.type === 'ngarch' ? omega * scale : omega + (1 - beta) * Math.log(scale)
  return withParameters(setting, i, { omega: scaledOmega, variance: variance * scale })
}

/** Adds to the correlation of the pairs that `moves` picks. */
export function shiftCorrelation(
  setting: Setting,
  moves: (i: number, j: number) => boolean,
  change: number,
): Setting | undefined {
  const correlation = setting.correlation.map((row, i) =>
    row.map((value, j) => (i !== j && moves(Math.min(i, j), Math.max(i, j)) ? value + change : value)),
  )
  const shifted = { ...setting, correlation }
  const covariance = hasStochasticVolatility(shifted)
    ? restCovariance(shifted, correlation.length)
    : correlation
  return Math.min(...symmetricEigen(covariance).values) >= -1e-12 ? shifted : undefined
}

/**
 * Lets time pass, with every spot and volatility held. A fixing that is today's stays so. Heston and Hull-White keep
 * their number of steps and shorten them, so that the same normals drive both settings.
 */
export function shiftTime(
  setting: Setting<'black-scholes' | 'heston' | 'hull-white'>,
  years: number,
): Setting | undefined {
  const times = setting.times.map((time) => (time === 0 ? 0 : time - years))
  const payment = setting.payment - years
  if (payment < 0 || times.some((time) => time < 0)) return undefined
  if (setting.type === 'black-scholes') return { ...setting, times, payment }
  const grid = { ...setting.grid, elapsed: years }
  return stepLengths(grid).some((length) => length <= 0) ? undefined : { ...setting, times, payment, grid }
}

/** The next trading day, with the same spots and variances. */
export function dayLater(setting: GarchSetting): GarchSetting {
  const { steps, step, observedAt } = setting.grid
  const earlier = (count: number): number => Math.max(0, count - 1)
  return {
    ...setting,
    times: setting.times.map((time) => Math.max(0, time - step)),
    payment: setting.payment - step,
    grid: { step, steps: earlier(steps), observedAt: observedAt.map(earlier) },
  }
}

/** The same contract on steps `factor` times as long. Every date must still fall on a step. */
export function withStepsScaled<S extends SteppedSetting>(setting: S, factor: number): S {
  const { steps, step, observedAt } = setting.grid
  return {
    ...setting,
    grid: {
      steps: steps / factor,
      step: step * factor,
      observedAt: observedAt.map((count) => count / factor),
    },
  }
}
