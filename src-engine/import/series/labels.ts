import { looksLikeDate } from '../cells/dates'
import { headingOf, roleOf, type Heading, type Role } from '../cells/headers'
import { looksLikeNumber } from '../cells/numbers'
import { indices, mostCommon } from '../table/grid'
import { isDateHeader, type TableStructure } from './structure'

/** A column's label, from the header rows. */
export interface Label extends Heading {
  /** Its cell in the header row, or "Column 3" where that is blank. */
  header: string
  named: boolean
  /** What another header row calls it, where one row names the fields and another the instruments. */
  instrument: string
}

export interface Labels {
  columns: Label[]
  /** The rows that were read as headers. The others above the data are titles. */
  rows: number[]
  /** The number of cells in the header, if there is one. */
  width?: number
}

const TITLE_WORDS = /^(?:title|name|description|series(?: description| name)?|)$/i

/** The row that names the columns: the one with the most known words, among those that name most of the values. */
function findHeaderRow({ above, kinds }: TableStructure, values: number[]): number {
  const date = kinds.indexOf('date')
  const scores = above.map((cells) => {
    const named = values.map((column) => cells[column] ?? '').filter((text) => text !== '')
    const known = cells.filter(roleOf).length - (roleOf(cells[date] ?? '') ? 1 : 0)
    const announced = isDateHeader(cells[date] ?? '') && !named.some(looksLikeDate)
    if (named.length === 0 || (2 * named.length < values.length && !announced)) return -Infinity
    const titled = TITLE_WORDS.test(cells[date] ?? '') || roleOf(cells[date] ?? '') === 'symbol'
    const describes =
      /^units?\b/i.test(cells[date] ?? '') ||
      named.every((text) => looksLikeNumber(text) || looksLikeDate(text))
    const distinct = new Set(named).size / values.length
    return known + (announced ? 3 : titled ? 1.5 : 0) + distinct / 2 - (describes ? 1 : 0)
  })
  const best = scores.reduce((high, score) => Math.max(high, score), -Infinity)
  if (best === -Infinity) return -1
  // Of rows with a blank or a title in the date's column, the first is the name and the rest describe it.
  return TITLE_WORDS.test(above[scores.indexOf(best)][date] ?? '')
    ? scores.indexOf(best)
    : scores.lastIndexOf(best)
}

/** Fills blanks from the left, since a merged cell has its text in its first column only. */
function filledRight(cells: string[], width: number): string[] {
  let last = ''
  return indices(width).map((column) => (last = cells[column] || last))
}

/** The second header row, which distinguishes columns with the same header or names the only instrument. */
function findSecondHeaderRow({ above, kinds }: TableStructure, headerRow: number, values: number[]): number {
  const headers = values.map((column) => above[headerRow][column] ?? '')
  const others = indices(above.length)
    .filter((row) => row !== headerRow)
    .sort((a, b) => Math.abs(a - headerRow) - Math.abs(b - headerRow))
  const labelsIn = (row: number): string[] => {
    const cells = filledRight(above[row], kinds.length)
    return values.map((column) => cells[column])
  }
  const keyed = others.find(
    (row) => roleOf(above[row][0] ?? '') === 'symbol' && above[row].filter(Boolean).length > 1,
  )
  if (keyed !== undefined && headers.some(roleOf)) return keyed
  if (mostCommon(headers).count < 2) return -1
  const pairs = (row: number): number =>
    new Set(labelsIn(row).map((text, i) => `${text}\n${headers[i]}`)).size
  const max = others.reduce((high, row) => Math.max(high, pairs(row)), 0)
  return max > new Set(headers).size ? (others.find((row) => pairs(row) === max) ?? -1) : -1
}

/** R writes no header over its row names, so the header is one cell short and stands one column to the left. */
function aligned(structure: TableStructure): TableStructure {
  const header = structure.above.at(-1) ?? []
  const short = structure.sample.every((cells) => cells.length === header.length + 1 && cells.at(-1) !== '')
  const date = structure.kinds.indexOf('date')
  const shifted =
    date === 0
      ? !isDateHeader(header[0] ?? '') && (header.length > 1 || roleOf(header[0] ?? ''))
      : isDateHeader(header[date - 1] ?? '')
  return short && shifted
    ? { ...structure, above: [...structure.above.slice(0, -1), ['', ...header]] }
    : structure
}

/** What follows a field in brackets is a unit, unless the field comes again: "Close (AAA)", "Close (BBB)". */
function withBracketedNames(labels: Label[]): Label[] {
  const nameIn = ({ role, qualifier, header }: Label): string | undefined =>
    role && qualifier === '' ? /[([]([^()[\]]+)[)\]]$/.exec(header)?.[1] : undefined
  const bracketed = labels.filter(nameIn)
  const repeated =
    mostCommon(bracketed.map(({ role }) => role)).count > 1 && new Set(bracketed.map(nameIn)).size > 1
  const fields = new Set(bracketed.map(({ header }) => header.replace(/[([].*/, '')))
  return repeated && fields.size < bracketed.length
    ? labels.map((label) => ({ ...label, qualifier: nameIn(label) ?? label.qualifier }))
    : labels
}

const INITIALS: Record<string, Role> = { o: 'open', h: 'high', l: 'low', c: 'close', v: 'volume' }

/** A single letter is a ticker, unless o, h, l and c come together. */
function withInitials(labels: Label[]): Label[] {
  const headers = labels.map(({ header }) => header)
  if (![...'ohlc'].every((letter) => headers.includes(letter))) return labels
  return labels.map((label) =>
    Object.hasOwn(INITIALS, label.header) ? { ...label, role: INITIALS[label.header], qualifier: '' } : label,
  )
}

const TICKER = /^[A-Z]{1,4}$/

/** Among tickers, LOW, NET and OPEN are tickers too. */
function withTickers(labels: Label[], values: number[]): Label[] {
  const short = values.filter((column) => TICKER.test(labels[column].header))
  const plain = short.filter((column) => !labels[column].role).length
  const priced = values.some((column) => labels[column].role === 'close' || labels[column].role === 'last')
  if (priced || 2 * plain <= short.length) return labels
  const tickers = new Set(short)
  return labels.map((label, column) =>
    tickers.has(column) ? { ...label, role: undefined, qualifier: label.header } : label,
  )
}

export function labelColumns(found: TableStructure): Labels {
  const structure = aligned(found)
  const { above, kinds } = structure
  const numbers = indices(kinds.length).filter((column) => kinds[column] === 'number')
  const values =
    numbers.length > 0 ? numbers : indices(kinds.length).filter((column) => kinds[column] !== 'date')
  const headerRow = findHeaderRow(structure, values)
  const secondHeaderRow = headerRow < 0 ? -1 : findSecondHeaderRow(structure, headerRow, values)
  const partner = filledRight(above[secondHeaderRow] ?? [], kinds.length)

  const columns = kinds.map((kind, column): Label => {
    const own = above[headerRow]?.[column] ?? ''
    const dateHeader =
      kind === 'date' ? above.map((cells) => cells[column] ?? '').findLast(isDateHeader) : undefined
    const text = (dateHeader ?? own).replace(/\s+/g, ' ')
    const header = text || `Column ${column + 1}`
    return { ...headingOf(text), header, named: text !== '', instrument: partner[column] }
  })
  const rows = [headerRow, secondHeaderRow].filter((row) => row >= 0)
  return {
    columns: withTickers(withInitials(withBracketedNames(columns)), values),
    rows,
    width: above[headerRow]?.length,
  }
}
