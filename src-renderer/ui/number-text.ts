const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/

/** Moves the decimal point in the text, since 0.07 * 100 is 7.000000000000001. */
export function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e')
  return Number(`${digits}e${Number(exponent) + places}`)
}

/** The number typed, or undefined. A comma only groups thousands, so "1,5" is refused and never read as 15. */
export function parseTyped(text: string, percent = false): number | undefined {
  const bare = (percent ? text.replace(/%\s*$/, '') : text).trim().replace(/^−/, '-')
  if (!PLAIN.test(bare) && !GROUPED.test(bare)) return undefined
  const value = Number(bare.replaceAll(',', ''))
  if (!Number.isFinite(value)) return undefined
  return percent ? shifted(value, -2) : value
}

/** A number as one would type it. */
export function typedText(value: number, percent = false): string {
  const shown = percent ? shifted(value, 2) : value
  return String(Number.isInteger(shown) ? shown : Number(shown.toPrecision(12)))
}

/** Restates a bound such as "must be at most 3, but is 5." in percent, as it was typed. */
export function boundInPercent(predicate: string): string {
  if (!/^must be (at least|at most|above|below) /.test(predicate)) return predicate
  return predicate.replace(/-?\d+(\.\d+)?(e[+-]?\d+)?/g, (bound) => `${typedText(Number(bound), true)}%`)
}
