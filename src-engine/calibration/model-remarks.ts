import { formatNumber } from '../analysis/format'
import type { ParametersOf } from '../analysis/models'
import type { ModelUsed } from '../analysis/run-result'
import { TRADING_DAYS } from '../analysis/time'
import { defaultVariance, garchOf, persistenceOf, type GarchType } from './garch/long-run'
import { pairsOf } from './merge-correlation'
import { percent } from './remarks'
import type { Subject } from './resolve-market'

/** An annual volatility above this is more often a slip of units, or a bad tick, than a real one. */
const SUSPECT_VOL = 3

/** Feller's condition holds, and the variance never reaches zero, when `pull` is at least `noise`. */
export function fellerSides(heston: ParametersOf<'heston'>): { pull: number; noise: number } {
  return { pull: 2 * heston.reversion * heston.meanVariance, noise: heston.volOfVol ** 2 }
}

/** A GARCH factor's persistence under the pricing measure, with its currency's variance at the long-run level. */
export function pricingPersistence(
  model: ModelUsed,
  type: GarchType,
  name: string,
  currency?: string,
): number {
  const garch = garchOf(type, model.factors[name])
  const exchange = currency === undefined ? undefined : model.factors[currency]
  if (currency === undefined || !exchange) return persistenceOf(garch, garch.riskPremium)
  const variance = defaultVariance(garchOf(type, exchange)) ?? exchange.variance
  const quanto = (pairsOf(model.correlation)(name, currency) ?? 0) * Math.sqrt(variance)
  return persistenceOf(garch, garch.riskPremium + quanto)
}

/** The annual volatility that a factor starts from. */
export function startingVol({ type, factors }: ModelUsed, name: string): number {
  const { vol, variance } = factors[name]
  if (type === 'black-scholes' || type === 'hull-white') return vol
  return Math.sqrt(type === 'heston' ? variance : variance * TRADING_DAYS)
}

/** Adds to a model's notes and warnings what its final parameters imply, whether they were typed or fitted. */
export function remarkOnModel(model: ModelUsed, subjects: Subject[]): void {
  for (const { name, currency } of subjects.filter((subject) => subject.name in model.factors)) {
    const vol = startingVol(model, name)
    if (vol > SUSPECT_VOL) {
      model.warnings.push(
        `${name} starts from a volatility of ${percent(vol)} a year. Check the units and the data.`,
      )
    }
    if (model.type === 'ngarch' || model.type === 'egarch') {
      const persistence = pricingPersistence(model, model.type, name, currency)
      if (persistence < 1) continue
      model.warnings.push(
        `${name} is explosive under the pricing measure, with a persistence of ${formatNumber(persistence)}. Its variance has no long-run level, so prices at long maturities are unreliable.`,
      )
    } else if (model.type === 'heston') {
      const { pull, noise } = fellerSides(model.factors[name] as ParametersOf<'heston'>)
      if (pull >= noise) continue
      model.notes.push(
        `${name} fails Feller's condition: 2κθ = ${formatNumber(pull, 4)} is below ξ² = ${formatNumber(noise, 4)}. Its variance can reach zero, which the simulation allows for, at some cost in time-step bias.`,
      )
    }
  }
}
