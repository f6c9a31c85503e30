import type { Table } from '../../schema/results/section'
import { splitColumn, type SplitColumn, type SplitNumber } from '../aligned-cells'
import { escape } from './escape'

/**
 * Ways to set a table, from the most readable to the most compact. Widths are in digits: `page` is that of the
 * printed page in the widest font that a system is likely to choose, and `longText` that to which long text wraps.
 * The style sheet has a class of each name, with the same type size and wrapping.
 */
const SETTINGS = [
  { name: 'plain', page: 104, longText: 18, wrapsShortText: false, stacksIntervals: false },
  { name: 'dense', page: 120, longText: 18, wrapsShortText: false, stacksIntervals: false },
  { name: 'wrapped', page: 120, longText: 12, wrapsShortText: true, stacksIntervals: false },
  { name: 'stacked', page: 120, longText: 12, wrapsShortText: true, stacksIntervals: true },
] as const
type Setting = (typeof SETTINGS)[number]

const CELL_PADDING = 2
/** Text up to this long is short: it never breaks within a word. */
const SHORT_TEXT = 22
/** A table that takes no more lines than this is kept on one page. */
const FEW_LINES = 24
const MAX_KEY_COLUMNS = 3

interface Column extends SplitColumn {
  label: string
  numeric: boolean
  /** The room that each part of its numbers takes. */
  room: { whole: number; fraction: number; interval: number }
}

/** About how much room text takes. Points and spaces are narrower than a digit; capitals and ideographs, wider. */
function digitWidths(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0
  return text.length - count(/[., ]/g) / 2 + count(/[\p{Lu}%]/gu) / 4 + count(/[MW\u2e80-\uffff]/g) * 0.75
}

const longest = (texts: string[]): number =>
  texts.reduce((most, text) => Math.max(most, digitWidths(text)), 0)

const intervalOf = ({ halfWidth }: SplitNumber): string => (halfWidth === '' ? '' : ` ± ${halfWidth}`)

function columnsOf(table: Table): Column[] {
  return table.columns.map(({ label, format }, i) => {
    const split = splitColumn(
      table.rows.map((row) => row[i]),
      format,
    )
    const numbers = split.cells.filter((cell) => typeof cell !== 'string')
    const room = {
      whole: longest(numbers.map(({ whole }) => whole)),
      fraction: longest(numbers.map(({ fraction }) => fraction)),
      interval: longest(numbers.map(intervalOf)),
    }
    return { ...split, label, numeric: numbers.length > 0, room }
  })
}

/** The least room that a column needs. Its header may always wrap between words. */
function leastWidth(
  { label, cells, room }: Column,
  { longText, wrapsShortText, stacksIntervals }: Setting,
): number {
  const textWidth = (text: string): number =>
    digitWidths(text) > SHORT_TEXT ? longText : longest(wrapsShortText ? text.split(' ') : [text])
  const texts = [...label.split(' '), ...cells.filter((cell) => typeof cell === 'string')]
  const value = room.whole + room.fraction
  const numberWidth = stacksIntervals ? Math.max(value, room.interval) : value + room.interval
  return CELL_PADDING + texts.reduce((most, text) => Math.max(most, textWidth(text)), numberWidth)
}

const total = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0)

const shareOfPage = (columns: Column[], setting: Setting): number =>
  total(columns.map((column) => leastWidth(column, setting))) / setting.page

const settingFor = (columns: Column[]): Setting | undefined =>
  SETTINGS.find((setting) => shareOfPage(columns, setting) <= 1)

/** Cuts a table that no setting fits into parts. Each repeats the leading columns, which say which row is which. */
function partsOf(columns: Column[]): Column[][] {
  if (settingFor(columns)) return [columns]
  const firstNumeric = columns.findIndex(({ numeric }) => numeric)
  const keys = columns.slice(0, Math.min(MAX_KEY_COLUMNS, Math.max(1, firstNumeric)))
  const parts = [[...keys]]
  for (const column of columns.slice(keys.length)) {
    const part = parts[parts.length - 1]
    if (part.length === keys.length || settingFor([...part, column])) part.push(column)
    else parts.push([...keys, column])
  }
  return parts
}

function classes(...names: (string | false)[]): string {
  const used = names.filter(Boolean)
  return used.length === 0 ? '' : ` class="${used.join(' ')}"`
}

function headerHtml({ label, numeric }: Column): string {
  return `<th${classes(numeric && 'right', longest(label.split(' ')) > SHORT_TEXT && 'long')}>${escape(label)}</th>`
}

/** A number is set flush right and padded, so that the decimal points and the ± signs of a column line up. */
function cellHtml(cell: SplitNumber | string, { numeric, room }: Column): string {
  if (typeof cell === 'string') {
    return `<td${classes(numeric && 'right', digitWidths(cell) > SHORT_TEXT ? 'long' : 'short')}>${escape(cell)}</td>`
  }
  const [digits, missing] = [cell.whole + cell.fraction, room.fraction - digitWidths(cell.fraction)]
  const value = missing > 0 ? `<span style="margin-right:${missing}ch">${digits}</span>` : digits
  const interval =
    room.interval === 0 ? '' : `<i style="width:${room.interval + 0.5}ch">${intervalOf(cell)}</i>`
  return `<td class="number">${value}${interval}</td>`
}

/** The most lines that a row can take, if its text wraps as narrowly as it may. */
function linesOf(row: number, columns: Column[], { longText, stacksIntervals }: Setting): number {
  const lengths = columns
    .map(({ cells }) => cells[row])
    .map((cell) => (typeof cell === 'string' ? digitWidths(cell) : 0))
  return Math.max(stacksIntervals ? 2 : 1, ...lengths.map((length) => Math.ceil(length / longText)))
}

function partHtml(title: string, columns: Column[], rowCount: number): string {
  const setting = settingFor(columns) ?? SETTINGS[SETTINGS.length - 1]
  const isWide = shareOfPage(columns, setting) > 0.6
  const rows = Array.from({ length: rowCount }, (_, row) => {
    return `<tr>${columns.map((column) => cellHtml(column.cells[row], column)).join('')}</tr>`
  })
  const isShort = total(rows.map((_, row) => linesOf(row, columns, setting))) <= FEW_LINES
  return `<div${classes('table', setting.name, isWide && 'wide', isShort && 'whole')}>
${title === '' ? '' : `<p class="caption">${escape(title)}</p>`}
<table><thead><tr>${columns.map(headerHtml).join('')}</tr></thead><tbody>
${rows.join('\n')}
</tbody></table></div>`
}

/** A table that fits a printed page's width: set more tightly if that is enough, and otherwise in parts. */
export function tableHtml(table: Table): string {
  const { title } = table
  const parts = partsOf(columnsOf(table))
  const titleOf = (i: number): string => {
    const place = `${i + 1} of ${parts.length}`
    return parts.length === 1 ? title : title === '' ? `Part ${place}` : `${title} (part ${place})`
  }
  return parts.map((part, i) => partHtml(titleOf(i), part, table.rows.length)).join('\n')
}
