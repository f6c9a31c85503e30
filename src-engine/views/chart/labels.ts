import { formatNumber } from '../../base/format'

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 8 })
const plain = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 12 })

/** Cuts the middle out of a long name, since names in one chart tend to differ at their ends. */
export function shorten(text: string, max: number): string {
  const characters = [...text]
  if (characters.length <= max) return text
  const head = Math.ceil((max - 1) / 2)
  return `${characters.slice(0, head).join('')}…${characters.slice(characters.length - (max - 1 - head)).join('')}`
}

/** ECharts reads `{style|text}` in a tooltip as markup. An invisible joiner after the brace keeps it text. */
export function literal(text: string): string {
  return text.replaceAll('{', '{\u2060')
}

export function scientific(value: number): string {
  const [mantissa, exponent] = value.toExponential(5).split('e').map(Number)
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]).join('')
  const power = `10${exponent < 0 ? '⁻' : ''}${digits}`
  return mantissa === 1 ? power : `${mantissa}×${power}`
}

/**
 * A tick's label. It keeps every digit that the tick has, so that close ticks never read the same. The `largest` value
 * on the axis decides whether all its ticks are shortened, as in 800K and 1M.
 */
export function tickLabel(value: number, percent = false, largest = Math.abs(value)): string {
  if (percent) return `${tickLabel(value * 100, false, largest * 100)}%`
  const size = Math.abs(value)
  if (size === 0) return '0'
  if (size < 1e-4 || size >= 1e15) return scientific(value)
  return largest >= 1e6 ? compact.format(value) : plain.format(value)
}

/** A heat map's cell, to three digits of the largest cell, so that all cells have the same decimals. */
export function cellLabel(value: number, largest: number): string {
  if (largest >= 1e6) {
    return value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 })
  }
  if (largest < 1e-3) return formatNumber(value, 2)
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(largest)))
  const rounded = Number(value.toFixed(decimals))
  return (rounded === 0 ? 0 : rounded).toLocaleString('en-US', { minimumFractionDigits: decimals })
}
