import { formatNumber } from '../../base/format'
import { capitalised } from '../../base/wording'
import type { Time } from '../../dates/day-count'
import type { AnyMarket } from './product'
import { productOf, underlyingsOf, type Trade } from './registry'
import { optionTermsOf } from './terms'
import { foreignCurrencyOf } from './underlyings'
import { allOf, domesticText, whenText } from './words'

function describeQuantoConvention(trade: Trade, market: AnyMarket): string[] {
  const foreign = underlyingsOf(trade).filter((asset) => foreignCurrencyOf(asset, market) !== undefined)
  if (productOf(trade).convertsCurrency || foreign.length === 0) return []
  const prices = foreign.length === 1 ? `price of ${foreign[0]} counts` : `prices of ${allOf(foreign)} count`
  return [`The foreign ${prices} as ${domesticText(market)}, one for one.`]
}

/** What one unit of a trade pays, and when, in sentences. */
export function describeTrade(trade: Trade, market: AnyMarket): string {
  const product = productOf(trade)
  if (trade.maturity === undefined) return `Worth ${product.describePayoff(trade, market)}.`
  return [
    `${capitalised(whenText(trade.maturity))}, pays ${product.describePayoff(trade, market)}.`,
    ...(product.describeTerms?.(trade) ?? []),
    ...(trade.payment === undefined
      ? []
      : [`The amount is set at maturity, and paid ${whenText(trade.payment)}.`]),
    ...describeQuantoConvention(trade, market),
  ].join(' ')
}

const briefTime = (time: Time): string => (typeof time === 'string' ? time : `${formatNumber(time, 3)}y`)

/** A line for a list, such as "Asian call 100 · 0.5y · IBM". It leaves out the terms that the trade's name says. */
export function summariseTrade(trade: Trade): string {
  const product = productOf(trade)
  const right = 'right' in trade && optionTermsOf(trade).right ? trade.right : ''
  const strike = trade.strike === undefined ? '' : formatNumber(trade.strike)
  const isNotInName = (words: string): boolean =>
    !` ${trade.name} `.toLowerCase().includes(` ${words.toLowerCase()} `)
  const terms = [product.variantTitle?.(trade) ?? product.title, `${right} ${strike}`.trim()]
  return [
    capitalised(terms.filter(isNotInName).join(' ').trim()),
    trade.maturity === undefined ? '' : briefTime(trade.maturity),
    underlyingsOf(trade).join(', '),
  ]
    .filter(Boolean)
    .join(' · ')
}
