import { groupBy } from '../../base/collections'
import { attempt, InputError } from '../../base/errors'
import type { Warning } from '../../base/warnings'
import { counted, firstFew, itemised, listed, quoted } from '../../base/wording'
import type { ColumnChoice, TradeImport } from '../../protocol/trade-import'
import type { Market } from '../../schema/market'
import type { ReaderOptions } from '../../schema/market-data'
import { fromCellText } from '../../schema/products/cell-text'
import type { Trade } from '../../schema/products/registry'
import type { TradeLife } from '../../schema/results/life-cycle'
import { gatherWarnings, type PlacedWarning } from '../../schema/results/warnings'
import { labelHeadings } from '../../views/trade-list'
import { createCellParser, type CellParser } from './cell-parser'
import { checkTerms, doubtsAbout, parseTrade } from './check-row'
import { labelChanges, termChanges } from './differences'
import { readLayout, type Layout } from './layout'
import { filledCell, readRow, type RowFormat } from './row'
import { plainText, readTradeSheet, type SheetRow, type TradeSheet } from './sheet'
import { figuresOf } from './terms'

/** The book that a list is compared with. */
export interface Book {
  market: Market
  trades: Trade[]
  /** Works out a trade's past. Without it, only each list of dates is checked, and not how they fit together. */
  replay?: (trade: Trade) => TradeLife
}

export type ImportOptions = ReaderOptions & { columns?: ColumnChoice[] }

/** `name` is empty where the file gives none. `held` is the book's trade of that name. */
interface NamedRow extends SheetRow {
  name: string
  held?: Trade
}

/** `doubts` are whole sentences on why its price may be wrong or missing. */
interface ReadTrade {
  trade: Trade
  doubts: Warning[]
}

const MAX_ROW_WARNINGS = 5
/** A change in these alone is taken even where the trade's other terms have a problem. */
const POSITION_TERMS = ['quantity', 'book']

function parserFor(sheet: TradeSheet, layout: Layout, options: ReaderOptions): CellParser {
  const figures = sheet.rows
    .flatMap(({ cells, fault }) =>
      fault ? [] : [...layout.terms].flatMap(([column, index]) => figuresOf(column, cells[index] ?? '')),
    )
    .filter((cell) => cell !== '')
  const usesPoints = sheet.commaSeparated && !figures.some((cell) => String(cell).includes(','))
  return createCellParser(figures, {
    ...options,
    decimal: options.decimal ?? (usesPoints ? 'point' : undefined),
  })
}

/** Names that differ only in how an accent or a space is encoded look the same, and are the same. */
const asShown = (name: string): string => name.normalize('NFC').replaceAll('\u00a0', ' ')

/** Rows that share a name all fail, since nothing says whether to add them up or which to believe. */
function nameRows({ rows }: TradeSheet, layout: Layout, trades: Trade[]): NamedRow[] {
  const book = new Map(trades.map((trade) => [trade.name, trade]))
  const alike = new Map(trades.map((trade) => [asShown(trade.name), trade]))
  const named = rows.map((row): NamedRow => {
    const written = fromCellText(plainText(filledCell(row.cells, layout, 'name')))
    const held = book.get(written) ?? alike.get(asShown(written))
    return { ...row, name: held?.name ?? written, held }
  })
  for (const group of groupBy(named, ({ name, number }) => [name || `Row ${number}`])) {
    const numbers = listed(group.map(({ number }) => String(number)))
    for (const row of group) {
      if (group.length > 1) row.fault ??= `Rows ${numbers} have the same name.`
      if (row.name === '' && book.has(`Row ${row.number}`))
        row.fault ??= `It has no name, and the book already has a "Row ${row.number}". Give it a name.`
    }
  }
  return named
}

