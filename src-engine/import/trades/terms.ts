// One cell as the value of its term. `schema/products/cells.ts` writes them.
import { InputError } from '../../base/errors'
import { quoted } from '../../base/wording'
import { tenorYears } from '../../dates/tenor'
import { fromCellText } from '../../schema/products/cell-text'
import { percentText } from '../../schema/products/cells'
import { COLUMNS, LIST_SEPARATOR, NO_LEVEL, type TradeColumn } from '../../schema/products/columns'
import { textOf, type Cell } from '../table/grid'
import { isPercent, isWholeDate, withoutYears, type CellParser } from './cell-parser'
import { keyword, parseSchedule, splitRule } from './schedule'
import { plainText } from './sheet'

/** What a cell's meaning depends on, beyond its column. */
export interface TermContext {
  parser: CellParser
  /** Whether the trade has initial levels, so that its strikes and barriers are shares of 1. */
  isPerformance: boolean
  /** Whether the column's header has a percent sign, which leaves a bare 0.5 in doubt. */
  isHeadedPercent: boolean
}

const WORDS: Partial<Record<TradeColumn, Record<string, string>>> = {
  right: { c: 'call', p: 'put' },
  barrierKnock: { 'knock-in': 'in', 'knock-out': 'out', ki: 'in', ko: 'out' },
}
const [YES, NO] = [
  ['yes', 'y', 'true', '1'],
  ['no', 'n', 'false', '0'],
]
const NO_LEVELS = [NO_LEVEL, 'null', '-', '–']

/** A bar at the end of a list adds no entry. */
function entriesOf(cell: Cell): Cell[] {
  if (typeof cell === 'number') return [cell]
  const entries = plainText(cell)
    .split(LIST_SEPARATOR)
    .map((entry) => entry.trim())
  return entries.length > 1 && entries.at(-1) === '' ? entries.slice(0, -1) : entries
}

function splitPair(entry: Cell): [asset: string, value: string] {
  const text = String(entry)
  const sign = text.lastIndexOf('=')
  return [text.slice(0, Math.max(0, sign)).trim(), text.slice(sign + 1).trim()]
}

/** A cell's numbers and times as written, from which the decimal mark and the date order are inferred. */
export function figuresOf(column: TradeColumn, cell: Cell): Cell[] {
  const { kind } = COLUMNS[column]
  if (['text', 'keyword', 'flag', 'names'].includes(kind)) return []
  return entriesOf(cell).flatMap((entry) => {
    const rule = splitRule(entry)
    if (rule) return [rule.from, rule.to]
    return typeof entry === 'string' && (kind === 'by-asset' || kind === 'initial')
      ? splitPair(entry)[1]
      : entry
  })
}

function readNumber(column: TradeColumn, cell: Cell, context: TermContext): number {
  const { isShare, maxBare } = COLUMNS[column]
  const value = context.parser.number(cell)
  const text = quoted(textOf(cell))
  if (isPercent(cell)) {
    if (isShare && (context.isPerformance || maxBare !== undefined)) return value
    const why = isShare
      ? 'the trade has no initial levels for it to be a share of'
      : 'it must be a plain number'
    throw new InputError(`${text} is a percentage, and ${why}`)
  }
  if (context.isHeadedPercent && value !== 0)
    throw new InputError(`${text} is under a header with a percent sign, so it needs a sign of its own`)
  if (value > (maxBare ?? Infinity))
    throw new InputError(`${text} would be ${percentText(value)}. Write it with a percent sign`)
  return value
}

function readByAsset(cell: Cell, number: (cell: Cell) => number): Record<string, number> {
  const values = new Map<string, number>()
  for (const [written, value] of entriesOf(cell).map(splitPair)) {
    if (written === '') throw new InputError(`must be written as AAPL=0.5 ${LIST_SEPARATOR} MSFT=0.5`)
    const asset = fromCellText(written, true)
    if (values.has(asset)) throw new InputError(`has ${quoted(asset)} twice`)
    values.set(asset, number(value))
  }
  return Object.fromEntries(values)
}

/** A bare number could be a level or years, so each has a form of its own. */
function readInitial(cell: Cell, parser: CellParser, number: (cell: Cell) => number): unknown {
  const text = plainText(cell)
  if (text.includes('=')) return readByAsset(cell, number)
  if (isWholeDate(cell) || text === '0' || withoutYears(text) !== text || tenorYears(text) !== undefined)
    return parser.time(cell)
  throw new InputError(
    `${quoted(text)} must be levels such as AAPL=185.6 ${LIST_SEPARATOR} MSFT=370.9, a date, or a tenor such as 3m`,
  )
}

/** Dates and schedules are taken too, since neither can be mistaken for a count. */
function readCount(cell: Cell, parser: CellParser, number: (cell: Cell) => number): unknown {
  if (keyword(cell) === 'continuous') return 'continuous'
  const entries = entriesOf(cell)
  const schedule = parseSchedule(entries, parser)
  if (schedule) return schedule
  if (entries.every(isWholeDate)) return entries.map(parser.date)
  const count = number(cell)
  return count === 0 ? [] : count
}

/** Throws an `InputError` whose message completes "The strike…". */
export function readTerm(column: TradeColumn, cell: Cell, context: TermContext): unknown {
  const { parser } = context
  const number = (entry: Cell): number => readNumber(column, entry, context)
  const word = keyword(cell)
  switch (COLUMNS[column].kind) {
    case 'text':
      return fromCellText(plainText(cell))
    case 'keyword':
      return Object.entries(WORDS[column] ?? {}).find(([short]) => short === word)?.[1] ?? word
    case 'flag':
      if (YES.includes(word) || NO.includes(word)) return YES.includes(word)
      throw new InputError(`${quoted(textOf(cell))} is neither yes nor no`)
    case 'number':
      return number(cell)
    case 'numbers':
      return entriesOf(cell).map(number)
    case 'names':
      return entriesOf(cell).map((entry) => fromCellText(String(entry), true))
    case 'by-asset':
      return readByAsset(cell, number)
    case 'time':
      return parser.time(cell)
    case 'count':
      return readCount(cell, parser, number)
    case 'times':
      if (word === 'continuous') return word
      return parseSchedule(entriesOf(cell), parser) ?? entriesOf(cell).map(parser.time)
    case 'initial':
      return readInitial(cell, parser, number)
    case 'levels':
      if (!textOf(cell).includes(LIST_SEPARATOR)) return number(cell)
      return entriesOf(cell).map((entry) => (NO_LEVELS.includes(keyword(entry)) ? null : number(entry)))
  }
}
