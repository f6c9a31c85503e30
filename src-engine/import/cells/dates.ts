import { DAY_SECONDS, epochDay } from '../../dates/date'
import type { DateOrder } from '../../schema/market-data'
import { textOf, type Cell } from '../table/grid'
import { lookUpDateWord } from './date-words'
import { splitTimestamp } from './timestamps'

/** The format of a column of dates, inferred from all its cells. */
export interface DateFormat {
  order: DateOrder
  /** The century pivot: a two-digit year falls in the hundred years that end with this one. */
  latestYear: number
}

export const DATE_ORDERS: DateOrder[] = ['dmy', 'mdy', 'ymd', 'roc', 'ym']
export const LATEST_SHORT_YEAR = 2049

const ROC_OFFSET = 1911
const BUDDHIST_OFFSET = 543
/** The year before each Japanese era's first. */
const ERAS: Record<string, number> = { S: 1925, 昭和: 1925, H: 1988, 平成: 1988, R: 2018, 令和: 2018 }
/** Excel's serial number of 1970-01-01, and the range of serials from 1927 to 2118. */
const SERIAL = { epoch: 25_569, from: 10_000, to: 80_000 }
/** Unix seconds from 1973 to 2096. */
const UNIX = { from: 1e8, to: 4e9 }
const MAX_DATE_LENGTH = 80

/** Seconds from 1970 for an Excel serial or Unix time in any usual unit; NaN for other text. */
export function parseNumericTime(text: string): number {
  if (!/^(?:\d{5}(?:[.,]\d+)?|-?\d{9,19}(?:\.\d+)?|\d\.\d{7,}e\+?\d\d?)$/i.test(text)) return NaN
  const count = Number(text.replace(',', '.'))
  if (count >= SERIAL.from && count < SERIAL.to) return Math.round((count - SERIAL.epoch) * DAY_SECONDS)
  let seconds = count
  while (Math.abs(seconds) >= UNIX.to && Math.abs(count) < 1e9 * UNIX.to) seconds /= 1000
  return Math.abs(seconds) >= UNIX.from && Math.abs(seconds) < UNIX.to ? seconds : NaN
}

export function isUnixTime(text: string): boolean {
  return !Number.isNaN(parseNumericTime(text)) && Math.abs(Number(text)) >= UNIX.from
}

function yearOf(digits: string, { order, latestYear }: DateFormat): number {
  const year = Number(digits)
  if (digits.length === 4) return year > 2400 ? year - BUDDHIST_OFFSET : year
  if (order === 'roc') return year + ROC_OFFSET
  return digits.length === 2 ? latestYear - ((latestYear - year) % 100) : NaN
}

function fromThreeNumbers([a, b, c]: string[], format: DateFormat): number {
  if (b.length > 2) return NaN
  if (a.length === 3) return a < '200' ? epochDay(Number(a) + ROC_OFFSET, Number(b), Number(c)) : NaN
  const yearFirst = a.length === 4 || format.order === 'ymd' || format.order === 'roc'
  if (yearFirst) return c.length > 2 ? NaN : epochDay(yearOf(a, format), Number(b), Number(c))
  if (format.order === 'ym') return NaN
  const [day, month] = format.order === 'dmy' ? [a, b] : [b, a]
  return epochDay(yearOf(c, format), Number(month), Number(day))
}

function fromMonthName(numbers: string[], month: number, monthFirst: boolean, format: DateFormat): number {
  const [a, b] = numbers
  if (numbers.length === 1)
    return a.length === 4 || format.order === 'ym' ? epochDay(yearOf(a, format), month, 1) : NaN
  if (a.length === 4) return epochDay(yearOf(a, format), month, Number(b))
  if (b.length === 4 || format.order === (monthFirst ? 'mdy' : 'dmy'))
    return epochDay(yearOf(b, format), month, Number(a))
  return format.order === 'ymd' && !monthFirst ? epochDay(yearOf(a, format), month, Number(b)) : NaN
}

function fromDigits(digits: string, format: DateFormat): number {
  const cut = (first: number, second: number, text = digits): number =>
    fromThreeNumbers([text.slice(0, first), text.slice(first, second), text.slice(second)], format)
  if (digits.length === 4) return format.order === 'ym' ? epochDay(Number(digits), 1, 1) : NaN
  if (digits.length === 6) {
    return format.order === 'ym'
      ? epochDay(Number(digits.slice(0, 4)), Number(digits.slice(4)), 1)
      : cut(2, 4)
  }
  if (digits.length !== 7 && digits.length !== 8) return NaN
  const yearFirst = cut(digits.length - 4, digits.length - 2)
  return Number.isNaN(yearFirst) ? cut(2, 4, digits.padStart(8, '0')) : yearFirst
}

