import type { Cell, NumberFormat } from '../base/format'
import type { Table } from '../schema/results/section'

export type PlainCell = string | number | null

/** A table as a spreadsheet holds it: one number or one text in a cell. */
export interface PlainTable {
  columns: { label: string; format: NumberFormat }[]
  rows: PlainCell[][]
}

const isEstimate = (cell: Cell | undefined): cell is Extract<Cell, object> =>
  typeof cell === 'object' && cell !== null

/** Splits each column of estimates into their values and the half-widths of their 95% intervals. */
export function plainTable(table: Table): PlainTable {
  const split = table.columns.map((_, i) => table.rows.some((row) => isEstimate(row[i])))
  const columns = table.columns.flatMap(({ label, format }, i): PlainTable['columns'] => {
    if (format === 'seconds') return [{ label: `${label} (s)`, format }]
    const value = { label, format }
    return split[i] ? [value, { label: `${label} ± (95%)`, format }] : [value]
  })
  const rows = table.rows.map((row) =>
    split.flatMap((isSplit, i): PlainCell[] => {
      const cell = row[i] ?? null
      if (isEstimate(cell)) return [cell.value, cell.halfWidth]
      return isSplit ? [cell, null] : [cell]
    }),
  )
  return { columns, rows }
}

/** Guards against CSV formula injection with a leading apostrophe. A signed number such as "-5%" is left alone. */
function escapeFormula(text: string): string {
  const isSignedNumber = /^[+-]\d[\d.,]*%?$/.test(text)
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !isSignedNumber ? `'${text}` : text
}

function field(cell: PlainCell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell)
  // Where the list separator is a semicolon, a spreadsheet starts a new cell after one, even inside quotes.
  const text = escapeFormula(cell).replace(/;(?=\s*[=+\-@])/g, ";'")
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** Numbers keep every digit, and percentages are decimals. */
function delimitedText(rows: PlainCell[][], separator: ',' | '\t'): string {
  return rows.map((row) => `${row.map(field).join(separator)}\r\n`).join('')
}

/** The header, then the rows. */
function plainRows(table: Table): PlainCell[][] {
  const { columns, rows } = plainTable(table)
  return [columns.map(({ label }) => label), ...rows]
}

/** Excel reads a CSV file as UTF-8 only if it starts with this. */
const BYTE_ORDER_MARK = '\ufeff'

/** The whole text of a CSV file. */
export function tableToCsv(table: Table): string {
  return BYTE_ORDER_MARK + delimitedText(plainRows(table), ',')
}

/** Tab-separated text, which a spreadsheet pastes into cells. */
export function tableToTsv(table: Table): string {
  return delimitedText(plainRows(table), '\t')
}
