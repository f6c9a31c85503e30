// Tenors as desks and publishers write them: 3M, "1.5 Month", O/N, 1Y6M, DGS10, or a number under "Days".
import type { TenorUnit } from '../../schema/market-data'
import { normaliseHeader } from './headers'
import { TENOR_UNIT_WORDS } from './vocabulary'

const UNITS = new Map(
  Object.entries(TENOR_UNIT_WORDS).flatMap(([unit, list]) =>
    list.split(',').map((word) => [normaliseHeader(word), unit as TenorUnit]),
  ),
)

/** The money market's names for its shortest terms, in days. */
const NAMED_DAYS = new Map(
  Object.entries({ on: 1, overnight: 1, tn: 2, tomnext: 2, sn: 3, spotnext: 3, sw: 7, spotweek: 7 }),
)
const MAX_TENOR_LENGTH = 20
const MAX_HEADER_LENGTH = 300
const COUNT_AND_WORD = /(?<![\d.,])(\d{1,5}(?:[.,]\d+)?)[\s_-]?(\p{L}+)/gu

/** Months are twelfths of a year. Days and weeks are counted over 365. */
export function yearsOf(count: number, unit: TenorUnit): number {
  if (unit === 'years') return count
  return unit === 'months' ? count / 12 : (unit === 'weeks' ? 7 * count : count) / 365
}

export const tenorLabel = (count: number, unit: TenorUnit): string =>
  `${Number(count.toFixed(4))}${unit[0].toUpperCase()}`

function yearsWritten(count: string, word: string): number | undefined {
  const unit = UNITS.get(normaliseHeader(word))
  return unit && yearsOf(Number(count.replace(',', '.')), unit)
}

/** The years in a text that is a tenor and nothing else. */
export function parseTenor(text: string): number | undefined {
  if (text.length > MAX_TENOR_LENGTH) return undefined
  if (!/\p{L}/u.test(text)) return undefined
  const named = NAMED_DAYS.get(normaliseHeader(text))
  if (named) return named / 365
  const parts = [...text.matchAll(COUNT_AND_WORD)].map(([, count, word]) => yearsWritten(count, word))
  if (parts.length === 0 || !/^[\s.]*$/.test(text.replace(COUNT_AND_WORD, ''))) return undefined
  const years = parts.reduce((sum: number, part) => sum + (part ?? NaN), 0)
  return Number.isNaN(years) ? undefined : years
}

/** A tenor within a longer header. `rest` is what the header says besides, normalised. */
export interface NamedTenor {
  label: string
  years: number
  rest: string
}

/** The one tenor that a header names, as in "US 10Y" or "Yield curve - 3-month spot rate (SR_3M)". */
export function tenorIn(header: string): NamedTenor | undefined {
  const whole = parseTenor(header)
  if (whole !== undefined) return { label: header, years: whole, rest: '' }
  if (header.length > MAX_HEADER_LENGTH) return undefined
  // The Federal Reserve's codes leave the unit out when it is years.
  const spelt = header
    .replace(/^(DGS|DSWP|SVENY|SVENPY)(\d+)$/, '$1$2Y')
    .replace(/\bovernight\b|\bO\/N\b|(?<=[ _])ON$/gi, '1D')
  const found = [...spelt.matchAll(COUNT_AND_WORD)].flatMap(([label, count, word]) => {
    const years = yearsWritten(count, word)
    return years === undefined ? [] : [{ label, years }]
  })
  if (new Set(found.map(({ years }) => years)).size !== 1) return undefined
  const rest = found.reduce((text, { label }) => text.replace(label, ''), spelt)
  return { ...found[0], rest: normaliseHeader(rest) }
}

/** A header's words, normalised. "timeToMaturity" has three. */
export function wordsIn(header: string): string[] {
  const spaced = header.slice(0, MAX_HEADER_LENGTH).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  return (spaced.match(/[\p{L}\p{M}]+|\d+/gu) ?? []).map(normaliseHeader)
}

/** The unit that a header gives its numbers, as "Maturity (years)" and "DTE" do. */
export function unitIn(header: string): TenorUnit | undefined {
  if (/^(?:dte|dtm)$/i.test(header)) return 'days'
  if (/\d/.test(header) || /^[a-z]$/i.test(header)) return undefined
  return wordsIn(header)
    .map((word) => UNITS.get(word))
    .find(Boolean)
}
