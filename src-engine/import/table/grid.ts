/** A workbook's numbers stay numbers, so that no decimal mark has to be guessed for them. */
export type Cell = string | number

/** Return true to stop. `index` counts rows from 0. */
type RowVisitor = (cells: Cell[], index: number) => boolean | void

/** Rows of cells. A large file is split afresh on each visit, so its cells are never all in memory. */
export interface Grid {
  /** The first rows, from which the table's structure is judged. */
  head: Cell[][]
  visit(visitor: RowVisitor): void
  /** True if the file is comma-separated with no quoted numbers, so that its decimal mark cannot be a comma. */
  bareCommas: boolean
  /** True for delimited text, where a row's length is meaningful. False for a workbook. */
  delimited: boolean
}

const HEAD_ROWS = { min: 40, max: 1000 }
const HEAD_CELLS = 100_000

export function readHead(visit: Grid['visit']): Cell[][] {
  const head: Cell[][] = []
  let cellCount = 0
  visit((cells) => {
    head.push(cells)
    cellCount += cells.length
    return head.length >= (cellCount > HEAD_CELLS ? HEAD_ROWS.min : HEAD_ROWS.max)
  })
  return head
}

/** An .xlsx workbook is a ZIP archive. */
export const isArchive = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04'

export function gridOfRows(rows: Cell[][]): Grid {
  const visit: Grid['visit'] = (visitor) => void rows.some((cells, index) => visitor(cells, index) === true)
  return { head: readHead(visit), visit, bareCommas: false, delimited: false }
}

/** A cell's text, without the spaces around it or the ' or ="…" that keeps a spreadsheet from converting it. */
export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return cell === undefined ? '' : String(cell)
  const text = cell.trim()
  if (text.startsWith("'")) return text.slice(1)
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1).trim() : text
}

/** The number of cells up to the last non-empty one. */
export function filledWidth(cells: Cell[]): number {
  let width = cells.length
  while (width > 0 && textOf(cells[width - 1]) === '') width--
  return width
}

export function widthOf(rows: Cell[][]): number {
  return rows.reduce((widest, cells) => Math.max(widest, cells.length), 0)
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i)
}

export function mostCommon<T>(items: T[]): { item: T | undefined; count: number } {
  const counts = new Map<T, number>()
  let best: { item: T | undefined; count: number } = { item: undefined, count: 0 }
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1
    counts.set(item, count)
    if (count > best.count) best = { item, count }
  }
  return best
}
