import { warningFields, warningsOf, type WarningFields } from '../base/warnings'
import { resolveWith } from '../calibration/resolve-with'
import { FORMAT_VERSION } from '../schema/analysis'
import type { Market } from '../schema/market'
import type { Model } from '../schema/models/registry'
import { parseAnalysis } from '../schema/parse'
import { factorsOf } from '../schema/products/factors'
import { productOf, type Trade } from '../schema/products/registry'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import { sweepTermsOf } from '../schema/sweep-choices'
import type { SweptParameter } from '../schema/swept-parameters'

/** One trade with all that its price depends on. */
export interface SweptTrade {
  market: ResolvedMarket
  model: ResolvedModel
  trade: Trade
}

/** A parameter, and the factors whose parameter it is. */
export interface SweptFactors {
  parameter: SweptParameter
  factors: string[]
}

function varyTrade(
  { trade, market }: SweptTrade,
  { parameter, factors }: SweptFactors,
  value: number,
): Trade {
  const term = sweepTermsOf(trade, market).find((candidate) => candidate.parameter === parameter)
  const varied = term?.set(value, factors) ?? trade
  return productOf(varied).withMarketTermsFixed?.(varied, market) ?? varied
}

function varyMarket(market: ResolvedMarket, { parameter, factors }: SweptFactors, value: number): Market {
  const pick = (own: SweptParameter, name: string, old: number): number =>
    parameter === own && factors.includes(name) ? value : old
  return {
    date: market.date,
    currency: market.currency,
    rate: parameter === 'rate' ? value : market.rate,
    assets: market.factors
      .filter(({ kind }) => kind === 'asset')
      .map(({ name, spot, currency, yield: paid }) => ({
        name,
        currency,
        spot: pick('spot', name, spot),
        dividendYield: pick('dividendYield', name, paid),
      })),
    currencies: market.factors
      .filter(({ kind }) => kind === 'currency')
      .map(({ name, spot, yield: paid }) => ({
        name,
        spot: pick('spot', name, spot),
        rate: pick('foreignRate', name, paid),
      })),
  }
}

/** The model on the trade's factors alone, so that a correlation is not refused for a factor that plays no part. */
function varyModel(
  { market, model, trade }: SweptTrade,
  { parameter, factors }: SweptFactors,
  value: number,
): Model {
  const used = new Set(factorsOf(trade, market).map(({ name }) => name))
  const parameters = Object.entries<object>(model.factors)
    .filter(([name]) => used.has(name))
    .map(([name, own]) => [
      name,
      parameter in own && factors.includes(name) ? { ...own, [parameter]: value } : own,
    ])
  const { names: all = [], matrix = [] } = model.correlation ?? {}
  const names = all.filter((name) => used.has(name))
  const entry = (a: string, b: string): number =>
    parameter === 'correlation' && a !== b && factors.includes(a) && factors.includes(b)
      ? value
      : matrix[all.indexOf(a)][all.indexOf(b)]
  return {
    name: model.name,
    type: model.type,
    factors: Object.fromEntries(parameters),
    correlation:
      names.length > 1 ? { names, matrix: names.map((a) => names.map((b) => entry(a, b))) } : undefined,
    ...('stepsPerYear' in model && {
      stepsPerYear: parameter === 'stepsPerYear' ? value : model.stepsPerYear,
    }),
  } as Model
}

/**
 * The trade, market and model with one parameter changed and every other held at its resolved value. The change passes the
 * checks that a typed analysis does, so an impossible value raises an `InputError`.
 */
export function vary(swept: SweptTrade, parameter: SweptFactors, value: number): SweptTrade & WarningFields {
  const trade = varyTrade(swept, parameter, value)
  const analysis = parseAnalysis({
    version: FORMAT_VERSION,
    market: varyMarket(swept.market, parameter, value),
    models: [varyModel({ ...swept, trade }, parameter, value)],
    trades: [trade],
  })
  const { market, models } = resolveWith(analysis)
  return { market, model: models[0], trade: analysis.trades[0], ...warningFields(warningsOf(models[0])) }
}
