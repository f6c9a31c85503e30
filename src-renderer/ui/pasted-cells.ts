// Dates and numbers as spreadsheets copy them. A block settles its own date order and decimal mark, or is refused.
import { quoted } from '../../src-engine/base/wording'
import type { Time } from '../../src-engine/dates/day-count'
import { tenorYears } from '../../src-engine/dates/tenor'
import { DATE_ENTRIES } from './notations'
import { parseTyped } from './number-text'

export class PasteError extends Error {}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const NUMERIC_DATE = /^(\d{1,2})[./-](\d{1,2})[./-](\d{4})$/
/** Could be a thousand and more, or a number with three decimals. */
const AMBIGUOUS_COMMA = /^[+-]?[1-9]\d{0,2},\d{3}$/
const NUMBER = /^[+-]?[\d.,]*\d[\d.,]*(e[+-]?\d+)?$/i

const bare = (cell: string): string => cell.replace(/^[$€£¥]|%$|\s/g, '').replace(/^−/, '-')

export const looksLikeNumber = (cell: string): boolean => NUMBER.test(bare(cell))

/** Reads the numbers of a block with the decimal mark that its cells prove. */
export function numberReader(cells: string[]): (cell: string, percent?: boolean) => number | undefined {
  const numbers = cells.map(bare).filter((text) => NUMBER.test(text))
  const comma = numbers.find((text) => /^[^,]*,\d+$/.test(text) && !AMBIGUOUS_COMMA.test(text))
  const point = numbers.find((text) => /\.\d*$/.test(text))
  if (comma && point)
    throw new PasteError(`${quoted(comma)} has a decimal comma, and ${quoted(point)} a decimal point.`)
  const unsettled = !comma && !point && numbers.find((text) => AMBIGUOUS_COMMA.test(text))
  if (unsettled)
    throw new PasteError(
      `The comma in ${quoted(unsettled)} could mark thousands or decimals. Copy the numbers with a decimal point.`,
    )
  const swapped = (text: string): string => text.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ','))
  return (cell, percent) => parseTyped(comma ? swapped(bare(cell)) : bare(cell), percent)
}

function dateOf(year: string, month: string | number, day: string): string | undefined {
  return DATE_ENTRIES.read(`${year}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`)
}

/** A tenor, or a date whose order is beyond doubt. */
function plainTime(cell: string): Time | undefined {
  const text = cell.toLowerCase()
  const tenor = /^([\d.]+) ?(td|d|days?|w|wks?|weeks?|m|mos?|months?|y|yrs?|years?)$/.exec(text)
  if (tenor) return tenorYears(tenor[1] + (tenor[2] === 'td' ? 'td' : tenor[2][0]))
  const yearFirst = /^(\d{4})[./-](\d{1,2})[./-](\d{1,2})$/.exec(text)
  if (yearFirst) return dateOf(yearFirst[1], yearFirst[2], yearFirst[3])
  const named = /^(\d{1,2})[ -]([a-z]{3})[a-z]*[ -](\d{4})$/.exec(
    text.replace(/^([a-z]+) (\d{1,2}),? /, '$2 $1 '),
  )
  return named ? dateOf(named[3], MONTHS.indexOf(named[2]) + 1, named[1]) : undefined
}

/** Whether a cell is a tenor or a date, and so neither a header nor a value. */
export const looksLikeTime = (cell: string): boolean =>
  plainTime(cell) !== undefined || NUMERIC_DATE.test(cell)

/** Reads the tenors and dates of a block, with the order of day and month that its cells prove. */
export function timeReader(cells: string[]): (cell: string) => Time | undefined {
  const dates = cells.map((cell) => NUMERIC_DATE.exec(cell)).filter((parts) => parts !== null)
  const [dayFirst, monthFirst] = [1, 2].map((place) => dates.some((parts) => Number(parts[place]) > 12))
  const unsettled = dayFirst === monthFirst && dates.find((parts) => Number(parts[1]) !== Number(parts[2]))
  if (unsettled)
    throw new PasteError(
      `The dates, such as ${quoted(unsettled[0])}, do not settle whether the day or the month comes first. Copy them as YYYY-MM-DD.`,
    )
  return (cell) => {
    const parts = NUMERIC_DATE.exec(cell)
    if (!parts) return plainTime(cell)
    return dayFirst ? dateOf(parts[3], parts[2], parts[1]) : dateOf(parts[3], parts[1], parts[2])
  }
}
