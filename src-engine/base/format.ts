import type { Estimate } from './estimate'

/** A table's cell. Numbers stay numbers until they are drawn, so that a workbook gets all their digits. */
export type Cell = string | number | null | Estimate

/**
 * `percent` shows 0.25 as 25%. `scientific` is three digits and a power of ten, for a column that spans many.
 * `estimate` shows a value with its interval, to the digits that it supports, and `greek` to no more than a hedge needs.
 * `money` is in whole units and `cents` has two decimals; both show an interval only where it reaches a digit shown.
 */
export const NUMBER_FORMATS = [
  'text',
  'integer',
  'number',
  'percent',
  'seconds',
  'ratio',
  'scientific',
  'estimate',
  'greek',
  'money',
  'cents',
] as const
export type NumberFormat = (typeof NUMBER_FORMATS)[number]

const MONEY_DECIMALS: Partial<Record<NumberFormat, number>> = { money: 0, cents: 2 }

/** One format for all the amounts of a table whose main figure is about `size`. It leaves that at least four digits. */
export function moneyFormat(size: number): NumberFormat {
  if (Math.abs(size) >= 1000) return 'money'
  return Math.abs(size) >= 10 ? 'cents' : 'greek'
}

const EXACT_DIGITS = 8
const MAX_DIGITS = 12
/**
 * A Greek shows at most this many significant digits, and this many decimals unless fewer than three digits would be
 * left.
 */
const [GREEK_DIGITS, GREEK_DECIMALS] = [5, 6]

/** Making a formatter costs far more than using one, and a book's tables have thousands of cells. */
const formatters = new Map<string, Intl.NumberFormat>()

function grouped(value: number, minimumFractionDigits: number, maximumFractionDigits: number): string {
  const key = `${minimumFractionDigits} ${maximumFractionDigits}`
  const formatter =
    formatters.get(key) ?? new Intl.NumberFormat('en-US', { minimumFractionDigits, maximumFractionDigits })
  formatters.set(key, formatter)
  return formatter.format(value)
}

function fixed(value: number, decimals: number): string {
  const text = grouped(value, decimals, decimals)
  return /^-[0.]*$/.test(text) ? text.slice(1) : text
}

const magnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value)))

/** An integer with thousands separators. Avoids `Intl`, whose first use would add a tenth to a short run's time. */
export function formatCount(value: number): string {
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** A plain number to about `digits` significant digits, never cutting its whole part. */
export function formatNumber(value: number, digits = 6): string {
  if (value === 0) return '0'
  if (!Number.isFinite(value)) return value.toLocaleString('en-US')
  if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15)
    return Number(value.toPrecision(digits)).toExponential()
  const decimals = Math.min(20, Math.max(0, digits - 1 - magnitude(value)))
  return grouped(value, 0, decimals)
}

const formatScientific = (value: number): string => value.toExponential(2).replace('+', '')

const formatRatio = (value: number): string =>
  `${value < 1e9 ? formatNumber(Number(value.toPrecision(3))) : formatScientific(value)}×`

/** The power of ten of the last digit that is worth showing, however narrow the interval. */
function finestPlace(value: number, format: NumberFormat): number {
  if (value === 0) return -Infinity
  const first = magnitude(value)
  if (format !== 'greek') return first - MAX_DIGITS + 1
  return Math.min(0, first - 2, Math.max(first - GREEK_DIGITS + 1, -GREEK_DECIMALS))
}

/** The half-width to two digits, rounded up, and the value to the same place. An exact value has no half-width. */
export function estimateParts(
  { value, halfWidth }: Estimate,
  format: NumberFormat = 'estimate',
): { value: string; halfWidth?: string } {
  if (format === 'percent') {
    const margin =
      halfWidth === 0 ? undefined : formatPercent(Math.max(1, Math.ceil(halfWidth * 1e4 - 1e-9)) / 1e4)
    return { value: `${fixed(value * 100, 2)}%`, halfWidth: margin }
  }
  const moneyDecimals = MONEY_DECIMALS[format]
  if (moneyDecimals !== undefined) {
    const units = halfWidth * 10 ** moneyDecimals
    const margin =
      units < 0.5 ? undefined : fixed(Math.ceil(units - 1e-9) / 10 ** moneyDecimals, moneyDecimals)
    return { value: fixed(value, moneyDecimals), halfWidth: margin }
  }
  if (halfWidth === 0) return { value: formatNumber(value, format === 'greek' ? GREEK_DIGITS : EXACT_DIGITS) }
  const place = Math.max(magnitude(halfWidth) - 1, finestPlace(value, format))
  const roundedUp = Math.max(1, Math.ceil(halfWidth / 10 ** place - 1e-9)) * 10 ** place
  if (place < (format === 'greek' ? -GREEK_DECIMALS : -MAX_DIGITS)) {
    const decimals = value === 0 ? 0 : Math.max(0, magnitude(value) - place)
    return { value: value.toExponential(decimals), halfWidth: roundedUp.toExponential(1) }
  }
  const decimals = Math.max(0, -place)
  return { value: fixed(value, decimals), halfWidth: fixed(roundedUp, decimals) }
}

export function formatEstimate(estimate: Estimate, format?: NumberFormat): string {
  const { value, halfWidth } = estimateParts(estimate, format)
  return halfWidth === undefined ? value : `${value} ± ${halfWidth}`
}

export function formatSeconds(seconds: number): string {
  if (seconds < 1) return `${formatNumber(seconds * 1000, 3)} ms`
  if (seconds < 600) return `${formatNumber(seconds, 3)} s`
  return seconds < 36_000 ? `${formatNumber(seconds / 60, 3)} min` : `${formatNumber(seconds / 3600, 3)} h`
}

/** To two decimals, or to three where that makes it exact, as for a typed rate of 1.035%. */
function formatPercent(value: number): string {
  const thousandths = Number((value * 1e5).toPrecision(12))
  return `${fixed(value * 100, Number.isInteger(thousandths) && thousandths % 10 !== 0 ? 3 : 2)}%`
}

export function formatCell(cell: Cell, format: NumberFormat): string {
  if (cell === null) return ''
  if (typeof cell === 'string') return cell
  if (typeof cell === 'object') return formatEstimate(cell, format)
  if (format === 'integer' || format in MONEY_DECIMALS) return fixed(cell, MONEY_DECIMALS[format] ?? 0)
  if (format === 'percent') return formatPercent(cell)
  if (format === 'seconds') return formatSeconds(cell)
  if (format === 'scientific') return formatScientific(cell)
  return format === 'ratio' ? formatRatio(cell) : formatNumber(cell)
}
