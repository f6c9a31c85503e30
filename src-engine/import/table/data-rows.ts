// Small tables, which are read whole: curves, surfaces, dividend lists and correlation matrices.
import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { quoted } from '../../base/wording'
import type { Skipped } from '../../protocol/reading'
import { looksLikeNumber } from '../cells/numbers'
import type { ReadContext } from '../read-context'
import { SkipLog, type SkipReason } from '../skip-log'
import { filledWidth, gridOfRows, indices, textOf, widthOf, type Cell, type Grid } from './grid'

export const HEADER_SEARCH_ROWS = 40

export interface DataRows {
  /** Each row's cells, and its number as a spreadsheet would show it. */
  rows: { cells: Cell[]; number: number }[]
  skipped: Skipped
}

export interface RowRule {
  /** -1 for a table with no header. */
  headerRow: number
  isData(cells: Cell[]): boolean
  /** Why a row that has numbers and fails `isData` is left out. */
  otherwise: SkipReason
}

/** A value beyond the header's last column means that the cells before it stand under the wrong headers. */
function refuseOverflow(cells: Cell[], index: number, width: number): void {
  if (!cells.slice(width).some(looksLikeNumber)) return
  throw new InputError(
    `Row ${index + 1} has more cells than the header's ${width}: ${quoted(cells.join(' | '))}. ` +
      'A number with the separator in it must be in quotes.',
  )
}

/** The data under a header. Every other row is counted as skipped. */
export function readDataRows(
  grid: Grid,
  { headerRow, isData, otherwise }: RowRule,
  context: ReadContext,
): DataRows {
  const header = grid.head[headerRow]?.map(textOf)
  const skips = new SkipLog()
  const rows: DataRows['rows'] = []
  grid.visit((cells, index) => {
    if (index === headerRow) return
    if (filledWidth(cells) === 0) return skips.add(index, 'empty', cells)
    if (index < headerRow) return skips.add(index, 'title', cells)
    if (!isData(cells)) return skips.add(index, cells.some(looksLikeNumber) ? otherwise : 'text', cells)
    if (header && grid.delimited) refuseOverflow(cells, index, header.length)
    if (rows.push({ cells, number: index + 1 }) > LIMITS.seriesPoints)
      throw new InputError(`It has over ${formatCount(LIMITS.seriesPoints)} rows of data.`)
  })
  context.layout.headers = header
  context.layout.firstDataRow = rows.length > 0 ? rows[0].number - 1 : undefined
  skips.remarkOn(context)
  return { rows, skipped: skips.summary() }
}

/** The rows from `from` on, exchanged with the columns. Lines of text under the table are left behind. */
export function transposed(grid: Grid, from: number): Grid {
  const rows: Cell[][] = []
  grid.visit((cells, index) => {
    if (index === from || (index > from && filledWidth(cells) > 1)) rows.push(cells)
    return rows.length > 2 * LIMITS.pillars
  })
  if (rows.length > 2 * LIMITS.pillars)
    throw new InputError(`It has over ${formatCount(LIMITS.pillars)} points on one axis.`)
  return gridOfRows(indices(widthOf(rows)).map((column) => rows.map((cells) => cells[column] ?? '')))
}

/** Whether at least four in five of the cells pass. A table may end in a total or a note. */
export function mostly(cells: (Cell | undefined)[], test: (cell: Cell | undefined) => boolean): boolean {
  return cells.length > 0 && cells.filter(test).length >= 0.8 * cells.length - 0.4 && cells.some(test)
}

export const textAbove = (grid: Grid, row: number): string =>
  grid.head.slice(0, Math.max(0, row)).flat().map(textOf).filter(Boolean).join(' ')

/** Title rows, less those that say when the file was made, which is not the date of its data. */
export const withoutStamps = (titles: Cell[][]): Cell[][] =>
  titles.filter((cells) => !/generat|export|download|print|creat|retriev|erstellt|généré/i.test(cells.join()))
