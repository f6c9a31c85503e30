import type { Market } from './market'
import { parameterSchemas, type ModelType } from './models/registry'
import { factorsOf } from './products/factors'
import type { Trade } from './products/registry'
import type { SweptParameter } from './studies/swept-parameter'

/** Each parameter in the desk's words, and whether the desk quotes it in percent. */
export const SWEPT_LABELS: Record<SweptParameter, { label: string; percent?: boolean }> = {
  spot: { label: 'Spot' },
  dividendYield: { label: 'Dividend yield', percent: true },
  rate: { label: 'Domestic rate', percent: true },
  foreignRate: { label: 'Foreign rate', percent: true },
  strike: { label: 'Strike' },
  assetStrike: { label: 'Asset strike' },
  maturity: { label: 'Maturity in years' },
  weight: { label: 'Weight' },
  fixedRate: { label: 'Agreed exchange rate' },
  lowerBarrier: { label: 'Lower barrier' },
  upperBarrier: { label: 'Upper barrier' },
  observations: { label: 'Barrier observations' },
  fixings: { label: 'Number of fixings' },
  correlation: { label: 'Correlation' },
  stepsPerYear: { label: 'Steps a year' },
  vol: { label: 'Volatility', percent: true },
  omega: { label: 'Omega' },
  alpha: { label: 'Alpha' },
  beta: { label: 'Beta' },
  leverage: { label: 'Leverage' },
  riskPremium: { label: 'Risk premium' },
  variance: { label: 'Starting variance' },
  sign: { label: 'Sign effect' },
  size: { label: 'Size effect' },
  meanVariance: { label: 'Mean variance' },
  reversion: { label: 'Mean reversion' },
  volOfVol: { label: 'Volatility of volatility', percent: true },
  spotVolCorrelation: { label: 'Spot-volatility correlation' },
  drift: { label: 'Volatility drift', percent: true },
}

export interface SweepChoice {
  parameter: SweptParameter
  /** The factors that have this parameter. Absent when it belongs to none. */
  factors?: string[]
}

function termsOf(trade: Trade): SweepChoice[] {
  const barrier = trade.type === 'quanto' ? trade.barrier : undefined
  const has: Partial<Record<SweptParameter, boolean>> = {
    strike: trade.strike !== undefined,
    maturity: true,
    fixedRate: trade.type === 'quanto' && trade.style === 'fixed-rate',
    lowerBarrier: barrier?.lower !== undefined,
    upperBarrier: barrier?.upper !== undefined,
    observations: barrier !== undefined,
    fixings: trade.type === 'asian' && typeof trade.fixings === 'number',
  }
  const terms: SweepChoice[] = (Object.keys(has) as SweptParameter[])
    .filter((parameter) => has[parameter])
    .map((parameter) => ({ parameter }))
  if (trade.type === 'basket') terms.push({ parameter: 'weight', factors: Object.keys(trade.weights) })
  if (trade.type === 'rainbow' && trade.strikes)
    terms.push({ parameter: 'assetStrike', factors: trade.assets })
  return terms
}

/** Everything that a trade's price under a model depends on, and so that a sweep can move. */
export function sweptParameters(trade: Trade, modelType: ModelType, market: Market): SweepChoice[] {
  const namesIn = (list: { name: string }[]): string[] => list.map(({ name }) => name)
  const factors = namesIn(factorsOf(trade, { factors: [...market.assets, ...market.currencies] }))
  const among = (list: { name: string }[]): string[] => namesIn(list).filter((name) => factors.includes(name))
  const modelParameters = Object.keys(parameterSchemas[modelType].shape) as SweptParameter[]
  const choices: SweepChoice[] = [
    ...termsOf(trade),
    { parameter: 'spot', factors },
    { parameter: 'rate' },
    { parameter: 'dividendYield', factors: among(market.assets) },
    { parameter: 'foreignRate', factors: among(market.currencies) },
    ...modelParameters.map((parameter) => ({ parameter, factors })),
    { parameter: 'correlation', factors: factors.length > 1 ? factors : [] },
  ]
  if (modelType === 'heston' || modelType === 'hull-white') choices.push({ parameter: 'stepsPerYear' })
  return choices.filter((choice) => choice.factors?.length !== 0)
}
