import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { counted, quoted } from '../../base/wording'
import type { Correlation } from '../../schema/models/correlation-field'
import { isMissing, looksLikeNumber } from '../cells/numbers'
import { fromPercent, hasPercentSign, parseSmallNumber, readSmallNumber } from '../cells/small-numbers'
import { isDate } from '../cells/times'
import type { Contents, ReadContext, TableReader } from '../read-context'
import { HEADER_SEARCH_ROWS, readDataRows } from '../table/data-rows'
import { filledWidth, indices, textOf, type Cell, type Grid } from '../table/grid'

/** Where the numbers lie, and what each of their rows and columns is called. */
interface MatrixLayout {
  headerRow: number
  /** Indices in the grid's head. */
  rows: number[]
  firstColumn: number
  rowNames: string[]
  columnNames: string[]
  named: boolean
}

/** The two halves of a matrix may differ by this much in their last digits. */
const ROUNDING = 1e-6

const isUnit = (cell: Cell | undefined): boolean =>
  [1, 100].some((one) => Math.abs(parseSmallNumber(cell) / one - 1) < ROUNDING)

/** The rows from `from` on, up to the first that fails. Empty rows are passed over. */
function runOf(head: Cell[][], from: number, test: (cells: Cell[]) => boolean): number[] {
  const rows: number[] = []
  for (let row = from; row < head.length && rows.length <= LIMITS.factors; row++) {
    if (filledWidth(head[row]) === 0) continue
    if (!test(head[row])) break
    rows.push(row)
  }
  return rows
}

/**
 * How many rows and columns make a matrix, or 0. Both axes have the same names, perhaps with a total or remarks after
 * them. A triangle without its diagonal lacks the first name on one axis and the last on the other.
 */
function matrixSize(rowNames: string[], columnNames: string[]): number {
  const size = Math.min(rowNames.length, columnNames.length)
  const [down, across] = [rowNames.slice(0, size), columnNames.slice(0, size)]
  const same = down.every((name) => across.includes(name)) && across.every((name) => down.includes(name))
  const follows = (a: string[], b: string[]): boolean => a.slice(1).every((name, i) => name === b[i])
  return same || (rowNames.length === columnNames.length && (follows(down, across) || follows(across, down)))
    ? size
    : 0
}

/** Names across the top and down the side. */
function withBothAxes(head: Cell[][], headerRow: number): MatrixLayout | undefined {
  const next = head.slice(headerRow + 1, headerRow + 4).find(filledWidth) ?? []
  const side = next.findIndex((cell) => textOf(cell) !== '')
  const header = head[headerRow].slice(0, filledWidth(head[headerRow])).map(textOf)
  // R writes no corner, so its header stands one column to the left.
  const cornerless =
    side === 0 && !looksLikeNumber(header[0]) && header[0] === textOf(next[0]) && header[1] !== header[0]
  const columnNames = cornerless ? header : header.slice(side + 1)
  if (side < 0 || columnNames.length < 2 || columnNames.some((name) => name === '' || isDate(name)))
    return undefined
  // A first row of correlations is no header, though its numbers come again down the side.
  if (!cornerless && looksLikeNumber(header[side])) return undefined
  const known = new Map(columnNames.map((name) => [name.toLowerCase(), name]))
  const nameIn = (cells: Cell[]): string =>
    known.get(textOf(cells[side]).toLowerCase()) ?? textOf(cells[side])
  const rows = runOf(
    head,
    headerRow + 1,
    (cells) =>
      columnNames.includes(nameIn(cells)) ||
      (nameIn(cells) !== '' && cells.slice(side + 1).some(looksLikeNumber)),
  )
  const rowNames = rows.map((row) => nameIn(head[row]))
  const size = matrixSize(rowNames, columnNames)
  // Two axes of numbers may share their values by chance, as strikes and days do.
  const convincing =
    !columnNames.every(looksLikeNumber) || rows.every((row, i) => isUnit(head[row][side + 1 + i]))
  if (size < 2 || !convincing) return undefined
  return {
    headerRow,
    rows: rows.slice(0, size),
    firstColumn: side + 1,
    rowNames: rowNames.slice(0, size),
    columnNames: columnNames.slice(0, size),
    named: true,
  }
}

/** Names on one axis or none. The unit diagonal then shows where the matrix lies. */
function byDiagonal(head: Cell[][], start: number): MatrixLayout | undefined {
  const firstColumn = head[start].findIndex(looksLikeNumber)
  if (firstColumn < 0 || !isUnit(head[start][firstColumn])) return undefined
  const rows = runOf(head, start, (cells) => cells.slice(firstColumn).some(looksLikeNumber))
  const fits = (row: number, i: number): boolean =>
    isUnit(head[row][firstColumn + i]) &&
    filledWidth(head[row]) <= firstColumn + rows.length &&
    !head[row].some(isDate)
  if (rows.length < 2 || !rows.every(fits)) return undefined
  const headerRow = head.slice(0, start).findLastIndex(filledWidth)
  const side = rows.map((row) => textOf(head[row][firstColumn - 1]))
  const top = rows.map((_, i) => textOf(head[headerRow]?.[firstColumn + i]))
  const names = [side, top].find((list) => !list.includes(''))
  const rowNames = names ?? rows.map((_, i) => `Row ${i + 1}`)
  return {
    headerRow: top.includes('') ? -1 : headerRow,
    rows,
    firstColumn,
    rowNames,
    columnNames: rowNames,
    named: !!names,
  }
}

