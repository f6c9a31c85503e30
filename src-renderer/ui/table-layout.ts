import { estimateParts, formatCell, type Cell, type NumberFormat } from '../../src-engine/base/format'
import type { Table } from '../../src-engine/schema/results/section'

/** A number split at its decimal point, with its margin of error apart. */
export interface NumberParts {
  whole: string
  fraction: string
  margin: string
}

/** Characters that a column keeps for each part, so that its decimal points line up. */
export type ColumnWidths = Record<keyof NumberParts | 'text', number>

/** Formatting is slow, so a long table is measured on this many evenly spaced rows. */
const MEASURED_ROWS = 200

/** Undefined for text and for an empty cell. */
export function numberParts(cell: Cell, format: NumberFormat): NumberParts | undefined {
  if (cell === null || typeof cell === 'string') return undefined
  const { value, halfWidth } =
    typeof cell === 'number'
      ? { value: formatCell(cell, format), halfWidth: undefined }
      : estimateParts(cell, format)
  // Times come in mixed units, so lining up their points would suggest that 468 ms is more than 1.1 s.
  const point = format === 'seconds' ? value.length : value.search(/[^-+\d,]|$/)
  return {
    whole: value.slice(0, point),
    fraction: value.slice(point),
    margin: halfWidth ? ` ± ${halfWidth}` : '',
  }
}

export function columnWidths({ columns, rows }: Table): ColumnWidths[] {
  const stride = Math.ceil(rows.length / MEASURED_ROWS)
  const measured = rows.filter((_, index) => index % stride === 0)
  return columns.map(({ format }, column) => {
    const widths = { whole: 0, fraction: 0, margin: 0, text: 0 }
    for (const row of measured) {
      const cell = row[column] ?? null
      const parts = numberParts(cell, format) ?? { text: String(cell ?? '') }
      for (const [part, text] of Object.entries(parts) as [keyof ColumnWidths, string][]) {
        widths[part] = Math.max(widths[part], text.length)
      }
    }
    return widths
  })
}

/** Row indices in the order of one column. Numbers come before text, and empty cells last either way. */
export function sortedOrder(rows: Table['rows'], column: number, direction: 1 | -1): number[] {
  const collator = new Intl.Collator('en', { numeric: true })
  const keys = rows.map(({ [column]: cell }) => (typeof cell === 'object' ? cell?.value : cell))
  const rank = (key: unknown): number => ['number', 'string', 'undefined'].indexOf(typeof key)
  return [...rows.keys()].sort((i, j) => {
    const [a, b] = [keys[i], keys[j]]
    if (typeof a === 'number' && typeof b === 'number') return direction * (a - b)
    if (typeof a === 'string' && typeof b === 'string') return direction * collator.compare(a, b)
    return rank(a) - rank(b)
  })
}
