import { formatNumber } from '../../../src-engine/base/format'
import { capitalised } from '../../../src-engine/base/wording'
import type { Time } from '../../../src-engine/dates/day-count'
import {
  RAINBOW_TERMS,
  underlyingsOf,
  type RainbowPayoff,
  type Trade,
  type TradeOf,
} from '../../../src-engine/schema/products/registry'

export const TYPE_LABELS: Record<Trade['type'], string> = {
  vanilla: 'Vanilla',
  quanto: 'Quanto',
  basket: 'Basket',
  asian: 'Asian',
  rainbow: 'Rainbow',
}

export const STYLE_LABELS: Record<TradeOf<'quanto'>['style'], string> = {
  'fixed-rate': 'Fixed rate',
  'floating-rate': 'Floating rate',
  'domestic-strike': 'Domestic strike',
  'equity-linked-fx': 'Equity-linked FX',
}

export const PAYOFF_LABELS: Record<RainbowPayoff, string> = {
  exchange: 'Exchange',
  spread: 'Spread',
  'best-of': 'Best of',
  'worst-of': 'Worst of',
  max: 'On the maximum',
  min: 'On the minimum',
  'multi-strike': 'Multi-strike',
  madonna: 'Madonna',
  pyramid: 'Pyramid',
}

export const RIGHT_LABELS = { call: 'Call', put: 'Put' }
export const AVERAGE_LABELS = { arithmetic: 'Arithmetic', geometric: 'Geometric' }

export function optionsOf<T extends string>(labels: Record<T, string>): { value: T; label: string }[] {
  return (Object.keys(labels) as T[]).map((value) => ({ value, label: labels[value] }))
}

const briefTime = (time: Time): string => (typeof time === 'string' ? time : `${formatNumber(time, 3)}y`)

/** A line for the list, such as "Asian call 100 · 0.5y · IBM". It leaves out the terms that the trade's name says. */
export function summaryOf(trade: Trade): string {
  const isRainbow = trade.type === 'rainbow'
  const kind = isRainbow ? PAYOFF_LABELS[trade.payoff] : TYPE_LABELS[trade.type]
  const right = !isRainbow || RAINBOW_TERMS[trade.payoff].right ? trade.right : ''
  const strike = trade.strike === undefined ? '' : formatNumber(trade.strike)
  const isNews = (words: string): boolean =>
    !` ${trade.name} `.toLowerCase().includes(` ${words.toLowerCase()} `)
  const terms = [kind, `${right} ${strike}`.trim()].filter(isNews).join(' ').trim()
  return [capitalised(terms), briefTime(trade.maturity), underlyingsOf(trade).join(', ')]
    .filter(Boolean)
    .join(' · ')
}
