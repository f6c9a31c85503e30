// New trades and amended ones, for any product.
import { attempt, InputError } from '../../base/errors'
import type { Market } from '../market'
import { scaledBarrier } from './barrier'
import { withDates } from './dating'
import { observedLevel } from './levels'
import type { Initial, MultiAssetTerms } from './performance'
import type { MarketWithSpots } from './product'
import { productOf, PRODUCTS, type ProductType, type Trade } from './registry'
import { factorNames, roundLevel } from './underlyings'

export type { MarketWithSpots }

/** Whether the trade is a call or a put, and whether it has one strike. */
export function optionTermsOf(trade: Trade): { right: boolean; strike: boolean } {
  return productOf(trade).optionTerms?.(trade) ?? { right: true, strike: true }
}

/** Whether its strike and barriers are shares of initial levels, and one unit is a notional of 1. */
export const isOnPerformances = (trade: Trade): boolean => productOf(trade).isOnPerformances?.(trade) ?? false

/** Whether it is at the money at a forward price, which is where it is worth nothing. */
export const isStruckAtForward = (trade: Trade): boolean =>
  trade.strike !== undefined && productOf(trade).traits(trade).includes('linear')

/** NaN where a price that it needs is unknown. */
export function atTheMoneyStrike(trade: Trade, today: MarketWithSpots): number {
  return productOf(trade).atTheMoneyStrike(trade, today)
}

/** Today's value of what the trade's barrier watches, or would. */
export function watchedLevel(trade: Trade, today: MarketWithSpots): number {
  return productOf(trade).watchedLevel?.(trade, today) ?? atTheMoneyStrike(trade, today)
}

/** Why a study cannot move this trade's strike, as the rest of a sentence that begins with its name. */
export function fixedStrikeReason(trade: Trade): string | undefined {
  if (trade.strike === undefined) return 'has no single strike'
  return optionTermsOf(trade).strike ? undefined : 'has no knock-in, without which its strike plays no part'
}

/** Why the market cannot carry a trade of this type, if it cannot. */
export function unavailableReason(type: ProductType, market: Market): string | undefined {
  if (factorNames(market).length === 0) return 'A trade needs an asset. Add one on the Market screen.'
  return PRODUCTS[type].unavailableReason?.(market)
}

/** A forward's strike keeps enough digits for it to be worth next to nothing. */
const roundStrike = (trade: Trade, today: MarketWithSpots): number =>
  roundLevel(atTheMoneyStrike(trade, today), isStruckAtForward(trade) ? 8 : undefined)

export function struckAtTheMoney<T extends Trade>(trade: T, today: MarketWithSpots): T {
  return trade.strike === undefined ? trade : { ...trade, strike: roundStrike(trade, today) }
}

/**
 * A one-year trade at the money, with today's initial levels or agreed rate, and with dates if the market has a
 * valuation date. Where a spot is unknown it stays undated, as `undatedTerms` then says.
 */
export function newTrade(type: ProductType, name: string, today: MarketWithSpots): Trade {
  const blank = PRODUCTS[type].create({ name, maturity: 1, quantity: 1 }, today.market)
  const written = attempt(() =>
    today.market.date
      ? withDates(blank, today)
      : (productOf(blank).withTodaysLevels?.(blank, today) ?? blank),
  )
  return struckAtTheMoney(written instanceof InputError ? blank : written, today)
}

function withBarrierScaled<T extends Trade>(trade: T, ratio: number): T {
  const barrier = 'barrier' in trade ? trade.barrier : undefined
  const canScale = barrier && ratio > 0 && Number.isFinite(ratio) && Math.abs(ratio - 1) > 1e-12
  return canScale ? { ...trade, barrier: scaledBarrier(barrier, ratio) } : trade
}

/**
 * A strike that was at the money stays so when the underlying changes, and a barrier then keeps its distance. Any other
 * is left as it was typed.
 */
export function restrike<T extends Trade>(before: T, after: T, today: MarketWithSpots): T {
  const wasAtTheMoney = before.strike === undefined || before.strike === roundStrike(before, today)
  if (!wasAtTheMoney || after.strike === undefined || !Number.isFinite(atTheMoneyStrike(after, today)))
    return after
  return withBarrierScaled(
    struckAtTheMoney(after, today),
    watchedLevel(after, today) / watchedLevel(before, today),
  )
}

/**
 * The option on performances from `initial`, or on prices without it. Where that changes the unit of its strikes and
 * barrier, they keep their moneyness: 105% of the initial level becomes 105% of today's price, and back.
 */
export function withInitial<T extends Trade & MultiAssetTerms>(
  trade: T,
  initial: Initial | undefined,
  today: MarketWithSpots,
): T {
  if ((initial === undefined) === (trade.initial === undefined)) return { ...trade, initial }
  const atStart = (terms: T): T => ({ ...terms, initial: terms.initial === undefined ? undefined : 0 })
  const [before, blank] = [atStart(trade), atStart({ ...trade, initial })]
  const ratioOf = (asset: string): number =>
    observedLevel(asset, blank, today) / observedLevel(asset, before, today)
  const strikes =
    'strikes' in trade && trade.strikes?.map((level, i) => roundLevel(level * ratioOf(trade.assets[i])))
  const after = strikes ? { ...blank, strikes } : blank
  const ratio = atTheMoneyStrike(after, today) / atTheMoneyStrike(before, today)
  if (!(ratio > 0 && Number.isFinite(ratio))) return { ...struckAtTheMoney(after, today), initial }
  const scaled = (level: number | undefined): number | undefined => level && roundLevel(level * ratio)
  const barrier = trade.barrier && {
    ...scaledBarrier(trade.barrier, ratio),
    rebate: scaled(trade.barrier.rebate),
  }
  return { ...after, initial, barrier, strike: scaled(trade.strike) }
}
