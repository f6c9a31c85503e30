import { warning, warningFields, warningsOf, type Warning, type WarningFields } from '../base/warnings'
import { listed } from '../base/wording'
import { resolveWith } from '../calibration/resolve-with'
import { FORMAT_VERSION } from '../schema/analysis'
import type { Asset, Market, Rate } from '../schema/market'
import type { ParameterValues } from '../schema/models/parameter-values'
import { MODELS, type Model } from '../schema/models/registry'
import { parseAnalysis } from '../schema/parse'
import { factorsOf } from '../schema/products/factors'
import { productOf, type Trade } from '../schema/products/registry'
import { requireFactor, type Factor, type ResolvedMarket } from '../schema/resolved-market'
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

/** A swept rate is flat, in place of any curve. Quoted forwards move in proportion to a swept spot. */
function varyMarket(market: ResolvedMarket, { parameter, factors }: SweptFactors, value: number): Market {
  const moves = (own: SweptParameter, name: string): boolean => parameter === own && factors.includes(name)
  const rateOf = (rate: number, zero: ResolvedMarket['curve']): Rate => (zero ? { zero } : rate)
  const assetOf = ({ name, spot: old, currency, yield: paid, dividends, forwards }: Factor): Asset => {
    const spot = moves('spot', name) ? value : old
    if (!forwards)
      return { name, currency, spot, dividends, dividendYield: moves('dividendYield', name) ? value : paid }
    const scaled = forwards.map(({ time, price }) => ({ time, price: (price * spot) / old }))
    return { name, currency, spot, forwards: scaled.length > 0 ? scaled : 'flat' }
  }
  return {
    date: market.date,
    currency: market.currency,
    calendar: market.calendar,
    holidays: market.holidays,
    rate: parameter === 'rate' ? value : rateOf(market.rate, market.curve),
    assets: market.factors.filter(({ kind }) => kind === 'asset').map(assetOf),
    currencies: market.factors
      .filter(({ kind }) => kind === 'currency')
      .map(({ name, spot, yield: paid, curve }) => ({
        name,
        spot: moves('spot', name) ? value : spot,
        rate: moves('foreignRate', name) ? value : rateOf(paid, curve),
      })),
  }
}

/** Says so where one swept number stands in for a whole term structure or smile. */
function replacedStructures({ market, model }: SweptTrade, { parameter, factors }: SweptFactors): Warning[] {
  const has = (name: string, key: string): boolean =>
    Array.isArray((model.factors[name] as ParameterValues | undefined)?.[key])
  const replaced: Partial<Record<SweptParameter, string[]>> = {
    rate: market.curve ? ['the domestic curve'] : [],
    foreignRate: factors
      .filter((name) => requireFactor(market, name).curve)
      .map((name) => `the ${name} curve`),
    vol: factors.filter((name) => has(name, 'vol')).map((name) => `the volatilities by term of ${name}`),
    curvature: factors.filter((name) => has(name, 'surface')).map((name) => `the fitted smile of ${name}`),
  }
  const names = replaced[parameter] ?? []
  return names.length > 0
    ? [warning('structure-replaced', `The swept value takes the place of ${listed(names)}.`)]
    : []
}

/** The model on the trade's factors alone, so that a correlation is not refused for a factor that plays no part. */
function varyModel(
  { market, model, trade }: SweptTrade,
  { parameter, factors }: SweptFactors,
  value: number,
): Model {
  const used = new Set(factorsOf(trade, market).map(({ name }) => name))
  const isModelParameter = parameter in MODELS[model.type].terms
  const parameters = Object.entries<object>(model.factors)
    .filter(([name]) => used.has(name))
    .map(([name, own]) => [
      name,
      isModelParameter && factors.includes(name) ? { ...own, [parameter]: value } : own,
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
    ...('coupling' in model && { coupling: model.coupling }),
    ...(MODELS[model.type].hasTimeStep && {
      stepsPerYear:
        parameter === 'stepsPerYear' ? value : 'stepsPerYear' in model ? model.stepsPerYear : undefined,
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
  return {
    market: { ...market, closes: swept.market.closes },
    model: models[0],
    trade: analysis.trades[0],
    ...warningFields([...replacedStructures(swept, parameter), ...warningsOf(models[0])]),
  }
}
