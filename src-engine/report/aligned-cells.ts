import { estimateParts, formatCell, type Cell, type NumberFormat } from '../base/format'

/** A number cut at its decimal point, so that a column can line up on it. */
export interface SplitNumber {
  whole: string
  /** The point and all after it, a unit included. */
  fraction: string
  /** Empty when the number is exact. */
  halfWidth: string
}

function splitNumber(cell: Exclude<Cell, string | null>, format: NumberFormat): SplitNumber {
  const { value, halfWidth = '' } =
    typeof cell === 'number' ? { value: formatCell(cell, format) } : estimateParts(cell, format)
  // Times come in several units, so they line up on the unit instead.
  const whole = (format === 'seconds' ? /^\S*/ : /^-?[\d,]*/).exec(value)?.[0] ?? ''
  return { whole, fraction: value.slice(whole.length), halfWidth }
}

export interface SplitColumn {
  /** Text stays whole, and an empty cell is empty text. */
  cells: (SplitNumber | string)[]
  /** The most characters in each part. All are 0 in a column without numbers. */
  widths: Record<keyof SplitNumber, number>
}

export function splitColumn(cells: (Cell | undefined)[], format: NumberFormat): SplitColumn {
  const split = cells.map((cell = null) =>
    cell === null || typeof cell === 'string' ? (cell ?? '') : splitNumber(cell, format),
  )
  const widest = (part: keyof SplitNumber): number =>
    split.reduce((most, cell) => (typeof cell === 'string' ? most : Math.max(most, cell[part].length)), 0)
  return {
    cells: split,
    widths: { whole: widest('whole'), fraction: widest('fraction'), halfWidth: widest('halfWidth') },
  }
}