function checkNames({ rowNames, columnNames }: MatrixLayout): string[] {
  for (const list of [rowNames, columnNames]) {
    const repeated = list.find((name, i) => list.indexOf(name) < i)
    if (repeated !== undefined)
      throw new InputError(`The correlation matrix names ${quoted(repeated)} twice.`)
  }
  const names = [
    ...new Set(
      columnNames.includes(rowNames[0]) ? [...columnNames, ...rowNames] : [...rowNames, ...columnNames],
    ),
  ]
  if (names.length > LIMITS.factors)
    throw new InputError(
      `The correlation matrix has over ${counted(LIMITS.factors, 'name')}, which is the limit.`,
    )
  return names
}

function readMatrix(head: Cell[][], layout: MatrixLayout, context: ReadContext): Correlation {
  const { rows, firstColumn, rowNames, columnNames } = layout
  const names = checkNames(layout)
  const given = rows.flatMap((row, i) => {
    return columnNames
      .map((b, j) => ({ a: rowNames[i], b, cell: head[row][firstColumn + j] }))
      .filter(({ cell }) => !isMissing(cell))
  })
  const hundreds = given.some(
    ({ a, b, cell }) => a === b && parseSmallNumber(cell) === 100 && !hasPercentSign(cell),
  )
  if (hundreds || given.some(({ cell }) => hasPercentSign(cell)))
    context.notes.push('The correlations are in percent: 35 is 0.35.')
  const matrix = names.map((a) => names.map((b): number | undefined => (a === b ? 1 : undefined)))
  for (const { a, b, cell } of given) {
    const written = readSmallNumber(cell, `correlation of ${a} with ${b}`, context) ?? NaN
    const value = hundreds || hasPercentSign(cell) ? fromPercent(written) : written
    const [i, j] = [names.indexOf(a), names.indexOf(b)]
    if (a === b && Math.abs(value - 1) > ROUNDING)
      throw new InputError(
        `The matrix has ${quoted(cell)} on its diagonal, at ${a}. Correlations have 1 there; these may be covariances.`,
      )
    if (Math.abs(value) > 1 + ROUNDING)
      throw new InputError(`The correlation of ${a} with ${b} is ${quoted(cell)}, which is not from −1 to 1.`)
    const held = (matrix[i][j] = matrix[j][i] ??= Math.max(-1, Math.min(1, value)))
    if (Math.abs(held - value) > ROUNDING)
      throw new InputError(`The matrix is not symmetric: ${a} with ${b} is both ${held} and ${value}.`)
  }
  const complete = (value: number | undefined, i: number, j: number): number => {
    if (value === undefined)
      throw new InputError(`The matrix has no correlation of ${names[i]} with ${names[j]}.`)
    return value
  }
  return { names, matrix: matrix.map((row, i) => row.map((value, j) => complete(value, i, j))) }
}

function readCorrelation(grid: Grid, layout: MatrixLayout, context: ReadContext): Contents {
  const correlation = readMatrix(grid.head, layout, context)
  const own = new Set(layout.rows.map((row) => grid.head[row].join('\n')))
  const rule = {
    headerRow: layout.headerRow,
    isData: (cells: Cell[]) => own.has(cells.join('\n')),
    otherwise: 'otherTable' as const,
  }
  const { skipped } = readDataRows({ ...grid, delimited: false }, rule, context)
  const { headerRow, rows, firstColumn, rowNames, columnNames } = layout
  const header = grid.head[headerRow] ?? []
  const beyond = rows.findIndex((row) =>
    grid.head[row].slice(firstColumn + columnNames.length).some(looksLikeNumber),
  )
  if (beyond >= 0)
    context.warnings.push(
      `The row of ${rowNames[beyond]} has numbers to the right of the matrix, which are left out.`,
    )
  const renamed =
    headerRow >= 0 && rowNames === columnNames
      ? rowNames.findIndex((name, i) => name !== textOf(header[firstColumn + i]))
      : -1
  if (renamed >= 0)
    context.warnings.push(
      `The row ${quoted(rowNames[renamed])} is taken to be the column ${quoted(header[firstColumn + renamed])}, as they meet on the diagonal.`,
    )
  if (!layout.named) context.notes.push('The matrix has no names, so its rows are numbered.')
  return { series: [], correlation, skipped }
}

/** A reader for the table, if it is a correlation matrix, whole or one triangle of it. */
export function findCorrelation(grid: Grid): TableReader | undefined {
  const top = indices(Math.min(HEADER_SEARCH_ROWS, grid.head.length))
  const firstNumbers = top.filter((row) => grid.head[row].some(looksLikeNumber)).slice(0, 2)
  const headers = top.filter((row) => row <= firstNumbers[0])
  const layout = [
    ...headers.map((row) => withBothAxes(grid.head, row)),
    ...firstNumbers.map((row) => byDiagonal(grid.head, row)),
  ].find(Boolean)
  return layout && ((context) => readCorrelation(grid, layout, context))
}
