import writeExcelFile, { type Cell, type Row, type Sheet } from 'write-excel-file/universal'
import type { NumberFormat } from '../base/format'
import type { Section, Table } from '../schema/results/section'
import { plainTable, type PlainCell } from '../views/table-text'
import { REPEAT_TITLE, type Report } from './report'

/** The most characters that Excel allows in a cell. */
const LONGEST_TEXT = 32_767

const [NARROWEST_COLUMN, WIDEST_COLUMN] = [14, 50]
const HEADER = { fontWeight: 'bold', backgroundColor: '#F3F5F8', bottomBorderStyle: 'thin' } as const

/** These change only what is shown. Every cell holds all of its number's digits. */
const EXCEL_FORMATS: Partial<Record<NumberFormat, string>> = {
  integer: '#,##0',
  percent: '0.00%',
  seconds: '0.0000',
  ratio: '#,##0.00',
  scientific: '0.00E+00',
}

/** Rows of cells, with the width in characters that each column's tables need. */
interface Block {
  rows: Row[]
  widths: number[]
}

/** The text format keeps a name like =1+1 from turning into a formula even when someone edits its cell. */
function textCell(text: string, style: object = {}): Cell {
  const value = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text
  return { value, type: String, ...(/^[=+\-@]/.test(text) && { format: '@' }), ...style }
}

function dataCell(cell: PlainCell, format: NumberFormat): Cell {
  if (cell === null) return null
  if (typeof cell === 'number' && Number.isFinite(cell)) {
    return { value: cell, type: Number, format: EXCEL_FORMATS[format] }
  }
  const text = String(cell)
  return textCell(text, { wrap: text.length > WIDEST_COLUMN })
}

const line = (text: string, style?: object): Block => ({ rows: [[textCell(text, style)]], widths: [] })
const heading = (text: string): Block => line(text, { fontWeight: 'bold', fontSize: 14 })
const GAP: Block = { rows: [[]], widths: [] }

function tableBlock(table: Table): Block {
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

function sectionBlocks({ title, warnings, tables, notes }: Section): Block[] {
  return [
    heading(title),
    ...warnings.map((warning) => line(`Warning: ${warning}`, { textColor: '#8A5A00' })),
    GAP,
    ...tables.flatMap((table) => [
      ...(table.title === title || table.title === '' ? [] : [line(table.title, { fontWeight: 'bold' })]),
      tableBlock(table),
      GAP,
    ]),
    ...notes.map((note) => line(note, { textColor: '#566172' })),
    GAP,
  ]
}

function summaryBlocks({ title, description, facts }: Report): Block[] {
  const rows = facts.map((row) => row.map((text) => textCell(text)))
  return [heading(title), ...(description ? [line(description)] : []), GAP, { rows, widths: [24, 30] }]
}

function repeatBlocks({ steps, analysisFile }: Report['repeat']): Block[] {
  return [
    heading(REPEAT_TITLE),
    ...steps.map((step, i) => line(`${i + 1}. ${step}`)),
    GAP,
    ...analysisFile.split('\n').map((text) => line(text, { fontFamily: 'Consolas' })),
  ]
}

function sheetOf(name: string, blocks: Block[]): Sheet<Blob> {
  const widths: number[] = []
  for (const block of blocks) {
    block.widths.forEach((width, i) => (widths[i] = Math.max(widths[i] ?? NARROWEST_COLUMN, width + 2)))
  }
  return {
    sheet: name,
    data: blocks.flatMap(({ rows }) => rows),
    columns: widths.map((width) => ({ width: Math.min(width, WIDEST_COLUMN) })),
    showGridLines: false,
  }
}

/** An .xlsx file with a sheet for each section. It has every table, with numbers as numbers, and no charts. */
export async function reportWorkbook(report: Report): Promise<Uint8Array> {
  const records = sheetOf(report.records.title, [tableBlock(report.records)])
  const sheets = [
    sheetOf('Summary', summaryBlocks(report)),
    { ...records, stickyRowsCount: 1, stickyColumnsCount: 1, showGridLines: true },
    ...report.chapters.map(({ title, sections }) => sheetOf(title, sections.flatMap(sectionBlocks))),
    sheetOf(REPEAT_TITLE, repeatBlocks(report.repeat)),
  ]
  const file = await writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob()
  return new Uint8Array(await file.arrayBuffer())
}
