import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import type { DecimalMark } from '../../schema/market-data'
import type { DateReader } from '../cells/date-reader'
import { couldBeDate } from '../cells/dates'
import { normaliseHeader, roleOf } from '../cells/headers'
import { isMissing, looksLikeNumber, parseNumber } from '../cells/numbers'
import { timeOfDay } from '../cells/timestamps'
import { SkipLog, type SkipReason } from '../skip-log'
import { filledWidth, textOf, type Cell, type Grid } from '../table/grid'
import type { RowShape } from '../table/row-shape'
import type { ColumnGroup } from './column-groups'
import type { Instrument } from './instruments'
import { NumberList } from './number-list'
import { SpliceDetector } from './splices'
import { isHeaderRow } from './structure'

/** The detected structure of a table: all that is needed to parse its rows one by one. */
export interface ParsePlan {
  start: number
  headerRows: number[]
  groups: (ColumnGroup & { instruments: Instrument[] })[]
  readDate: DateReader
  marks: DecimalMark[]
  checkShape: RowShape
  /** The headers of descriptive columns, such as "Name", by column index. */
  naming: Map<number, string>
}

/** The parsed rows of one symbol in one column group, in the file's order. NaN is a missing value. */
export interface SymbolRows<List = Float64Array> {
  symbol: string
  instruments: Instrument[]
  rows: List
  days: List
  seconds: List
  /** By instrument, then by row. */
  values: List[]
  closes: List[]
}

export interface ParsedRows {
  bySymbol: SymbolRows[]
  skips: SkipLog
  /** Warnings that a series may splice two instruments. */
  splices: string[]
  /** By column: cells that are neither numbers nor a spelling of "missing". */
  unreadable: Map<number, { count: number; row: number; text: string }>
}

function tooMany(what: string, limit: number): InputError {
  return new InputError(`It holds more than ${formatCount(limit)} ${what}, which is the limit.`)
}

function newSymbolRows(symbol: string, instruments: Instrument[]): SymbolRows<NumberList> {
  const list = (): NumberList => new NumberList()
  const [values, closes] = [instruments.map(list), instruments.map(list)]
  return { symbol, instruments, rows: list(), days: list(), seconds: list(), values, closes }
}

function finished({ rows, days, seconds, values, closes, ...names }: SymbolRows<NumberList>): SymbolRows {
  const itemsOf = (lists: NumberList[]): Float64Array[] => lists.map(({ items }) => items)
  return {
    ...names,
    rows: rows.items,
    days: days.items,
    seconds: seconds.items,
    values: itemsOf(values),
    closes: itemsOf(closes),
  }
}

const signatureOf = (cells: Cell[]): string =>
  cells
    .map((cell) => normaliseHeader(textOf(cell)))
    .filter(Boolean)
    .join()

/** A header such as "Date, BBB", which has only one known word. */
const headsDates = (cells: Cell[], date: number): boolean =>
  roleOf(textOf(cells[date])) === 'date' && filledWidth(cells) > 1 && !cells.some(couldBeDate)

