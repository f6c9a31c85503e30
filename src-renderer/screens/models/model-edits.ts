import { addMonths } from '../../../src-engine/dates/date'
import type { Asset, Currency, Market } from '../../../src-engine/schema/market'
import { modelSchema, type Model, type ModelType } from '../../../src-engine/schema/models/registry'
import type { ModelUsed } from '../../../src-engine/schema/results/run-result'

/** The years of history that a new model is fitted to. A GARCH fit needs many. */
const USUAL_YEARS: Record<ModelType, number> = {
  'black-scholes': 1,
  ngarch: 10,
  egarch: 10,
  heston: 1,
  'hull-white': 1,
}

export const factorsOf = ({ assets, currencies }: Market): (Asset | Currency)[] => [...assets, ...currencies]

export const isFitted = (model: Model): boolean => 'calibrate' in model && model.calibrate !== undefined

/**
 * The start of a window of some years, up to `to` or else the valuation date. Undefined, which takes all the data,
 * where every history starts later.
 */
export function windowStart(market: Market, years: number, to = market.date): string | undefined {
  const histories = factorsOf(market).flatMap(({ history }) => (history?.data ? [history.data.dates] : []))
  const end = to ?? histories.map((dates) => dates.at(-1)).sort()[0]
  if (!end || histories.length === 0) return undefined
  const from = addMonths(end, -12 * years)
  return histories.some(([first]) => first <= from) ? from : undefined
}

/** A model that takes everything from the market's data. */
export function fittedModel(name: string, type: Exclude<ModelType, 'hull-white'>, market: Market): Model {
  const factors = factorsOf(market)
  const implied =
    type === 'black-scholes' && !factors.some(({ history }) => history) && factors.some(({ chain }) => chain)
  const calibrate = { from: windowStart(market, USUAL_YEARS[type]), ...(implied && { vol: 'implied' }) }
  return modelSchema.parse({ name, type, calibrate })
}

/** A new model: fitted where the market has data for it, and otherwise waiting to be typed. */
export function newModel(name: string, type: ModelType, market: Market): Model {
  const hasData = factorsOf(market).some(({ history, chain }) =>
    type === 'heston' ? chain : (history ?? (type === 'black-scholes' && chain)),
  )
  return type !== 'hull-white' && hasData
    ? fittedModel(name, type, market)
    : modelSchema.parse({ name, type })
}

/** The model with its present numbers typed in, so that they no longer follow the data. */
export function typedModel(model: Model, used: ModelUsed | undefined): Model {
  const factors = { ...model.factors, ...used?.factors }
  const correlation = used?.correlation ?? model.correlation
  return modelSchema.parse({ ...model, calibrate: undefined, factors, correlation })
}
