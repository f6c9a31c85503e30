// What one unit of a trade pays while time passes, in domestic currency.
import { sum } from '../base/collections'
import { InputError } from '../base/errors'
import { addDays, type IsoDate } from '../dates/date'
import { segmentAt } from '../market/curve'
import type { Dividend } from '../schema/pillars'
import { underlyingsOf, type Trade } from '../schema/products/registry'
import { requireFactor } from '../schema/resolved-market'
import type { Valuation } from './ageing'
import type { TradeState } from './paired-prices'

/** From one valuation date to a later one. */
export interface Period {
  from: IsoDate
  /** An asset's listed dividends. */
  dividendsOf(asset: string): Dividend[]
}

/** The last close up to a date, or the spot on the valuation date or without closes. */
function priceOn(market: Valuation['market'], factor: string, date: IsoDate): number {
  const { dates = [], values = [] } = market.closes?.[factor] ?? {}
  const next = segmentAt(dates, date)
  const close = date < market.date ? values[dates[next] <= date ? next : next - 1] : undefined
  return close ?? requireFactor(market, factor).spot
}

/** A spot is already without the dividend on its ex-dividend date, so the last day counts and the first does not. */
export const goesExIn = ({ time }: Dividend, from: IsoDate, to: IsoDate): boolean =>
  typeof time === 'string' && time > from && time <= to

function dividendsPaid(asset: string, market: Valuation['market'], { from, dividendsOf }: Period): number {
  const { currency } = requireFactor(market, asset)
  const paid = dividendsOf(asset).filter((dividend) => goesExIn(dividend, from, market.date))
  return sum(
    paid.map(({ time, amount, share = 0 }) => {
      const date = time as IsoDate
      const cash = amount ?? share * priceOn(market, asset, addDays(date, -1))
      return currency === undefined ? cash : cash * priceOn(market, currency, date)
    }),
  )
}

/** Payments on or after the start and before the market's date. Throws an `InputError` if their amount is unknown. */
export function paidIn(
  period: Period,
  trade: Trade,
  [start, { life }]: [TradeState, TradeState],
  market: Valuation['market'],
): number {
  // Only a holding has no maturity.
  if (trade.maturity === undefined) return dividendsPaid(underlyingsOf(trade)[0], market, period)
  if (life.paid) return sum(life.paid.filter(({ date }) => date >= period.from).map(({ amount }) => amount))
  if (start.inputs.contract.underlyings.length > 0)
    throw new InputError(
      life.warnings.find(({ code }) => code === 'paid-unknown')?.message ?? 'The amount paid is unknown.',
    )
  // It had finished before the start, so what it still owed then is all that it can have paid.
  return sum(start.life.due.map(({ amount }) => amount)) - sum(life.due.map(({ amount }) => amount))
}
