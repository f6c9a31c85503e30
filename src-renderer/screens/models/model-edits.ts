import { TRADING_DAYS } from '../../../src-engine/dates/day-count'
import { detectSpacing } from '../../../src-engine/dates/spacing'
import type { Asset, Currency, Market } from '../../../src-engine/schema/market'
import type { AvailableData } from '../../../src-engine/schema/models/model'
import { MODELS, modelSchema, type Model, type ModelType } from '../../../src-engine/schema/models/registry'
import type { ModelUsed } from '../../../src-engine/schema/results/run-result'

export const factorsOf = ({ assets, currencies }: Market): (Asset | Currency)[] => [...assets, ...currencies]

/**
 * The number of returns in some years of the sparsest history. Undefined, which takes all the data, where no history
 * is that long.
 */
export function windowLength(market: Market, years: number, to = market.date): number | undefined {
  const histories = factorsOf(market).flatMap(({ history }) =>
    history?.data ? [history.data.dates.filter((date) => date <= (to ?? date))] : [],
  )
  const perYear = histories.map((dates) => detectSpacing(dates.slice(-TRADING_DAYS)).perYear)
  const returns = Math.max(2, Math.round(years * Math.min(...perYear)))
  return histories.some(({ length }) => length > returns) ? returns : undefined
}

/** The model with its present numbers typed in, so that they no longer follow the data. */
export function typedModel(model: Model, used: ModelUsed | undefined): Model {
  const factors: Record<string, object> = { ...model.factors }
  // What was typed stays as typed: the resolved form of a dated pillar is in years.
  for (const [name, values] of Object.entries(used?.factors ?? {}))
    factors[name] = { ...values, ...factors[name] }
  const correlation = used?.correlation ?? model.correlation
  return modelSchema.parse({ ...model, calibrate: undefined, factors, correlation })
}

function availableData(market: Market): AvailableData {
  const factors = factorsOf(market)
  return {
    histories: factors.some(({ history }) => history),
    chains: factors.some(({ chain }) => chain),
    surfaces: factors.some(({ surface }) => surface),
  }
}

/** A model that takes everything from the market's data, if it is of a type that can. `choices` go in its `calibrate`. */
export function fittedModel(name: string, type: ModelType, market: Market, choices: object = {}): Model {
  const { fitting } = MODELS[type]
  if (!fitting) return modelSchema.parse({ name, type })
  const calibrate = {
    window: windowLength(market, fitting.windowYears),
    ...fitting.defaults?.(availableData(market)),
    ...choices,
  }
  return modelSchema.parse({ name, type, calibrate })
}

/** A new model: fitted where the market has data for it, and otherwise waiting to be typed. It admits any correlations. */
export function newModel(name: string, type: ModelType, market: Market): Model {
  const { fitting, hasCoupling } = MODELS[type]
  const model = fitting?.hasData(availableData(market)) ? fittedModel(name, type, market) : { name, type }
  return modelSchema.parse({ ...model, ...(hasCoupling && { coupling: 'through-prices' }) })
}
