import type { Right } from '../../schema/fields'
import type { DateOrder, DecimalMark } from '../../schema/market-data'
import { LATEST_SHORT_YEAR, parseDay } from '../cells/dates'
import { headingOf, rightOf } from '../cells/headers'
import { parseNumber } from '../cells/numbers'
import { textOf, type Cell } from '../table/grid'

/** What a text line above or between a chain's rows states. `day` is an epoch day. */
export interface Title {
  day?: number
  /** Whether the line calls its date an expiry. */
  expires: boolean
  right?: Right
}

const DATE_IN_TEXT =
  /\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?|\p{L}{3,9}\.? \d\d?(?:st|nd|rd|th)?,? +\d{4}|\d\d?[- ]\p{L}{3,9}[- ]\d\d(?:\d\d)?/gu
const EXPIRY_WORD = /\bexp(?:ir\w*|\b)|maturity|verfall|échéance|vencim|到期/i
const MAX_TITLE_LENGTH = 400

/** The first unambiguous date in a line, using the table's date order if it is known. */
function dayIn(line: string, order: DateOrder | undefined): number | undefined {
  const orders: DateOrder[] = order === 'dmy' || order === 'mdy' ? [order] : ['dmy', 'mdy']
  for (const [text] of line.matchAll(DATE_IN_TEXT)) {
    const days = orders.map((tried) => parseDay(text, { order: tried, latestYear: LATEST_SHORT_YEAR }))
    const possible = new Set(days.filter((day) => !Number.isNaN(day)))
    if (possible.size === 1) return [...possible][0]
  }
  return undefined
}

export function readTitle(cells: Cell[], order: DateOrder | undefined): Title {
  const line = cells.map(textOf).join(', ').slice(0, MAX_TITLE_LENGTH)
  const words = line.split(/[^\p{L}]+/u).filter((word) => word.length > 2 || /[^A-Za-z]/.test(word))
  const rights = new Set(words.map(rightOf).filter(Boolean))
  return {
    day: dayIn(line, order),
    expires: EXPIRY_WORD.test(line),
    right: rights.size === 1 ? [...rights][0] : undefined,
  }
}

/** The quote date in the lines above a chain. A date that is also an expiry counts only if it has a time. */
export function dayInTitles(
  rows: Cell[][],
  order: DateOrder | undefined,
  expiries: Set<number>,
): number | undefined {
  return rows
    .map((cells) => ({ ...readTitle(cells, order), timed: /\d:\d\d/.test(cells.join()) }))
    .find(({ day, expires, timed }) => day !== undefined && !expires && (timed || !expiries.has(day)))?.day
}

/** The underlying's price in the lines above a chain: "Last: 6711.2", or Cboe's "name, last, change". */
export function spotInTitles(rows: Cell[][], decimal: DecimalMark): number | undefined {
  const positive = (cell: Cell | undefined): number | undefined => {
    const value = parseNumber(cell, decimal)
    return value > 0 ? value : undefined
  }
  for (const cells of rows) {
    for (const [i, cell] of cells.entries()) {
      const [key, value] = textOf(cell).split(/[:=]/)
      const { role, qualifier } = headingOf(key)
      const called = qualifier === '' && ['last', 'spot', 'close', 'price', 'underlying'].includes(role ?? '')
      const spot = called ? positive(value?.trim() || cells[i + 1]) : undefined
      if (spot) return spot
    }
  }
  const quoteLine = rows.find((cells) => /^\S+ \(.+\)$/.test(textOf(cells[0])))
  return quoteLine && positive(quoteLine[1])
}
