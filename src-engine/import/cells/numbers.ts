import type { DecimalMark } from '../../schema/market-data'
import { textOf, type Cell } from '../table/grid'

const MISSING =
  /^(?:[-–—−.…?*x:/_ ]*|n[./]? ?[adcv]\.?|nan|nat|<na>|null|\(null\)|\\n|nil|none|missing|undefined|no data|not available|k\.? ?a\.?|s\/d|(?:bank )?holiday|closed|#.*|[-+]?(?:inf|infinity|∞)|н\/д|休市|无|無)$/i

/** Whether a cell is empty or spells "missing". */
export function isMissing(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && MISSING.test(textOf(cell))
}

const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'))

export function isCurrencyCode(text: string): boolean {
  return CURRENCY_CODES.has(text)
}

const CURRENCY_SIGN = /^(?:[A-Z]{0,3}\p{Sc}|kr\.?|zł|kč|ft|fr\.?|rp|rs\.?|rm|tl|gbx|руб\.?|元|円|원)$/iu
const PLAIN = { point: /^-?\d+(?:\.\d+)?$/, comma: /^-?\d+$/ }
/** Fast path: digits with the usual thousands and decimal marks, and nothing else. */
const GROUPED = {
  point: /^-?(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d+)?$/,
  comma: /^-?(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d+)?$/,
}
/** Thousands come in threes, or in India in twos before the last three. */
const DIGITS = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[-+]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(e[-+]?\d+)?$/i,
}
const MAX_NUMBER_LENGTH = 60

/** What stands before or after the digits may be a sign, a bracket, a currency or a percent sign. */
function isDecoration(affix: string): boolean {
  const unit = affix.replace(/^[-+( ]+|[-+) ]+$/g, '')
  return unit === '' || unit === '%' || CURRENCY_SIGN.test(unit) || isCurrencyCode(unit)
}

function parseDecorated(raw: string, decimal: DecimalMark): number {
  if (GROUPED[decimal].test(raw)) {
    return Number(decimal === 'point' ? raw.replaceAll(',', '') : raw.replaceAll('.', '').replace(',', '.'))
  }
  if (raw.length > MAX_NUMBER_LENGTH) return NaN
  const text = raw.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'")
  const [, before, digits, after] = /^(\D*?)((?<!\p{L})[.,]\d.*?|\d.*?)(\D*)$/u.exec(text) ?? []
  const parts = digits === undefined ? null : DIGITS[decimal].exec(digits)
  if (!parts || !isDecoration(before) || !(isDecoration(after) || after === '.')) return NaN
  // "EUR1" is a code, not an amount.
  if (/[A-Z]$/.test(before) && /^\d+$/.test(digits)) return NaN
  const size = Number(`${parts[1].replace(/\D/g, '') || 0}.${parts[2] ?? ''}${parts[3] ?? ''}`)
  const negative =
    before.includes('-') || after.endsWith('-') || (before.includes('(') && after.includes(')'))
  return negative ? -size : size
}

/** A cell's number, or NaN. A percent sign is dropped and nothing is divided: "5.2%" is 5.2. */
export function parseNumber(cell: Cell | undefined, decimal: DecimalMark): number {
  if (cell === undefined || cell === '') return NaN
  const plain = typeof cell === 'number' || PLAIN[decimal].test(cell)
  const value = plain ? Number(cell) : parseDecorated(textOf(cell), decimal)
  return Number.isFinite(value) ? value : NaN
}

const MULTIPLES: Record<string, number> = { K: 1e3, M: 1e6, B: 1e9 }

/** A count of shares or contracts, which may be abbreviated as "1.2K". */
export function parseCount(cell: Cell | undefined, decimal: DecimalMark): number {
  const multiple = typeof cell === 'string' ? MULTIPLES[cell.trimEnd().slice(-1)] : undefined
  if (multiple === undefined) return parseNumber(cell, decimal)
  return Math.round(parseNumber(textOf(cell).slice(0, -1), decimal) * multiple)
}

export function looksLikeNumber(cell: Cell | undefined): boolean {
  return !Number.isNaN(parseNumber(cell, 'point')) || !Number.isNaN(parseNumber(cell, 'comma'))
}
