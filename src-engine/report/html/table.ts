import type { Table } from '../../analysis/exhibit'
import { splitColumn, type SplitColumn, type SplitNumber } from '../aligned-cells'
import { escape } from './escape'

interface Column extends SplitColumn {
  label: string
  numeric: boolean
  /** The least room that it needs, in widths of a digit, with its padding. */
  width: number
}

/** The printed page in widths of a digit, in the widest font that a system is likely to choose. */
const PAGE_WIDTH = { normal: 104, dense: 120 }
const CELL_PADDING = 2
/** Text longer than this may wrap. */
const UNWRAPPED_TEXT = 18
/** A table this short is kept on one page. */
const SHORT_TABLE_ROWS = 14

/** Points, commas and spaces take about half the room of a digit. */
const digitWidths = (text: string): number => text.length - (text.match(/[., ]/g)?.length ?? 0) / 2

const longest = (texts: string[]): number =>
  texts.reduce((most, text) => Math.max(most, digitWidths(text)), 0)

const numbersOf = ({ cells }: SplitColumn): SplitNumber[] => cells.filter((cell) => typeof cell !== 'string')
const textsOf = ({ cells }: SplitColumn): string[] => cells.filter((cell) => typeof cell === 'string')
const intervalOf = ({ halfWidth }: SplitNumber): string => (halfWidth === '' ? '' : ` ± ${halfWidth}`)

function roomFor(column: SplitColumn): { whole: number; fraction: number; interval: number } {
  const numbers = numbersOf(column)
  return {
    whole: longest(numbers.map(({ whole }) => whole)),
    fraction: longest(numbers.map(({ fraction }) => fraction)),
    interval: longest(numbers.map(intervalOf)),
  }
}

function columnsOf(table: Table): Column[] {
  return table.columns.map(({ label, format }, i) => {
    const split = splitColumn(
      table.rows.map((row) => row[i]),
      format,
    )
    const { whole, fraction, interval } = roomFor(split)
    const text = Math.min(UNWRAPPED_TEXT, longest([...textsOf(split), ...label.split(' ')]))
    return {
      ...split,
      label,
      numeric: whole > 0,
      width: Math.max(whole + fraction + interval, text) + CELL_PADDING,
    }
  })
}

const widthOf = (columns: Column[]): number => columns.reduce((total, { width }) => total + width, 0)

/** Cuts a table that is wider than the page into parts. Each repeats the columns that say which row is which. */
function partsOf(columns: Column[]): Column[][] {
  if (widthOf(columns) <= PAGE_WIDTH.dense) return [columns]
  const keyCount = Math.min(
    3,
    Math.max(
      1,
      columns.findIndex(({ numeric }) => numeric),
    ),
  )
  const keys = columns.slice(0, keyCount)
  const parts = [[...keys]]
  for (const column of columns.slice(keyCount)) {
    const part = parts[parts.length - 1]
    if (part.length === keyCount || widthOf([...part, column]) <= PAGE_WIDTH.dense) part.push(column)
    else parts.push([...keys, column])
  }
  return parts
}

function padded(text: string, missing: number): string {
  return missing > 0 ? `<span style="margin-right:${missing}ch">${text}</span>` : text
}

function textHtml(tag: 'td' | 'th', text: string, { numeric }: Column): string {
  const pieces = tag === 'th' ? text.split(' ') : [text]
  const wraps = longest(pieces) > UNWRAPPED_TEXT ? 'long' : tag === 'td' && 'short'
  const classes = [numeric && 'right', wraps].filter(Boolean).join(' ')
  return `<${tag}${classes && ` class="${classes}"`}>${escape(text)}</${tag}>`
}

/** Numbers are set flush right and padded, so that their decimal points and their ± signs line up. */
function cellsHtml(column: Column): string[] {
  const room = roomFor(column)
  return column.cells.map((cell) => {
    if (typeof cell === 'string') return textHtml('td', cell, column)
    const value = padded(cell.whole + cell.fraction, room.fraction - digitWidths(cell.fraction))
    const interval =
      room.interval === 0 ? '' : `<i style="width:${room.interval + 0.5}ch">${intervalOf(cell)}</i>`
    return `<td class="number">${value}${interval}</td>`
  })
}

function partHtml(title: string, columns: Column[], rowCount: number, dense: boolean): string {
  const cells = columns.map(cellsHtml)
  const header = columns.map((column) => textHtml('th', column.label, column)).join('')
  const rows = Array.from(
    { length: rowCount },
    (_, row) => `<tr>${cells.map((column) => column[row]).join('')}</tr>`,
  )
  const classes = ['table', dense && 'dense', rowCount <= SHORT_TABLE_ROWS && 'whole']
    .filter(Boolean)
    .join(' ')
  const heading = title === '' ? '' : `<p class="caption">${escape(title)}</p>`
  return `<div class="${classes}">${heading}<table><thead><tr>${header}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table></div>`
}

/** A table that fits a printed page's width: in smaller type if that is enough, and otherwise in parts. */
export function tableHtml(table: Table): string {
  const columns = columnsOf(table)
  const parts = partsOf(columns)
  const dense = widthOf(columns) > PAGE_WIDTH.normal
  const titleOf = (i: number): string =>
    parts.length === 1 ? table.title : `${table.title} (part ${i + 1} of ${parts.length})`.trim()
  return parts.map((part, i) => partHtml(titleOf(i), part, table.rows.length, dense)).join('\n')
}
