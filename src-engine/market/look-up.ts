import { attempt, InputError, type FieldPath } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, type Remarks } from '../base/warnings'
import { percent } from '../base/wording'
import { daysBetween, type IsoDate } from '../dates/date'
import { annualRate, positiveAmount } from '../schema/fields'
import type { Asset, Currency, History, QuotedRate } from '../schema/market'
import { closesUpTo } from './closes'
import { flagSeries } from './flags'
import { adjustedSeries } from './history'
import { continuousRate } from './rates'

/** Calendar days past which a quote is stale. A weekend with a holiday on each side is not. */
export const STALE_DAYS = 5

/** A rate above this is more often a percentage read as a decimal than a real one. */
export const SUSPECT_RATE = 0.25

/** A history that never passes this is more often in decimals than in percent. A workbook holds 5% as 0.05. */
export const SUSPECT_PERCENT = 0.2

/** Where a number is looked up, and where to say so. */
export interface LookUp {
  /** The valuation date. Without one, a series gives its last value. */
  date?: string
  /** What a value's age is counted from: the valuation date, or else the latest date in the market's histories. */
  today?: string
  remarks: Remarks
}

export function warnIfStale(what: string, date: IsoDate, { today, remarks }: LookUp): void {
  const age = today ? daysBetween(date, today) : 0
  if (age > STALE_DAYS)
    remarks.warnings.push(
      warning('stale-quote', `The ${what} is stale: it dates from ${date}, ${age} days before ${today}.`),
    )
}

function lastClose(
  history: History,
  what: string,
  path: FieldPath,
  at: LookUp,
): { date: string; value: number } {
  const { dates, values, closes } = adjustedSeries(history)
  const quoted = closes ?? values
  const last = dates.findLastIndex((date, i) => quoted[i] !== null && date <= (at.date ?? date))
  if (last < 0) {
    const cause =
      at.date && dates[0] > at.date
        ? `starts on ${dates[0]}, after the valuation date ${at.date}`
        : 'has no close to use'
    throw new InputError(`The ${what} cannot be looked up: its history ${cause}.`, path)
  }
  warnIfStale(what, dates[last], at)
  return { date: dates[last], value: quoted[last]! }
}

/** A quoted rate, read on the valuation date and made continuous. */
export function lookUpRate(rate: QuotedRate, what: string, path: FieldPath, at: LookUp): number {
  const { date, value } = lastClose(rate.history, what, path, at)
  const quote = rate.unit === 'percent' ? value / 100 : value
  const continuous = attempt(() => continuousRate(quote, rate.basis, rate.days))
  if (continuous instanceof InputError) {
    throw new InputError(`The ${what} cannot be converted. ${continuous.message}`, [...path, 'days'])
  }
  const origin = `${formatNumber(quote * 100)}% on the ${rate.basis} basis in ${rate.history.data?.name} on ${date}`
  const advice = `Check that the series holds rates, and that its unit is ${rate.unit}.`
  if (!annualRate.safeParse(continuous).success) {
    throw new InputError(`The ${what} would be ${origin}, which is no usable rate. ${advice}`, [
      ...path,
      'unit',
    ])
  }
  const looksDecimal =
    rate.unit === 'percent' && adjustedSeries(rate.history).values.every((x) => Math.abs(x) < SUSPECT_PERCENT)
  if (Math.abs(continuous) > SUSPECT_RATE || looksDecimal) {
    at.remarks.warnings.push(
      warning('suspect-rate', `The ${what} comes out at ${percent(continuous)}. ${advice}`),
    )
  }
  at.remarks.notes.push(
    `The ${what} is ${formatNumber(continuous * 100)}% continuously compounded, from ${origin}.`,
  )
  return continuous
}

function warnIfFlagged(name: string, history: History, date: string, at: LookUp): void {
  const flag = flagSeries(adjustedSeries(history)).find(({ suspects }) => suspects.includes(date))
  if (flag)
    at.remarks.warnings.push(
      warning('flagged-points', `The spot of ${name} is a flagged point: ${date} (${flag.detail}).`),
    )
}

function quotedSpot(
  factor: Asset | Currency,
  path: FieldPath,
  at: LookUp,
): { value: number; origin: string } {
  const { name, history, chain, surface, closes } = factor
  const lastDate = closes?.length ? closesUpTo(factor, at.date).dates.at(-1) : undefined
  const typed = closes?.find(({ date }) => date === lastDate)
  const isQuotedElsewhere = !history && (chain?.data?.spot ?? surface?.data?.spot) !== undefined
  if (typed && (typed.date === at.date || !isQuotedElsewhere)) {
    warnIfStale(`spot of ${name}`, typed.date, at)
    return { value: typed.value, origin: `the typed close of ${typed.date}` }
  }
  if (history) {
    const { date, value } = lastClose(history, `spot of ${name}`, path, at)
    warnIfFlagged(name, history, date, at)
    return { value, origin: `${history.invert ? 'one over ' : ''}the close of ${date}` }
  }
  if (chain?.data?.spot !== undefined)
    return { value: chain.data.spot, origin: 'as its option chain gives it' }
  if (surface?.data?.spot !== undefined)
    return { value: surface.data.spot, origin: 'as its volatility grid gives it' }
  throw new InputError(`${name} has no spot: type one, or give it a history.`, path)
}

/** The typed spot; else the last unadjusted close on or before the valuation date; else the chain's own. */
export function lookUpSpot(factor: Asset | Currency, path: FieldPath, at: LookUp): number {
  if (factor.spot !== undefined) return factor.spot
  const { value, origin } = quotedSpot(factor, path, at)
  const statement = `The spot of ${factor.name} is ${formatNumber(value, 8)}, ${origin}`
  if (!positiveAmount.safeParse(value).success) {
    throw new InputError(`${statement}, and a spot must be above zero. Type one, or exclude that date.`, path)
  }
  at.remarks.notes.push(`${statement}.`)
  return value
}