/** "2020-01", "01/2020", "2020M01", "2020Q1" and "Q1 2020" stand for the period's first day. */
function fromPeriod(text: string): number {
  // A spreadsheet writes October's 2020.10 as 2020.1.
  if (/^\d{4}\.1$/.test(text)) return NaN
  const yearFirst = /^(\d{4}) ?[-/.年]? ?([MQ]?)(\d\d?)月?$/i.exec(text)
  const yearLast = /^([MQ]?)(\d\d?)[-/. ](\d{4})$/i.exec(text)
  const [year, unit, count] = yearFirst?.slice(1) ?? (yearLast ? [yearLast[3], yearLast[1], yearLast[2]] : [])
  return epochDay(Number(year), unit?.toUpperCase() === 'Q' ? 3 * Number(count) - 2 : Number(count), 1)
}

/** Whether the text names a year, a quarter or a month, and no day. */
export function isPeriod(text: string, order: DateOrder): boolean {
  if (/^(?:\d{6}|\p{L}{3,}\W*\d\d)$/u.test(text)) return order === 'ym'
  return /^(?:\p{L}+\W*)?\d{4}$/u.test(text) || !Number.isNaN(fromPeriod(text))
}

/** Parses a date without a time to an epoch day, or NaN. */
export function parseDay(written: string, format: DateFormat): number {
  if (written.length > MAX_DATE_LENGTH) return NaN
  const text = written.normalize('NFKC').replace(/\*$/, '')
  if (/^\d+(?:\.0)?$/.test(text)) return fromDigits(text.replace('.0', ''), format)
  const era = /^([SHR]|昭和|平成|令和)(\d\d?|元)[./年](\d\d?)[./月](\d\d?)日?$/.exec(text)
  if (era) return epochDay(ERAS[era[1]] + (Number(era[2]) || 1), Number(era[3]), Number(era[4]))
  const period = fromPeriod(text)
  if (!Number.isNaN(period) || /[^\p{L}\p{M}\d\s\-/.,'()]/u.test(text)) return period

  const numbers = text.match(/\d+/g) ?? []
  const words = text.match(/[\p{L}\p{M}]+/gu) ?? []
  if (numbers.length === 0 || numbers.length > 3 || numbers.some((digits) => digits.length > 4)) return NaN
  // Headers such as "DTB3" or "10 Yr" are ruled out before the names of foreign months are loaded for them.
  if (numbers.length === 1 && (numbers[0].length % 2 === 1 || !words.some((word) => word.length > 2)))
    return NaN
  const meanings = words.map(lookUpDateWord)
  if (meanings.includes(undefined)) return NaN
  if (numbers.length === 3)
    return text.includes(',') && words.length === 0 ? NaN : fromThreeNumbers(numbers, format)
  // "mar." is also a Tuesday, so the last word that can be a month is the month.
  const at = meanings.findLastIndex(Boolean)
  if (at < 0) return NaN
  return fromMonthName(numbers, meanings[at] ?? NaN, text.lastIndexOf(words[at]) < text.search(/\d/), format)
}

function isDateInSomeOrder(text: string): boolean {
  const { date } = splitTimestamp(text)
  return DATE_ORDERS.some((order) => !Number.isNaN(parseDay(date, { order, latestYear: LATEST_SHORT_YEAR })))
}

export const hasDigit = (text: string): boolean => /[\d０-９]/.test(text)

const BARE_NUMBER = /^-?\d*[.,]?\d*(?:e[-+]?\d+)?$/i

/** Whether a cell is a date and could not be taken for a number. */
export function looksLikeDate(cell: Cell | undefined): boolean {
  const text = textOf(cell)
  return (
    text.length <= MAX_DATE_LENGTH && hasDigit(text) && !BARE_NUMBER.test(text) && isDateInSomeOrder(text)
  )
}

/** Whether a cell is a date, or a number that would be one under a header that said so. */
export function couldBeDate(cell: Cell | undefined): boolean {
  const text = textOf(cell)
  if (text.length > MAX_DATE_LENGTH || !hasDigit(text)) return false
  return !Number.isNaN(parseNumericTime(text)) || isDateInSomeOrder(text)
}
