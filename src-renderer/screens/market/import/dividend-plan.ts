import { listOf } from '../../../../src-engine/base/collections'
import { LIMITS } from '../../../../src-engine/base/limits'
import { addDays, addMonths, type IsoDate } from '../../../../src-engine/dates/date'
import type { PaidDividend } from '../../../../src-engine/protocol/reading'
import type { Market } from '../../../../src-engine/schema/market'
import { ownerIn } from './offer'

/** Ex-dividend dates drift from year to year, so last year's counterpart of a dividend may be a little under a year old. */
const YEAR_LESS_DRIFT = 345

/** The regular dividends of the twelve months that end with the file's last one. */
export function lastTwelveMonths(dividends: PaidDividend[]): PaidDividend[] {
  const regular = dividends.filter(({ special }) => !special)
  const last = regular.at(-1)
  return last ? regular.filter(({ date }) => date > addDays(last.date, -YEAR_LESS_DRIFT)) : []
}

/**
 * The dividends after the valuation date: those that the file lists, and then its last twelve months on their
 * anniversaries, until `years` after that date.
 */
export function dividendsToCome(
  dividends: PaidDividend[],
  valuationDate: IsoDate,
  years: number,
): PaidDividend[] {
  const end = addMonths(valuationDate, 12 * Math.min(years, LIMITS.years))
  const repeats = lastTwelveMonths(dividends).flatMap(({ date, amount }) => {
    const count = Math.max(0, Number(end.slice(0, 4)) - Number(date.slice(0, 4)))
    return listOf(count, (i) => ({ date: addMonths(date, 12 * (i + 1)), amount })).filter(
      (next) => next.date <= end,
    )
  })
  return [...dividends, ...repeats]
    .filter(({ date }) => date > valuationDate)
    .sort((a, b) => a.date.localeCompare(b.date))
}

/** Dated dividends take the place of whatever gave the asset its forwards. */
export function addDividends(market: Market, owner: string, dividends: PaidDividend[]): void {
  Object.assign(ownerIn(market, owner), {
    dividends: dividends.map(({ date, amount }) => ({ time: date, amount })),
    dividendYield: undefined,
    forwards: undefined,
  })
}