/** Parses every row of the table according to the plan. */
export function parseRows(grid: Grid, plan: ParsePlan): ParsedRows {
  const { start, headerRows, groups, readDate, marks, checkShape } = plan
  const skips = new SkipLog()
  const unreadable: ParsedRows['unreadable'] = new Map()
  const builders = groups.map(() => new Map<string, SymbolRows<NumberList>>())
  const headers = new Set(grid.head.slice(0, start).map(signatureOf))
  const splices = groups[0].keys.length === 0 ? new SpliceDetector(new Map(plan.naming)) : undefined
  const rowValues: number[] = []
  let [seriesCount, valueCount, otherTable] = [0, 0, false]

  function rowsForSymbol(group: number, symbol: string): SymbolRows<NumberList> {
    let symbolRows = builders[group].get(symbol)
    if (symbolRows) return symbolRows
    builders[group].set(symbol, (symbolRows = newSymbolRows(symbol, groups[group].instruments)))
    seriesCount += symbolRows.instruments.length
    if (seriesCount > LIMITS.marketFileSeries) throw tooMany('series', LIMITS.marketFileSeries)
    return symbolRows
  }

  /** Fills `rowValues`. Returns the reason to skip the row if none is a number. */
  function readValues(cells: Cell[], index: number, instruments: Instrument[]): SkipReason | undefined {
    let reason: SkipReason | undefined = 'missing'
    for (let i = 0; i < instruments.length; i++) {
      const { column } = instruments[i]
      rowValues[i] = parseNumber(cells[column], marks[column])
      if (!Number.isNaN(rowValues[i])) reason = undefined
      else if (!isMissing(cells[column])) {
        const entry = unreadable.get(column) ?? { count: 0, row: index + 1, text: textOf(cells[column]) }
        unreadable.set(column, { ...entry, count: entry.count + 1 })
        reason &&= 'unreadable'
      }
    }
    return reason
  }

  function readGroup(cells: Cell[], index: number, group: number): SkipReason | undefined {
    const { date, time, keys, instruments } = groups[group]
    const { day, seconds } = readDate(cells[date])
    if (Number.isNaN(day)) return 'undated'
    const reason = checkShape(cells) ?? readValues(cells, index, instruments)
    if (reason) return reason
    const symbol =
      keys.length === 1
        ? textOf(cells[keys[0]])
        : keys
            .map((key) => textOf(cells[key]))
            .join(' ')
            .trim()
    if (symbol === '' && keys.length > 0) return 'unnamed'

    valueCount += instruments.length
    if (valueCount > LIMITS.marketFileValues) throw tooMany('values', LIMITS.marketFileValues)
    const symbolRows = rowsForSymbol(group, symbol)
    symbolRows.rows.push(index)
    symbolRows.days.push(day)
    symbolRows.seconds.push(time === undefined ? seconds : timeOfDay(textOf(cells[time])))
    for (let i = 0; i < instruments.length; i++) {
      const { close } = instruments[i]
      symbolRows.values[i].push(rowValues[i])
      if (close !== undefined) symbolRows.closes[i].push(parseNumber(cells[close], marks[close]))
    }
    return undefined
  }

  /**
   * With side-by-side histories the row is kept for the other groups, so a value with no date is counted separately.
   */
  function noteLostDate(cells: Cell[], index: number, group: number): void {
    const { date, instruments } = groups[group]
    if (!instruments.some(({ column }) => looksLikeNumber(cells[column]))) return
    const entry = unreadable.get(date) ?? { count: 0, row: index + 1, text: textOf(cells[date]) }
    unreadable.set(date, { ...entry, count: entry.count + 1 })
  }

  function readRow(cells: Cell[], index: number): SkipReason | undefined {
    let kept = false
    let reason: SkipReason = 'undated'
    for (let group = 0; group < groups.length && !otherTable; group++) {
      const found = readGroup(cells, index, group)
      if (found === undefined) kept = true
      else if (found !== 'undated') reason = found
      else if (groups.length > 1) noteLostDate(cells, index, group)
    }
    if (kept) return void splices?.onDataRow(cells, index)
    if (reason !== 'undated') return reason
    if (filledWidth(cells) === 0) return 'empty'
    // Under a different header the columns may mean something else. Under the same one, the table goes on.
    const signature = signatureOf(cells)
    if (isHeaderRow(cells) || headsDates(cells, groups[0].date)) otherTable = !headers.has(signature)
    if (otherTable) return 'otherTable'
    if (cells.some(looksLikeNumber)) return 'undated'
    if (signature !== '' && !headers.has(signature)) splices?.onTextRow(cells, index)
    return 'text'
  }

  grid.visit((cells, index) => {
    if (headerRows.includes(index)) return
    const reason = index >= start ? readRow(cells, index) : filledWidth(cells) === 0 ? 'empty' : 'title'
    if (reason) skips.add(index, reason, cells)
  })
  const bySymbol = builders.flatMap((own) => [...own.values()].map(finished))
  return { bySymbol, skips, splices: splices?.warnings ?? [], unreadable }
}
