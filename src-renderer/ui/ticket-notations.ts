// How a desk types a term sheet: 10k, 105%, 6m.
import { LIMITS } from '../../src-engine/base/limits'
import { addDays } from '../../src-engine/dates/date'
import type { Time } from '../../src-engine/dates/day-count'
import { SCHEDULE_PERIOD } from '../../src-engine/dates/schedule'
import {
  adjustedDate,
  afterTradingDays,
  tradingDate,
  type Today,
} from '../../src-engine/schema/products/trade-dates'
import type { Notation } from '../composables/use-typed-field'
import { column, numberEntries, single, TIME, TIME_ENTRIES, TIME_LIST, type EntryNotation } from './notations'
import { parseTyped, shifted, typedText } from './number-text'

const POWERS: Record<string, number> = { k: 3, m: 6, mm: 6, mn: 6, bn: 9 }

/** A number, which may be in thousands (10k), millions (2.5m) or billions (1bn). */
function parseAmount(text: string): number | undefined {
  const [, digits, suffix] = /^(.*\d) ?(k|mm|mn|m|bn)$/.exec(text.toLowerCase()) ?? []
  if (digits === undefined) return parseTyped(text)
  const value = parseTyped(digits)
  return value === undefined ? undefined : shifted(value, POWERS[suffix])
}

/** Whole numbers are grouped, so that a million is not taken for ten. */
function amountText(value: number): string {
  return Number.isInteger(value) && Math.abs(value) >= 1e5 ? value.toLocaleString('en-US') : typedText(value)
}

export const AMOUNT = single(
  { write: amountText, read: parseAmount, example: '' },
  'be a number, such as 250 or 10k',
)

/** A price, or a percentage of `reference` where that is known. */
export function priceNotation(reference: number): Notation<number> {
  if (!Number.isFinite(reference) || reference === 0) return AMOUNT
  function read(text: string): number | undefined {
    if (!text.endsWith('%')) return parseAmount(text)
    const share = parseTyped(text, true)
    return share === undefined ? undefined : Number((share * reference).toPrecision(12))
  }
  return single({ write: amountText, read, example: '' }, 'be a price, or a percentage such as 105%')
}

export const SHARE = single(numberEntries(true), 'be a percentage, such as 105')

export const PERIOD: Notation<string> = {
  write: (every) => every,
  read(text) {
    const value = text.trim().toLowerCase()
    return SCHEDULE_PERIOD.test(value) ? { value } : { must: 'be 1d, or a period such as 2w, 3m or 1y' }
  },
}

/** Tenors and years become trading days. One that is out of range stays as it is, for the trade's checks to refuse. */
function dateEntries(today: Today): EntryNotation<Time> {
  function read(text: string): Time | undefined {
    const time = TIME_ENTRIES.read(text)
    if (typeof time !== 'number' || time < 0 || time > LIMITS.years) return time
    const [, days, unit] = /^(\d+) ?(td|d)$/.exec(text.toLowerCase()) ?? []
    if (unit === 'td') return afterTradingDays(today.date, Number(days), today)
    return unit === 'd' ? adjustedDate(addDays(today.date, Number(days)), today) : tradingDate(time, today)
  }
  return { ...TIME_ENTRIES, read, example: '2030-06-21, 6m, 20td' }
}

/** `today` is given for a trade that has dates, whose other times are then dates too. */
export function timeNotation(today: Today | undefined): Notation<Time> {
  return today ? single(dateEntries(today), 'be a date (YYYY-MM-DD) or a tenor (6m)') : TIME
}

export function timeListNotation(today: Today | undefined): Notation<Time[]> {
  return today ? column(dateEntries(today)) : TIME_LIST
}
