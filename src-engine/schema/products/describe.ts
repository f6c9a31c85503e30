import { formatNumber } from '../../base/format'
import { capitalised } from '../../base/wording'
import type { Time } from '../../dates/day-count'
import type { AnyMarket } from './product'
import { productOf, underlyingsOf, type Trade } from './registry'
import { isOnPerformances, optionTermsOf } from './terms'
import { foreignCurrencyOf } from './underlyings'
import { allOf, domesticText, whenText } from './words'

function describeCurrencies(trade: Trade, market: AnyMarket): string[] {
  const foreign = underlyingsOf(trade).filter((asset) => foreignCurrencyOf(asset, market) !== undefined)
  if (productOf(trade).convertsCurrency || foreign.length === 0) return []
  const isOne = foreign.length === 1
  const prices = `The foreign ${isOne ? 'price' : 'prices'} of ${allOf(foreign)}`
  if ('fx' in trade && trade.fx === 'composite')
    return [
      `${prices} ${isOne ? 'is' : 'are'} converted to ${domesticText(market)} at the exchange rate of each observation.`,
    ]
  return [`${prices} ${isOne ? 'counts' : 'count'} as ${domesticText(market)}, one for one.`]
}

/** What one unit of a trade pays, and when, in sentences. */
export function tradeSentences(trade: Trade, market: AnyMarket): string[] {
  const product = productOf(trade)
  const payoff = product.describePayoff(trade, market)
  return [
    ...(typeof payoff === 'string'
      ? [`${capitalised(whenText(trade.maturity ?? 0))}, pays ${payoff}.`]
      : payoff),
    ...(product.describeTerms?.(trade, market) ?? []),
    ...(trade.payment === undefined
      ? []
      : [`The amount is set at maturity, and paid ${whenText(trade.payment)}.`]),
    ...describeCurrencies(trade, market),
    ...(isOnPerformances(trade) ? [`Payments are shares of the notional, in ${domesticText(market)}.`] : []),
  ]
}

export const describeTrade = (trade: Trade, market: AnyMarket): string =>
  tradeSentences(trade, market).join(' ')

const briefTime = (time: Time): string => (typeof time === 'string' ? time : `${formatNumber(time, 3)}y`)

function optionTerms(trade: Trade): string[] {
  const right = 'right' in trade && optionTermsOf(trade).right ? trade.right : ''
  const levelText = isOnPerformances(trade)
    ? (share: number) => `${formatNumber(100 * share)}%`
    : formatNumber
  const strike = trade.strike === undefined ? '' : levelText(trade.strike)
  return [
    `${right} ${strike}`.trim(),
    'barrier' in trade && trade.barrier ? `knock-${trade.barrier.knock}` : '',
  ]
}

/** A line for a list, such as "Asian call 100 · 0.5y · IBM". It leaves out the terms that the trade's name says. */
export function summariseTrade(trade: Trade): string {
  const product = productOf(trade)
  const isNotInName = (words: string): boolean =>
    words !== '' && !` ${trade.name} `.toLowerCase().includes(` ${words.toLowerCase()} `)
  const terms = [
    product.variantTitle?.(trade) ?? product.title,
    ...(product.summariseTerms?.(trade) ?? optionTerms(trade)),
  ]
  return [
    capitalised(terms.filter(isNotInName).join(' ')),
    trade.maturity === undefined ? '' : briefTime(trade.maturity),
    underlyingsOf(trade).join(', '),
  ]
    .filter(Boolean)
    .join(' · ')
}
