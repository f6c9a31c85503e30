import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { daysBetween, type IsoDate } from './date'

/** Years from the valuation date, or a date. */
export type Time = number | IsoDate

export const TRADING_DAYS = 252

/** Times in years that differ by less than this, a few hundredths of a second, are the same. */
export const SAME_TIME = 1e-9

/** The year fraction from the valuation date, Actual/365 Fixed. */
export function yearsTo(time: Time, valuationDate: IsoDate | undefined): number {
  if (typeof time === 'number') return time
  if (valuationDate === undefined) {
    throw new InputError(`The date ${time} needs a valuation date: set market.date.`, ['market', 'date'])
  }
  return daysBetween(valuationDate, time) / 365
}

/** A time as a message names it: the date, or "0.5 years". */
export function timeLabel(time: Time): string {
  return typeof time === 'string' ? time : `${formatNumber(time, 4)} ${time === 1 ? 'year' : 'years'}`
}
