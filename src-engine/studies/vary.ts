import { resolveAnalysis } from '../calibration/resolve'
import { yearsTo, type Time } from '../dates/day-count'
import { FORMAT_VERSION } from '../schema/analysis'
import type { Market } from '../schema/market'
import type { Model } from '../schema/models/registry'
import { parseAnalysis } from '../schema/parse'
import { factorsOf } from '../schema/products/factors'
import type { Trade } from '../schema/products/registry'
import type { ResolvedMarket, ResolvedModel } from '../schema/resolved'
import type { SweptParameter } from '../schema/studies/swept-parameter'

/** One trade with all that its price depends on. */
export interface Setting {
  market: ResolvedMarket
  model: ResolvedModel
  trade: Trade
}

/** A parameter, and the factors whose parameter it is. */
export interface Knob {
  parameter: SweptParameter
  factors: string[]
}

/** The trade at another maturity. An Asian's listed fixings keep their places in proportion. */
export function withMaturity(trade: Trade, maturity: Time, date: string | undefined): Trade {
  if (trade.type !== 'asian' || typeof trade.fixings === 'number') return { ...trade, maturity }
  const years = yearsTo(maturity, date)
  const before = yearsTo(trade.maturity, date)
  const fixings = trade.fixings.map((fixing) => (before === 0 ? 0 : (yearsTo(fixing, date) / before) * years))
  return { ...trade, maturity, fixings }
}

export function stretchNotes(trade: Trade): string[] {
  const hasList = trade.type === 'asian' && typeof trade.fixings !== 'number'
  return hasList ? ['The future fixings stretch in proportion to the maturity.'] : []
}

function varyTrade({ trade, market }: Setting, { parameter, factors }: Knob, value: number): Trade {
  if (parameter === 'maturity') return withMaturity(trade, value, market.date)
  if (parameter === 'strike') return { ...trade, strike: value }
  if (trade.type === 'asian' && parameter === 'fixings') return { ...trade, fixings: value }
  if (trade.type === 'basket' && parameter === 'weight') {
    return {
      ...trade,
      weights: { ...trade.weights, ...Object.fromEntries(factors.map((name) => [name, value])) },
    }
  }
  if (trade.type === 'rainbow' && parameter === 'assetStrike') {
    return {
      ...trade,
      strikes: trade.strikes?.map((old, i) => (factors.includes(trade.assets[i]) ? value : old)),
    }
  }
  if (trade.type !== 'quanto') return trade
  if (parameter === 'fixedRate') return { ...trade, fixedRate: value }
  const { barrier } = trade
  if (barrier && parameter === 'lowerBarrier') return { ...trade, barrier: { ...barrier, lower: value } }
  if (barrier && parameter === 'upperBarrier') return { ...trade, barrier: { ...barrier, upper: value } }
  if (barrier && parameter === 'observations')
    return { ...trade, barrier: { ...barrier, observations: value } }
  return trade
}

/** A fixed rate that was left to default is today's, and stays so when the exchange rate moves. */
function withAgreedRate(trade: Trade, market: ResolvedMarket): Trade {
  if (trade.type !== 'quanto' || trade.style !== 'fixed-rate') return trade
  const currency = factorsOf(trade, market).find(({ kind }) => kind === 'currency')
  return { ...trade, fixedRate: trade.fixedRate ?? currency?.spot }
}

function varyMarket(market: ResolvedMarket, { parameter, factors }: Knob, value: number): Market {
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
function varyModel({ market, model, trade }: Setting, { parameter, factors }: Knob, value: number): Model {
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
 * The setting with one parameter changed and every other held at its resolved value. The change passes the
 * checks that a typed analysis does, so an impossible value raises an `InputError`.
 */
export function vary(setting: Setting, knob: Knob, value: number): Setting & { warnings: string[] } {
  const trade = withAgreedRate(varyTrade(setting, knob, value), setting.market)
  const analysis = parseAnalysis({
    version: FORMAT_VERSION,
    market: varyMarket(setting.market, knob, value),
    models: [varyModel({ ...setting, trade }, knob, value)],
    trades: [trade],
  })
  const { market, models } = resolveAnalysis(analysis)
  return { market, model: models[0], trade: analysis.trades[0], warnings: models[0].warnings }
}
