// The changes that let the rest of an analysis follow its valuation date. The analyst may decline each.
import { attempt, InputError } from '../../../src-engine/base/errors'
import { formatNumber } from '../../../src-engine/base/format'
import { counted, itemised, listed } from '../../../src-engine/base/wording'
import type { IsoDate } from '../../../src-engine/dates/date'
import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Asset, Currency, Market } from '../../../src-engine/schema/market'
import { undatedTerms, withDates } from '../../../src-engine/schema/products/dating'
import type { MarketWithSpots } from '../../../src-engine/schema/products/product'
import { closeDates, sharedDates } from '../../../src-engine/schema/roll/close-dates'
import { entriesOf } from '../market/factors'

const MAX_NAMED = 5

export interface RollOffer {
  kind: 'date-trades' | 'clear-spots' | 'roll-windows'
  label: string
  hint: string
  apply(draft: Analysis): void
}

const factorsOf = (market: Market): (Asset | Currency)[] => entriesOf(market).map(({ factor }) => factor)

/** `then` is the market before the move. A trade that cannot be dated stays as it is, and the hint says why. */
export function offerDates({ trades }: Analysis, then: MarketWithSpots): RollOffer[] {
  const outcomes = trades.flatMap((trade, index) =>
    undatedTerms(trade).length > 0
      ? [{ index, name: trade.name, dated: attempt(() => withDates(trade, then)) }]
      : [],
  )
  const done = outcomes.flatMap(({ dated, ...rest }) =>
    dated instanceof InputError ? [] : [{ dated, ...rest }],
  )
  const refusals = outcomes.flatMap(({ dated, name }) =>
    dated instanceof InputError ? [` ${name} cannot be dated. ${dated.message}`] : [],
  )
  if (done.length === 0) return []
  const names = done.map(({ name, dated }) => (dated.maturity ? `${name} (to ${dated.maturity})` : name))
  return [
    {
      kind: 'date-trades',
      label: `First give ${counted(done.length, 'undated trade')} the dates and levels of ${then.market.date}`,
      hint: `Only then does a trade age: ${itemised(names, MAX_NAMED)}.${refusals.slice(0, MAX_NAMED).join('')}`,
      apply(draft) {
        for (const { index, dated } of done) draft.trades[index] = dated
      },
    },
  ]
}

/** The date of the quote that would be the spot on `date`, if none were typed. */
function spotDate(factor: Asset | Currency, date: IsoDate): IsoDate | undefined {
  const quotes = [factor.chain?.data, factor.surface?.data].find((data) => data?.spot !== undefined)
  return closeDates(factor).findLast((own) => own <= date) ?? (factor.history ? undefined : quotes?.date)
}

/** For the typed spots that hide a quote of the new date, or one that is newer than they are. */
export function offerSpots({ market }: Analysis, held: Market, date: IsoDate): RollOffer[] {
  const hiding = factorsOf(market).flatMap((factor) => {
    const quoted = factor.spot === undefined ? undefined : spotDate(factor, date)
    const before = factorsOf(held).find(({ name }) => name === factor.name)
    const isNews = held.date !== date || factor.history !== before?.history
    return quoted && isNews && (quoted === date || quoted > (held.date ?? quoted))
      ? [{ ...factor, quoted }]
      : []
  })
  if (hiding.length === 0) return []
  const names = hiding.map(({ name }) => name)
  const details = hiding.map(
    ({ name, spot, quoted }) => `${name} at ${formatNumber(spot!, 8)} would hide its price of ${quoted}`,
  )
  return [
    {
      kind: 'clear-spots',
      label: `Clear the typed ${names.length === 1 ? 'spot' : 'spots'} of ${listed(names)}`,
      hint: `${itemised(details, MAX_NAMED)}.`,
      apply(draft) {
        for (const factor of factorsOf(draft.market)) if (names.includes(factor.name)) delete factor.spot
      },
    },
  ]
}

/** The returns between the dates that all histories share in a span. */
function returnsBetween(market: Market, from = '', to: IsoDate): number {
  return sharedDates(factorsOf(market)).filter((date) => date >= from && date <= to).length - 1
}

/** For the windows whose dates reach the old valuation date. One that ends earlier is a chosen period, such as a crisis. */
export function offerWindows({ models }: Analysis, held: Market): RollOffer[] {
  const windows = models.flatMap((model, index) => {
    const { from, to, window } = ('calibrate' in model && model.calibrate) || {}
    if (!held.date || (to ? to !== held.date : !from || window)) return []
    const returns = from ? Math.min(returnsBetween(held, from, held.date), window ?? Infinity) : window
    return returns !== undefined && returns < 2 ? [] : [{ index, name: model.name, returns }]
  })
  if (windows.length === 0) return []
  const details = windows.map(
    ({ name, returns }) =>
      `${name} takes ${returns ? `the last ${counted(returns, 'return')}` : 'all returns'}`,
  )
  return [
    {
      kind: 'roll-windows',
      label: `Let the calibration ${windows.length === 1 ? 'window' : 'windows'} roll with the date`,
      hint: `In place of fixed dates, ${listed(details, MAX_NAMED)}.`,
      apply({ models: drafts }) {
        for (const { index, returns } of windows) {
          const model = drafts[index]
          if ('calibrate' in model && model.calibrate)
            Object.assign(model.calibrate, { from: undefined, to: undefined, window: returns })
        }
      },
    },
  ]
}
