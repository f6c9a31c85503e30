import { TRADING_DAYS } from '../../dates/day-count'
import { normalCdf } from '../../numerics/normal'
import type { ParametersOf } from '../../schema/models/registry'

/** The mean of |z| for a standard normal z. */
export const MEAN_ABSOLUTE = Math.sqrt(2 / Math.PI)

export type GarchType = 'ngarch' | 'egarch'
type Dynamics<T extends GarchType> = Omit<ParametersOf<T>, 'variance'>

/** One factor's variance recursion, whatever variance it starts from. */
export type Garch = ({ type: 'ngarch' } & Dynamics<'ngarch'>) | ({ type: 'egarch' } & Dynamics<'egarch'>)

/** `parameters` holds every parameter of the type but perhaps `variance`. */
export function garchOf(type: GarchType, parameters: Record<string, number>): Garch {
  return { ...parameters, type } as Garch
}

/**
 * The share of a variance shock that is left after a day; the variance is explosive from 1 up. The shock is centred
 * on minus `shift`: zero under the physical measure, and the risk premium plus the quanto term for pricing.
 */
export function persistenceOf(garch: Garch, shift = 0): number {
  if (garch.type === 'egarch') return Math.abs(garch.beta)
  return garch.alpha * (1 + (garch.leverage + shift) ** 2) + garch.beta
}

/** The daily variance that a model starts from when none is given. An explosive model has none. */
export function defaultVariance(garch: Garch): number | undefined {
  const persistence = persistenceOf(garch)
  if (persistence >= 1) return undefined
  return garch.type === 'ngarch' ? garch.omega / (1 - persistence) : Math.exp(garch.omega / (1 - garch.beta))
}

/** ln E exp(a z + b (|z| - E|z|)) for a standard normal z. */
function logShockMean(a: number, b: number): number {
  const half = (slope: number): number => Math.exp(slope ** 2 / 2) * normalCdf(slope)
  return Math.log(half(b + a) + half(b - a)) - b * MEAN_ABSOLUTE
}

/**
 * The mean daily variance under the physical measure. For EGARCH, exp(omega / (1 - beta)) is only the geometric
 * mean, and each past shock multiplies it by a factor of its own.
 */
function longRunVariance(garch: Garch): number | undefined {
  const level = defaultVariance(garch)
  if (level === undefined || garch.type === 'ngarch') return level
  const { beta, sign, size } = garch
  let logFactor = 0
  let weight = 1
  for (let day = 0; day < 100_000 && Math.abs(weight) > 1e-4; day++, weight *= beta) {
    logFactor += logShockMean(weight * sign, weight * size)
  }
  // The remaining shocks count so little that their variance alone matters.
  const shockVariance = sign ** 2 + size ** 2 * (1 - MEAN_ABSOLUTE ** 2)
  const mean = level * Math.exp(logFactor + (weight ** 2 * shockVariance) / (2 * (1 - beta ** 2)))
  return Number.isFinite(mean) ? mean : undefined
}

/** The annual volatility of the mean daily variance. An explosive model has none. */
export function longRunVol(garch: Garch): number | undefined {
  const variance = longRunVariance(garch)
  return variance && Math.sqrt(variance * TRADING_DAYS)
}
