import { TRADING_DAYS } from '../dates/day-count'
import type { MarketFactor } from '../market/resolve'
import { defaultVariance, garchOf, longRunVol, persistenceOf, type GarchType } from '../models/garch/long-run'
import { pairsOf } from '../schema/correlation'
import type { FactorProperties } from '../schema/results/fit'
import type { ModelParameters } from '../schema/results/run-result'

/** What the quanto drift adds to a foreign asset's shock, with its currency's variance at the long-run level. */
function quantoShift(model: ModelParameters, type: GarchType, { name, currency }: MarketFactor): number {
  if (currency === undefined || !(currency in model.factors)) return 0
  const exchange = model.factors[currency]
  const variance = defaultVariance(garchOf(type, exchange)) ?? exchange.variance
  return (pairsOf(model.correlation)(name, currency) ?? 0) * Math.sqrt(variance)
}

function factorProperties(model: ModelParameters, subject: MarketFactor): FactorProperties {
  const { type } = model
  const parameters = model.factors[subject.name]
  if (type === 'black-scholes' || type === 'hull-white') return { startingVol: parameters.vol }
  if (type === 'heston') {
    const { variance, meanVariance, reversion, volOfVol } = parameters
    return {
      startingVol: Math.sqrt(variance),
      longRunVol: Math.sqrt(reversion > 0 ? meanVariance : variance),
      feller: { pull: 2 * reversion * meanVariance, noise: volOfVol ** 2 },
    }
  }
  const garch = garchOf(type, parameters)
  const shift = garch.riskPremium + quantoShift(model, type, subject)
  return {
    startingVol: Math.sqrt(parameters.variance * TRADING_DAYS),
    longRunVol: longRunVol(garch),
    persistence: { physical: persistenceOf(garch), pricing: persistenceOf(garch, shift) },
  }
}

/** What the final parameters imply, whether typed or fitted, for each factor that the model covers. */
export function propertiesOf(
  model: ModelParameters,
  subjects: MarketFactor[],
): Record<string, FactorProperties> {
  const covered = subjects.filter(({ name }) => name in model.factors)
  return Object.fromEntries(covered.map((subject) => [subject.name, factorProperties(model, subject)]))
}
