// What stays as it was when the valuation date moves.
import { formatNumber } from '../../base/format'
import { warning, type Warning } from '../../base/warnings'
import { itemised, listed } from '../../base/wording'
import type { IsoDate } from '../../dates/date'
import type { Analysis } from '../analysis'
import { isQuotedCurve, type Asset, type Currency, type Market } from '../market'
import type { Model } from '../models/registry'
import { undatedTerms } from '../products/dating'
import { closeDates } from './close-dates'

const MAX_TRADES_NAMED = 5

export interface LeftBehind extends Warning {
  kind:
    | 'old-close'
    | 'old-volatility'
    | 'typed-spot'
    | 'quotes'
    | 'typed-terms'
    | 'fixed-window'
    | 'undated-trade'
  /** The factors, models or trades that it concerns. */
  names: string[]
}

/** One notice for all the entries of which `detail` says something. `sentence` is given the list of those details. */
function notice<T extends { name: string }>(
  kind: LeftBehind['kind'],
  entries: T[],
  detail: (entry: T) => string | false | undefined,
  sentence: (details: string[]) => string,
): LeftBehind[] {
  const found = entries.flatMap((entry) => {
    const text = detail(entry)
    return text ? [{ name: entry.name, text }] : []
  })
  if (found.length === 0) return []
  const code = kind === 'undated-trade' ? 'undated-trade' : 'not-rolled'
  const message = sentence(found.map(({ text }) => text))
  return [{ ...warning(code, message), kind, names: found.map(({ name }) => name) }]
}

const factorsOf = ({ assets, currencies }: Market): (Asset | Currency)[] => [...assets, ...currencies]

/** The factors whose spot on `date` is an earlier day's close. */
export function oldCloses(market: Market, date: IsoDate): LeftBehind[] {
  return notice(
    'old-close',
    factorsOf(market).filter(({ history, spot }) => history && spot === undefined),
    (factor) => {
      const last = closeDates(factor).findLast((own) => own <= date)
      return last && last < date && `${factor.name} (${last})`
    },
    (details) => `With no close on ${date}, the spot is an earlier close for ${listed(details)}.`,
  )
}

/** Scenarios take the dates that all histories share, so a volatility's that lags holds them all back. */
export function oldVolatilities(market: Market, date: IsoDate): LeftBehind[] {
  return notice(
    'old-volatility',
    factorsOf(market),
    ({ name, volHistory }) => {
      const last = closeDates({ name, history: volHistory }).findLast((own) => own <= date)
      return last && last < date && `${name} (${last})`
    },
    (details) =>
      `The volatility history has no value on ${date} for ${listed(details)}, so the scenarios of a value at risk end earlier.`,
  )
}

function oldQuotes(market: Market, date: IsoDate): LeftBehind[] {
  const quotes = factorsOf(market).flatMap(({ name, chain, surface }) => [
    ...(chain?.data ? [{ name, what: `the option chain of ${name}`, quoted: chain.data.date }] : []),
    ...(surface?.data ? [{ name, what: `the surface of ${name}`, quoted: surface.data.date }] : []),
  ])
  const owners = [{ name: market.currency ?? 'domestic', rate: market.rate }, ...market.currencies]
  const curves = owners
    .filter(({ rate }) => isQuotedCurve(rate) && !rate.curve.data?.dates)
    .map(({ name }) => ({ name, what: `the ${name} curve`, quoted: undefined }))
  return notice(
    'quotes',
    [...quotes, ...curves],
    ({ what, quoted }) => quoted !== date && `${what} (${quoted ?? 'undated'})`,
    (details) => `These quotes do not move with the date, and are read as of ${date}: ${itemised(details)}.`,
  )
}

function typedTerms({ name, forwards, dividends }: Asset): string | undefined {
  if (Array.isArray(forwards)) return `the typed forwards of ${name}`
  const isUndated = dividends?.some(({ time }) => typeof time === 'number')
  return isUndated ? `the dividends of ${name} whose times are in years` : undefined
}

/** How a model's window of returns is held by dates, if it is. One that has no start takes all the data. */
function fixedWindow(model: Model): string | undefined {
  const { from, to, window } = ('calibrate' in model && model.calibrate) || {}
  if (to) return `${model.name} still ends on ${to}`
  return from && !window ? `${model.name} still starts on ${from}` : undefined
}

/** All that does not follow an analysis to a new valuation date. */
export function leftBehind(
  { market, models, trades }: Pick<Analysis, 'market' | 'models' | 'trades'>,
  date: IsoDate,
): LeftBehind[] {
  const hasHistories = factorsOf(market).some(({ history }) => history)
  return [
    ...oldCloses(market, date),
    ...oldVolatilities(market, date),
    ...notice(
      'typed-spot',
      factorsOf(market),
      ({ name, spot }) => spot !== undefined && `${name} at ${formatNumber(spot, 8)}`,
      (details) => `A typed spot does not move with the date: ${itemised(details)}.`,
    ),
    ...oldQuotes(market, date),
    ...notice(
      'typed-terms',
      market.assets,
      typedTerms,
      (details) => `These do not move with the date: ${itemised(details)}.`,
    ),
    ...notice(
      'fixed-window',
      hasHistories ? models : [],
      fixedWindow,
      (details) => `A calibration window with dates does not roll: that of ${listed(details)}.`,
    ),
    ...notice(
      'undated-trade',
      trades,
      (trade) => {
        const terms = undatedTerms(trade)
        return terms.length > 0 && `${trade.name} (${terms.join('; ')})`
      },
      (details) =>
        `An undated trade does not age, and on ${date} is another contract: ${itemised(details, MAX_TRADES_NAMED)}.`,
    ),
  ]
}