function readTrade({ number, name, cells, fault, held }: NamedRow, format: RowFormat, book: Book): ReadTrade {
  const isEmpty = (column: 'type' | 'quantity'): boolean => filledCell(cells, format, column) === undefined
  if (fault) throw new InputError(fault)
  if (!held && isEmpty('type'))
    throw new InputError('No trade of the book has this name, and a new one needs a type.')
  if (held && held.quantity !== 1 && format.terms.has('quantity') && isEmpty('quantity'))
    throw new InputError('The quantity is empty. Write 0 for a position that is closed.')
  const trade = parseTrade({ ...readRow(cells, format, held), name: name || `Row ${number}` })
  if (held && termChanges(held, trade).every(({ term }) => POSITION_TERMS.includes(term)))
    return { trade, doubts: [] }
  checkTerms(trade, book.market)
  return { trade, doubts: doubtsAbout(trade, book.replay?.(trade)) }
}

/** A spreadsheet or a typist may change a name's case, spacing or leading zeros, and so double a position. */
function nearNames({ added, missing }: TradeImport): string[] {
  const loose = (name: string): string => name.toLowerCase().replace(/[\s_]|^0+/g, '')
  const held = new Map(missing.map((name) => [loose(name), name]))
  const pairs = added.flatMap(({ name }) => {
    const other = held.get(loose(name))
    return other === undefined ? [] : [`${quoted(name)} and ${quoted(other)}`]
  })
  return pairs.length === 0
    ? []
    : [`A new trade has almost the name of one in the book: ${itemised(pairs, MAX_ROW_WARNINGS)}.`]
}

function rowWarnings(doubts: PlacedWarning[]): string[] {
  const messages = gatherWarnings(doubts).map(({ message }) => message)
  return firstFew(messages, MAX_ROW_WARNINGS, (rest) => `There are ${rest} more such warnings.`)
}

/** How the rows of a CSV file or a workbook differ from the book, with the reason for each row that is left out. */
export async function importTrades(
  bytes: Uint8Array,
  book: Book,
  { columns = [], ...options }: ImportOptions = {},
): Promise<TradeImport> {
  const { trades } = book
  const sheet = await readTradeSheet(bytes)
  if (sheet.rows.length === 0) throw new InputError('The list has a header, but no trades below it.')
  const layout = readLayout(sheet, columns, labelHeadings(trades))
  const result: TradeImport = {
    added: [],
    changed: [],
    unchanged: [],
    missing: [],
    canRemoveMissing: false,
    failures: [],
    labels: [...layout.labels.keys()],
    doubts: layout.doubts,
    warnings: [...sheet.warnings, ...layout.warnings],
  }
  if (layout.doubts.some(({ use }) => use === undefined)) return result

  const format = { ...layout, headers: sheet.headers, parser: parserFor(sheet, layout, options) }
  const rows = nameRows(sheet, layout, trades)
  const doubts: PlacedWarning[] = []
  let unsized = 0
  for (const row of rows) {
    const { number, name, held } = row
    const read = attempt(() => readTrade(row, format, book))
    if (read instanceof InputError) {
      result.failures.push({ row: number, name, reason: read.message, inBook: held !== undefined })
      continue
    }
    const { trade } = read
    doubts.push(...read.doubts.map((doubt) => ({ ...doubt, place: trade.name })))
    if (held) {
      const changes = [...termChanges(held, trade), ...labelChanges(held, trade)]
      if (changes.length > 0) result.changed.push({ trade, changes })
      else result.unchanged.push(name)
    } else {
      result.added.push(trade)
      if (filledCell(row.cells, layout, 'quantity') === undefined) unsized++
    }
  }

  const named = new Set(rows.map(({ name }) => name))
  result.missing = trades.map(({ name }) => name).filter((name) => !named.has(name))
  result.canRemoveMissing = result.failures.every(({ inBook }) => inBook)
  if (unsized > 0)
    result.warnings.push(`The quantity is empty in ${counted(unsized, 'row')}, and is taken as 1.`)
  result.warnings.push(...nearNames(result), ...rowWarnings(doubts))
  return result
}
