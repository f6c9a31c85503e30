// A market and a model some days on, with nothing moved: the spots stay, and every close in between is that spot.
import { listOf } from '../base/collections'
import { addDays, type IsoDate } from '../dates/date'
import { SAME_TIME, yearsTo, type Time } from '../dates/day-count'
import { segmentAt } from '../market/curve'
import { integratedRate, type InterestRates } from '../market/forwards'
import { volAfter } from '../market/term-vol'
import { isQuotedCurve, type Market, type Rate } from '../schema/market'
import type { Model } from '../schema/models/registry'
import type { InYears, VolPillar } from '../schema/pillars'
import type { Closes, Factor, ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'

/** All that a trade is valued from. */
export interface Valuation {
  market: ResolvedMarket & { date: IsoDate }
  model: ResolvedModel
}

/** The inputs as they were typed, which tell a tenor from a date. */
export interface TypedInputs {
  market: Market
  model: Model
}

/** The times that a list gives in years. They count from the valuation date, whichever that is. */
const tenorsIn = (list: unknown): Time[] =>
  Array.isArray(list) ? list.map((entry: { time: Time }) => entry.time) : []

function rateTenors(rate: Rate | undefined): Time[] {
  if (typeof rate !== 'object') return []
  return tenorsIn(isQuotedCurve(rate) ? rate.curve.data?.tenors : 'zero' in rate && rate.zero)
}

export function volTenors({ market, model }: TypedInputs, name: string): Time[] {
  const typed = (model.factors?.[name] as { vol?: unknown } | undefined)?.vol
  const factor = [...market.assets, ...market.currencies].find((candidate) => candidate.name === name)
  if (typed !== undefined) return tenorsIn(typed)
  return factor?.chain ? [] : (factor?.surface?.data?.expiries ?? [])
}

/** Each pillar keeps its quote, and its date unless it is one of `tenors`. Those that have passed go. */
function pillarsOn<P extends { time: number }>(pillars: P[], years: number, tenors: Time[]): P[] {
  return pillars
    .map((pillar) => (tenors.includes(pillar.time) ? pillar : { ...pillar, time: pillar.time - years }))
    .filter(({ time }) => time > SAME_TIME)
    .sort((a, b) => a.time - b.time)
}

/** The same for a curve, which has one pillar at a time, and stays as it is if all have passed. */
function curveOn<P extends { time: number }>(pillars: P[], years: number, tenors: Time[]): P[] {
  const later = pillarsOn(pillars, years, tenors)
  return later.length > 0
    ? later.filter(({ time }, i) => i === 0 || time - later[i - 1].time > SAME_TIME)
    : pillars
}

function ratesOn({ rate, curve }: InterestRates, years: number, tenors: Time[]): InterestRates {
  if (!curve) return { rate }
  const later = curveOn(curve, years, tenors)
  return { rate: integratedRate({ rate, curve: later })(1), curve: later }
}

function factorOn(factor: Factor, years: number, typed: Market | undefined): Factor {
  const isOwn = ({ name }: { name: string }): boolean => name === factor.name
  const asset = typed?.assets.find(isOwn)
  const tenors = rateTenors(typed?.currencies.find(isOwn)?.rate)
  const { rate, curve } = ratesOn({ rate: factor.yield, curve: factor.curve }, years, tenors)
  return {
    ...factor,
    yield: rate,
    curve,
    forwards: factor.forwards && curveOn(factor.forwards, years, tenorsIn(asset?.forwards)),
    dividends: factor.dividends && pillarsOn(factor.dividends, years, tenorsIn(asset?.dividends)),
  }
}

/** One factor's parameters so many years on, or back. Only a volatility by term depends on the date. */
export function parametersOn<P extends object>(parameters: P, years: number, tenors: Time[]): P {
  const { vol } = parameters as { vol?: number | InYears<VolPillar>[] }
  return Array.isArray(vol) ? { ...parameters, vol: volAfter(curveOn(vol, years, tenors), 0) } : parameters
}

/** Quoted forwards move in proportion, and cash dividends stay as they are. */
export function withSpot(factor: Factor, spot: number): Factor {
  const forwards = factor.forwards?.map(({ time, price }) => ({ time, price: (price * spot) / factor.spot }))
  return { ...factor, spot, forwards }
}

/** `days` starts with the old valuation date, whose observations took its own spot. */
function heldCloses(past: Closes | undefined, days: IsoDate[], oldSpot: number, spot: number): Closes {
  const { dates = [], values = [] } = past ?? {}
  const last = segmentAt(dates, days[0])
  const kept = dates[last] < days[0] ? last + 1 : last
  return {
    dates: [...dates.slice(0, kept), ...days],
    values: [...values.slice(0, kept), ...days.map((_, i) => (i === 0 ? oldSpot : spot))],
    spot,
  }
}

/**
 * The same market and model so many calendar days on. Pillars and dividends keep their dates, but those that `typed`
 * gives in years keep their tenors. `spots` are relative moves, which come at once and then stay.
 */
export function afterDays(
  { market, model }: Valuation,
  days: number,
  { typed, spots = {} }: { typed?: TypedInputs; spots?: Record<string, number> } = {},
): Valuation {
  const dates = listOf(days + 1, (day) => addDays(market.date, day))
  const years = yearsTo(dates[days], market.date)
  const factors = market.factors.map((factor) => {
    const move = Object.hasOwn(spots, factor.name) ? spots[factor.name] : 0
    return factorOn(move ? withSpot(factor, factor.spot * (1 + move)) : factor, years, typed?.market)
  })
  const closes = factors.map(({ name, spot }, i) => [
    name,
    heldCloses(market.closes?.[name], dates, market.factors[i].spot, spot),
  ])
  const parameters = Object.entries(model.factors).map(([name, own]) => [
    name,
    parametersOn(own, years, typed ? volTenors(typed, name) : []),
  ])
  return {
    market: {
      ...market,
      ...ratesOn(market, years, rateTenors(typed?.market.rate)),
      date: dates[days],
      factors,
      closes: { ...market.closes, ...Object.fromEntries(closes) },
    },
    model: { ...model, factors: Object.fromEntries(parameters) },
  }
}
