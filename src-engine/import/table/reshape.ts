import { looksLikeDate } from '../cells/dates'
import { roleOf } from '../cells/headers'
import type { ReadContext } from '../read-context'
import { filledWidth, gridOfRows, readHead, indices, textOf, type Cell, type Grid } from './grid'

const HEADER_SEARCH_ROWS = 40
const MIN_DATES_ACROSS = 3

/** Where year, month and day have a column each, the year's column becomes the whole date. */
function withJoinedDates(grid: Grid): Grid | undefined {
  for (const [headerRow, header] of grid.head.slice(0, HEADER_SEARCH_ROWS).entries()) {
    const roles = header.map((cell) => roleOf(textOf(cell)))
    const parts = (['year', 'month', 'day'] as const).map((role) => roles.indexOf(role)).filter((i) => i >= 0)
    if (!roles.includes('year') || !roles.includes('month')) continue
    if (grid.head[headerRow + 1]?.some(looksLikeDate)) return undefined
    const joined = (cells: Cell[], index: number): Cell[] => {
      const date = index === headerRow ? 'Date' : parts.map((i) => textOf(cells[i])).join('-')
      return cells.map((cell, i) => (i === parts[0] ? date : parts.includes(i) ? '' : cell))
    }
    const visit: Grid['visit'] = (visitor) =>
      grid.visit((cells, index) => visitor(index < headerRow ? cells : joined(cells, index), index))
    return { ...grid, head: readHead(visit), visit }
  }
  return undefined
}

/** Transposes a table whose dates run along one row and down no column. */
function transposedIfDatesAcross(grid: Grid, context: ReadContext): Grid | undefined {
  const top = grid.head.slice(0, HEADER_SEARCH_ROWS)
  const dateCounts = top.map((cells) => cells.filter(looksLikeDate).length)
  const dateRow = dateCounts.findIndex(
    (count, i) => count >= MIN_DATES_ACROSS && 2 * count > filledWidth(top[i]),
  )
  if (dateRow < 0 || dateCounts.some((count, i) => i > dateRow && count > 0)) return undefined
  const rows: Cell[][] = []
  grid.visit((cells, index) => void (index >= dateRow && filledWidth(cells) > 0 && rows.push(cells)))
  context.notes.push('The dates run across the file, so it is read with rows and columns exchanged.')
  const turned = indices(rows[0].length).map((column) => rows.map((cells) => cells[column] ?? ''))
  return { ...gridOfRows(turned), bareCommas: grid.bareCommas }
}

/** Normalises the grid to one date per row, in one column. */
export function reshaped(grid: Grid, context: ReadContext): Grid {
  return withJoinedDates(grid) ?? transposedIfDatesAcross(grid, context) ?? grid
}
