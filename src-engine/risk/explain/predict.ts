// What a trade's Greeks at the start predict for the moves since: a Taylor series, to second order in each spot.
import { sum } from '../../base/collections'
import { dependentSum, scaled, type Estimate } from '../../base/estimate'
import { yearsTo } from '../../dates/day-count'
import { integratedRate, type InterestRates } from '../../market/forwards'
import { withModel, type PricingInputs } from '../../models/inputs'
import { dynamicsOf } from '../../models/registry'
import { pairsOf } from '../../schema/correlation'
import type { Factor } from '../../schema/resolved-market'
import type { Greeks, PillarGreeks } from '../../schema/results/row'
import type { PredictingGreek } from '../../schema/studies/explain'
import type { Valuation } from '../ageing'
import type { Valuations } from './valuations'

type ByFactor = Record<string, Estimate>

const factorIn = ({ market }: Valuation, name: string): Factor | undefined =>
  market.factors.find((factor) => factor.name === name)

const times = (greeks: ByFactor, move: (name: string) => number): Estimate[] =>
  Object.entries(greeks).map(([name, greek]) => scaled(greek, move(name)))

const timesPairs = (greeks: Record<string, ByFactor>, move: (a: string, b: string) => number): Estimate[] =>
  Object.entries(greeks).flatMap(([a, row]) => times(row, (b) => move(a, b)))

/** By pillar where there is a curve, and otherwise by the zero rate to the payment. */
function rateTerms(
  [before, after]: InterestRates[],
  total: Estimate | undefined,
  byPillar: PillarGreeks | undefined,
  payment: number,
): Estimate[] {
  const [old, now] = [before, after].map(integratedRate)
  const move = (years: number): number => (years > 0 ? (now(years) - old(years)) / years : 0)
  return (
    byPillar?.map((pillar) => scaled(pillar, move(pillar.time))) ??
    (total ? [scaled(total, move(payment))] : [])
  )
}

/** The change in a factor's root mean square volatility up to the trade's last observation. */
function volMove(base: PricingInputs, { time, rates }: Valuations, name: string): number {
  const index = base.market.factors.findIndex((factor) => factor.name === name)
  const horizon = base.contract.times.at(-1) ?? 0
  const [before, after] = [time, rates].map(({ model }) => model.factors[name])
  if (index < 0 || horizon === 0 || !before || !after) return 0
  const volUnder = (own: typeof before): number => {
    const parameters = base.model.parameters.map((old, i) => (i === index ? own : old))
    return Math.sqrt(dynamicsOf(withModel(base, { parameters })).totalVariance(index) / horizon)
  }
  return volUnder(after) - volUnder(before)
}

/** For one unit. `base` is what the Greeks were taken from. A Greek that is absent predicts nothing. */
export function predictions(
  greeks: Greeks,
  base: PricingInputs,
  valuations: Valuations,
): Record<PredictingGreek, Estimate> {
  const { start, time, rates: end } = valuations
  const { payment } = base.contract
  const spotMove = (name: string): number => {
    const [old, now] = [start, end].map((valuation) => factorIn(valuation, name))
    return old && now ? now.spot - old.spot : 0
  }
  const [oldPairs, newPairs] = [start, end].map(({ model }) => pairsOf(model.correlation))
  const correlationMove = (a: string, b: string): number =>
    (newPairs(a, b) ?? NaN) - (oldPairs(a, b) ?? NaN) || 0
  const names = base.market.factors.map(({ name }) => name)
  const moves = names.flatMap((a, i) => names.slice(i + 1).map((b) => correlationMove(a, b)))
  const byPair = timesPairs(greeks.correlation, correlationMove)
  const foreignRates = Object.entries(greeks.foreignRho).flatMap(([name, total]) => {
    const [old, now] = [time, end].map((valuation) => factorIn(valuation, name))
    if (!old || !now) return []
    const curves = [old, now].map((factor) => ({ rate: factor.yield, curve: factor.curve }))
    return rateTerms(curves, total, greeks.foreignRhoByPillar?.[name], payment)
  })
  return {
    theta: dependentSum(
      greeks.theta ? [scaled(greeks.theta, yearsTo(end.market.date, start.market.date))] : [],
    ),
    delta: dependentSum(times(greeks.delta, spotMove)),
    gamma: dependentSum(times(greeks.gamma, (name) => spotMove(name) ** 2 / 2)),
    vega: dependentSum(times(greeks.vega, (name) => volMove(base, valuations, name))),
    correlation: dependentSum(
      byPair.length === 0 && greeks.allCorrelations && moves.length > 0
        ? [scaled(greeks.allCorrelations, sum(moves) / moves.length)]
        : byPair,
    ),
    rho: dependentSum([
      ...rateTerms([time.market, end.market], greeks.rho, greeks.rhoByPillar, payment),
      ...foreignRates,
    ]),
  }
}
