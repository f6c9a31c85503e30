import writeExcelFile, { type Cell, type Row, type Sheet } from 'write-excel-file/universal'
import type { NumberFormat } from '../base/format'
import type { Section, Table } from '../schema/results/section'
import { plainTable, type PlainCell } from '../views/table-text'
import { REPEAT_TITLE, type Report } from './report'

/** The most characters that Excel allows in a cell. */
const MAX_CELL_LENGTH = 32_767

const [MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH] = [14, 50]
const HEADER = { fontWeight: 'bold', backgroundColor: '#F3F5F8', bottomBorderStyle: 'thin' } as const

/** These change only what is shown. Every cell holds all of its number's digits. */
const EXCEL_FORMATS: Partial<Record<NumberFormat, string>> = {
  integer: '#,##0',
  money: '#,##0',
  cents: '#,##0.00',
  percent: '0.00%',
  seconds: '0.0000',
  ratio: '#,##0.00',
  scientific: '0.00E+00',
}

/** Rows of cells, with the width in characters that each column's tables need. */
interface CellRange {
  rows: Row[]
  widths: number[]
}

/** The text format keeps a name like =1+1 from turning into a formula even when someone edits its cell. */
function textCell(text: string, style: object = {}): Cell {
  const value = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH - 1)}…` : text
  return { value, type: String, ...(/^[=+\-@]/.test(text) && { format: '@' }), ...style }
}

function dataCell(cell: PlainCell, format: NumberFormat): Cell {
  if (cell === null) return null
  if (typeof cell === 'number' && Number.isFinite(cell)) {
    return { value: cell, type: Number, format: EXCEL_FORMATS[format] }
  }
  const text = String(cell)
  return textCell(text, { wrap: text.length > MAX_COLUMN_WIDTH })
}

const line = (text: string, style?: object): CellRange => ({ rows: [[textCell(text, style)]], widths: [] })
const heading = (text: string): CellRange => line(text, { fontWeight: 'bold', fontSize: 14 })
const GAP: CellRange = { rows: [[]], widths: [] }

function tableRange(table: Table): CellRange {
  const { columns, rows } = plainTable(table)
  const header = columns.map(({ label }, i) => {
    const numeric = rows.some((row) => typeof row[i] === 'number')
    return textCell(label, { ...HEADER, align: numeric ? 'right' : 'left' })
  })
  const lengthOf = (cell: PlainCell): number => (typeof cell === 'string' ? cell.length : 0)
  return {
    rows: [header, ...rows.map((row) => row.map((cell, i) => dataCell(cell, columns[i].format)))],
    widths: columns.map(({ label }, i) =>
      rows.reduce((most, row) => Math.max(most, lengthOf(row[i])), label.length),
    ),
  }
}

function sectionRanges({ title, warnings, tables, notes }: Section): CellRange[] {
  return [
    heading(title),
    ...warnings.map((warning) => line(`Warning: ${warning}`, { textColor: '#8A5A00' })),
    GAP,
    ...tables.flatMap((table) => [
      ...(table.title === title || table.title === '' ? [] : [line(table.title, { fontWeight: 'bold' })]),
      tableRange(table),
      GAP,
    ]),
    ...notes.map((note) => line(note, { textColor: '#566172' })),
    GAP,
  ]
}

function summaryRanges({ title, description, facts }: Report): CellRange[] {
  const rows = facts.map((row) => row.map((text) => textCell(text)))
  return [heading(title), ...(description ? [line(description)] : []), GAP, { rows, widths: [24, 30] }]
}

function repeatRanges({ steps, analysisFile }: Report['repeat']): CellRange[] {
  return [
    heading(REPEAT_TITLE),
    ...steps.map((step, i) => line(`${i + 1}. ${step}`)),
    GAP,
    ...analysisFile.split('\n').map((text) => line(text, { fontFamily: 'Consolas' })),
  ]
}

function buildSheet(name: string, ranges: CellRange[]): Sheet<Blob> {
  const widths: number[] = []
  for (const range of ranges) {
    range.widths.forEach((width, i) => (widths[i] = Math.max(widths[i] ?? MIN_COLUMN_WIDTH, width + 2)))
  }
  return {
    sheet: name,
    data: ranges.flatMap(({ rows }) => rows),
    columns: widths.map((width) => ({ width: Math.min(width, MAX_COLUMN_WIDTH) })),
    showGridLines: false,
  }
}

/** An .xlsx file with a sheet for each chapter. It has every table, with numbers as numbers, and no charts. */
export async function reportWorkbook(report: Report): Promise<Uint8Array> {
  const flatSheet = (table: Table): Sheet<Blob> => ({
    ...buildSheet(table.title, [tableRange(table)]),
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
    showGridLines: true,
  })
  const sheets = [
    buildSheet('Summary', summaryRanges(report)),
    flatSheet(report.records),
    ...report.chapters.map(({ title, sections }) => buildSheet(title, sections.flatMap(sectionRanges))),
    buildSheet(REPEAT_TITLE, repeatRanges(report.repeat)),
    ...(report.riskFigures ? [flatSheet(report.riskFigures)] : []),
  ]
  const file = await writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob()
  return new Uint8Array(await file.arrayBuffer())
}
