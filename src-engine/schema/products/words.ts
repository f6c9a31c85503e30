// The phrases that payoffs in words are made of.
import { formatNumber } from '../../base/format'
import { listed } from '../../base/wording'
import type { Time } from '../../dates/day-count'
import type { Right } from '../fields'
import type { AnyMarket } from './product'

/** Terms of a contract are never rounded for show. */
export const termText = (value: number): string => formatNumber(value, 15)

/** Nor is any of its names left out. */
export const allOf = (names: string[]): string => listed(names, Infinity)

export function whenText(time: Time): string {
  if (typeof time === 'string') return `on ${time}`
  return time === 0 ? 'today' : `in ${formatNumber(time)} ${time === 1 ? 'year' : 'years'}`
}

export const domesticText = (market: AnyMarket): string => market.currency ?? 'domestic currency'

/** The intrinsic value of a call or a put on `subject`. */
export function intrinsicText(subject: string, right: Right, strike = 0): string {
  return `the amount by which ${subject} is ${right === 'call' ? 'above' : 'below'} ${termText(strike)}`
}
