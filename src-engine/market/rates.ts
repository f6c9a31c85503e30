import { InputError } from '../base/errors'
import type { QuotedRate } from '../schema/market'

const HALF_YEAR_DAYS = 183

/**
 * The continuously compounded Actual/365 rate of a yield quoted as a decimal. `days` is the instrument's term.
 * A bond-equivalent yield is simple interest for a bill of up to half a year, and compounds twice a year otherwise.
 */
export function continuousRate(quote: number, basis: QuotedRate['basis'], days?: number): number {
  if (basis === 'continuous') return quote
  if (basis === 'annual') return Math.log1p(quote)
  if (basis === 'bond-equivalent' && (days === undefined || days > HALF_YEAR_DAYS)) {
    return 2 * Math.log1p(quote / 2)
  }
  if (days === undefined) {
    throw new InputError(`The ${basis} basis needs the term in days, such as 91 for a three-month bill.`)
  }
  const interest = (quote * days) / (basis === 'discount' || basis === 'simple-360' ? 360 : 365)
  const logGrowth = basis === 'discount' ? -Math.log1p(-interest) : Math.log1p(interest)
  return (logGrowth * 365) / days
}
