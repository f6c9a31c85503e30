import { InputError } from './errors'
import type { Time } from './fields'

export const TRADING_DAYS = 252
export const DAY_MILLISECONDS = 86_400_000

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS)
}

/** Years from the valuation date, Actual/365. */
export function yearsTo(time: Time, valuationDate: string | undefined): number {
  if (typeof time === 'number') return time
  if (valuationDate === undefined) {
    throw new InputError(`The date ${time} needs a valuation date: set market.date.`, ['market', 'date'])
  }
  return daysBetween(valuationDate, time) / 365
}
