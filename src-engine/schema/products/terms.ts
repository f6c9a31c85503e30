// New trades and amended ones, for any product.
import type { IsoDate } from '../../dates/date'
import { yearsTo, type Time } from '../../dates/day-count'
import type { Market } from '../market'
import type { MarketWithSpots } from './product'
import { productOf, PRODUCTS, type ProductType, type Trade } from './registry'
import { factorNames, roundLevel } from './underlyings'

export type { MarketWithSpots }

/** Whether the trade is a call or a put, and whether it has one strike. */
export function optionTermsOf(trade: Trade): { right: boolean; strike: boolean } {
  return productOf(trade).optionTerms?.(trade) ?? { right: true, strike: true }
}

/** NaN where a spot that it needs is unknown. */
export function atTheMoneyStrike(trade: Trade, { market, spot }: MarketWithSpots): number {
  return productOf(trade).atTheMoneyStrike(trade, spot, market)
}

/** Why the market cannot carry a trade of this type, if it cannot. */
export function unavailableReason(type: ProductType, market: Market): string | undefined {
  if (factorNames(market).length === 0) return 'A trade needs an asset. Add one on the Market screen.'
  return PRODUCTS[type].unavailableReason?.(market)
}

/** A one-year call at the money. */
export function newTrade(type: ProductType, name: string, today: MarketWithSpots): Trade {
  const trade = PRODUCTS[type].create({ name, maturity: 1, quantity: 1 }, today.market)
  return trade.strike === undefined ? trade : { ...trade, strike: roundLevel(atTheMoneyStrike(trade, today)) }
}

/** A strike that was at the money stays so when the underlying changes. Any other is left as it was typed. */
export function restrike<T extends Trade>(before: T, after: T, today: MarketWithSpots): T {
  const level = atTheMoneyStrike(after, today)
  const wasAtTheMoney =
    before.strike === undefined || before.strike === roundLevel(atTheMoneyStrike(before, today))
  return wasAtTheMoney && after.strike !== undefined && Number.isFinite(level)
    ? { ...after, strike: roundLevel(level) }
    : after
}

/** The trade at another maturity, with its other dates in step. */
export function withMaturity(trade: Trade, maturity: Time, date: IsoDate | undefined): Trade {
  if (trade.maturity === undefined) return trade
  const moved = productOf(trade).withMaturity?.(trade, maturity, date)?.trade ?? { ...trade, maturity }
  if (trade.payment === undefined) return moved
  const delay = yearsTo(trade.payment, date) - yearsTo(trade.maturity, date)
  return { ...moved, payment: yearsTo(maturity, date) + delay } as Trade
}

/** Says how the trade's other dates follow its maturity, if it has any. */
export function maturityNotes(trade: Trade, date: IsoDate | undefined): string[] {
  if (trade.maturity === undefined) return []
  const payment = trade.payment === undefined ? [] : ['The payment keeps its delay after maturity.']
  return [productOf(trade).withMaturity?.(trade, trade.maturity, date)?.note ?? [], payment].flat()
}
