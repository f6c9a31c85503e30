import { yearsTo } from '../dates/day-count'
import type { Market } from './market'
import { MODELS, type ModelType } from './models/registry'
import { parameterTerms } from './models/terms'
import { factorsOf } from './products/factors'
import { fixedMaturityReason, withMaturity } from './products/maturity'
import type { AnyMarket, SpotLookUp, SweepTerm } from './products/product'
import { productOf, type Trade } from './products/registry'
import { fixedStrikeReason } from './products/terms'
import type { SweptParameter } from './swept-parameters'

export interface SweepChoice {
  parameter: SweptParameter
  /** The factors that have this parameter. Absent when it belongs to none. */
  factors?: string[]
}

/** Why a study cannot move the trade's strike or maturity, as a clause that begins with its name. */
export function fixedTermReason(trade: Trade, parameter: SweptParameter): string | undefined {
  const reasons: Partial<Record<SweptParameter, string>> = {
    strike: fixedStrikeReason(trade),
    maturity: fixedMaturityReason(trade),
  }
  return reasons[parameter] && `"${trade.name}" ${reasons[parameter]}`
}

/** Every term of a trade that a sweep can move. */
export function sweepTermsOf(
  trade: Trade,
  market: AnyMarket,
  spot: SpotLookUp = () => NaN,
): SweepTerm<Trade>[] {
  const strike: SweepTerm<Trade> = {
    parameter: 'strike',
    value: () => trade.strike,
    set: (value) => ({ ...trade, strike: value }) as Trade,
  }
  const maturity: SweepTerm<Trade> = {
    parameter: 'maturity',
    value: () => yearsTo(trade.maturity ?? 0, market.date),
    set: (value) => withMaturity(trade, value, market),
  }
  const own = productOf(trade).sweepTerms?.(trade, spot, market) ?? []
  return [
    ...(fixedStrikeReason(trade) ? [] : [strike]),
    ...(fixedMaturityReason(trade) ? [] : [maturity]),
    ...own,
  ]
}

/** Everything that a trade's price under a model depends on, and so that a sweep can move. */
export function sweptParameters(trade: Trade, modelType: ModelType, market: Market): SweepChoice[] {
  const namesIn = (list: { name: string }[]): string[] => list.map(({ name }) => name)
  const factors = namesIn(factorsOf(trade, { factors: [...market.assets, ...market.currencies] }))
  const among = (list: { name: string }[]): string[] => namesIn(list).filter((name) => factors.includes(name))
  const choices: SweepChoice[] = [
    ...sweepTermsOf(trade, market).map(({ parameter, factors }) => ({
      parameter,
      ...(factors && { factors }),
    })),
    { parameter: 'spot', factors },
    { parameter: 'rate' },
    { parameter: 'dividendYield', factors: among(market.assets.filter(({ forwards }) => !forwards)) },
    { parameter: 'foreignRate', factors: among(market.currencies) },
    ...parameterTerms(modelType).map(({ key }) => ({ parameter: key, factors })),
    { parameter: 'correlation', factors: factors.length > 1 ? factors : [] },
  ]
  if (MODELS[modelType].hasTimeStep) choices.push({ parameter: 'stepsPerYear' })
  return choices.filter((choice) => choice.factors?.length !== 0)
}
