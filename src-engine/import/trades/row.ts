// A row as an analysis file would hold it, on top of the book's trade of that name.
import { InputError } from '../../base/errors'
import { fromCellText } from '../../schema/products/cell-text'
import { termCell } from '../../schema/products/cells'
import { FIELD_COLUMNS, pathOf, type TradeColumn } from '../../schema/products/columns'
import type { Trade } from '../../schema/products/registry'
import { textOf, type Cell } from '../table/grid'
import type { CellParser } from './cell-parser'
import type { Layout } from './layout'
import { keyword } from './schedule'
import { plainText } from './sheet'
import { readTerm } from './terms'

type Fields = Record<string, unknown>

export interface RowFormat extends Pick<Layout, 'terms' | 'labels'> {
  headers: string[]
  parser: CellParser
}

/** An empty cell in one of these removes the whole barrier, with any of its terms that the file has no column for. */
const LEADING_COLUMNS: TradeColumn[] = ['barrierKnock', 'knockInLevel']

/** The row's cell in a column, if the file has that column and the cell is filled. */
export function filledCell(
  cells: Cell[],
  { terms }: Pick<Layout, 'terms'>,
  column: TradeColumn,
): Cell | undefined {
  const cell = cells[terms.get(column) ?? -1]
  return textOf(cell) === '' ? undefined : cell
}

/** Undefined removes the field, and then its object if that is empty. Objects are copied, since the book's are frozen. */
function assign(fields: Fields, [key, inner]: [string] | [string, string], value: unknown): void {
  if (inner !== undefined) {
    const object = { ...(fields[key] as Fields | undefined) }
    assign(object, [inner], value)
    assign(fields, [key], Object.keys(object).length > 0 ? object : undefined)
  } else if (value === undefined) delete fields[key]
  else fields[key] = value
}

/** What is kept of the book's trade. In a row that has a type, an empty cell removes its term. */
function keptFields(cells: Cell[], format: RowFormat, held: Trade): Fields {
  const type = filledCell(cells, format, 'type')
  if (type === undefined) return { ...held }
  const { name, quantity, book, labels } = held
  const fields: Fields = keyword(type) === held.type ? { ...held } : { name, quantity, book, labels }
  for (const column of format.terms.keys()) {
    if (filledCell(cells, format, column) !== undefined || termCell(held, column) === null) continue
    const path = pathOf(column)
    assign(fields, LEADING_COLUMNS.includes(column) ? [path[0]] : path, undefined)
  }
  for (const [heading, index] of format.labels)
    if (textOf(cells[index]) === '') assign(fields, ['labels', heading], undefined)
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}

/** A count beside a list must be its length. The list is then the value. */
function settleDates(values: Map<TradeColumn, unknown>): void {
  for (const [counted, listed] of FIELD_COLUMNS) {
    if (!values.has(counted) || !values.has(listed)) continue
    const [count, times] = [values.get(counted), values.get(listed)]
    if (typeof count !== 'number' || !Array.isArray(times))
      throw new InputError(`${counted} and ${listed} are both filled. Keep one of them.`)
    if (count !== times.length)
      throw new InputError(`${counted} is ${count}, but ${listed} lists ${times.length}.`)
    values.delete(counted)
  }
}

/** For the schema to check. Throws an `InputError` for a cell that it cannot read. */
export function readRow(cells: Cell[], format: RowFormat, held: Trade | undefined): Fields {
  const fields = held ? keptFields(cells, format, held) : {}
  const isPerformance = fields.initial !== undefined || filledCell(cells, format, 'initial') !== undefined
  const values = new Map<TradeColumn, unknown>()
  for (const [column, index] of format.terms) {
    if (textOf(cells[index]) === '') continue
    const context = {
      parser: format.parser,
      isPerformance,
      isHeadedPercent: /%|percent|pct/i.test(format.headers[index]),
    }
    try {
      values.set(column, readTerm(column, cells[index], context))
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${column} ${error.message}.`) : error
    }
  }
  settleDates(values)
  for (const [column, value] of values) assign(fields, pathOf(column), value)
  for (const [heading, index] of format.labels)
    if (textOf(cells[index]) !== '')
      assign(fields, ['labels', heading], fromCellText(plainText(cells[index])))
  return fields
}
