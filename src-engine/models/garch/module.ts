import { InputError } from '../../base/errors'
import { formatNumber } from '../../base/format'
import { TRADING_DAYS } from '../../dates/day-count'
import type { ParametersOf } from '../../schema/models/registry'
import type { ModelModule, QuantoLink } from '../dynamics'
import { tradingDayGrid } from './trading-days'
import { defaultVariance, garchOf, longRunVol, persistenceOf, type GarchType } from './long-run'

/** The module of a GARCH model, which differs from the others only in its variance recursion. */
export function garchModule<T extends GarchType>(
  type: T,
  dynamics: ModelModule<T>['dynamics'],
): ModelModule<T> {
  const firstVariance = (parameters: ParametersOf<T>): number =>
    (parameters as ParametersOf<GarchType>).variance

  /** What the quanto adjustment adds to a foreign asset's shock, with its currency's variance at the long-run level. */
  const quantoShift = ({ parameters, correlation }: QuantoLink<T>): number =>
    correlation * Math.sqrt(defaultVariance(garchOf(type, parameters)) ?? firstVariance(parameters))

  return {
    timeGrid: (_model, contract, market) => tradingDayGrid(contract, market),
    dynamics,
    properties(parameters, currency) {
      const garch = garchOf(type, parameters)
      const shift = garch.riskPremium + (currency ? quantoShift(currency) : 0)
      return {
        startingVol: Math.sqrt(firstVariance(parameters) * TRADING_DAYS),
        longRunVol: longRunVol(garch),
        persistence: { physical: persistenceOf(garch), pricing: persistenceOf(garch, shift) },
      }
    },
    withDefaults(factor, given) {
      const parameters = given as Record<string, number>
      const garch = garchOf(type, parameters)
      const variance = parameters.variance ?? defaultVariance(garch)
      if (variance !== undefined) return { ...parameters, variance }
      throw new InputError(
        `${factor} has a persistence of ${formatNumber(persistenceOf(garch))}, so it is explosive and has no long-run variance to start from. Bring the persistence below 1, or type the first day's variance.`,
      )
    },
  }
}
