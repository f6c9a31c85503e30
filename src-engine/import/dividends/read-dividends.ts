import { InputError } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { counted, listed, quoted } from '../../base/wording'
import type { PaidDividend } from '../../protocol/reading'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import { inferDecimalMarks } from '../cells/decimal-mark'
import { headingOf, roleOf, sameHeader } from '../cells/headers'
import { isMissing, looksLikeNumber, parseNumber } from '../cells/numbers'
import { hasPercentSign } from '../cells/small-numbers'
import { areDaily, isDate, readDates } from '../cells/times'
import { mentions } from '../cells/topics'
import type { Contents, ReadContext, TableReader } from '../read-context'
import { HEADER_SEARCH_ROWS, mostly, readDataRows, textAbove, type DataRows } from '../table/data-rows'
import { gridOfRows, indices, textOf, widthOf, type Cell, type Grid } from '../table/grid'

interface DividendColumns {
  headerRow: number
  headers: string[]
  date: number
  amount: number
  symbol?: number
}

/** Yahoo's page writes "0.25 Dividend" in one cell. */
const NAMED_AMOUNT = /^(.*\d)\s+dividend$/i
const NOT_AN_AMOUNT = /yield|%|index|growth|date|frequency|type|currency|total|annual|rendite|rendement/i
const BESIDE_AMOUNTS = /split|gain|yield|frequency|year|quarter|adj.*(?:div|amount)|^$/i
const MIN_DAILY_ROWS = 5
const SPECIAL = /^(?:special|extra|one[- ]time|sonder|exceptionn|特別|特别)/i

const amountIn = (cell: Cell | undefined): Cell =>
  typeof cell === 'number' ? cell : textOf(cell).replace(NAMED_AMOUNT, '$1')

function findColumns(grid: Grid, fileName: string, forced: boolean): DividendColumns | undefined {
  const isData = (cells: Cell[]): boolean =>
    cells.some(isDate) && cells.some((cell) => !isDate(cell) && looksLikeNumber(amountIn(cell)))
  const top = grid.head.slice(0, HEADER_SEARCH_ROWS)
  const namesAmount = (cell: Cell): boolean =>
    (mentions(textOf(cell), 'dividend') || mentions(textOf(cell), 'amount')) && !/\d/.test(textOf(cell))
  const headerRow = top.findLastIndex(
    (cells) =>
      cells.filter((cell) => textOf(cell)).length > 1 && cells.some(namesAmount) && !cells.some(isDate),
  )
  const worded = top.some((cells) => cells.some((cell) => NAMED_AMOUNT.test(textOf(cell))))
  if (headerRow < 0 && !worded && !forced) return undefined

  const body = grid.head.slice(headerRow + 1).filter(isData)
  const columns = indices(widthOf(body))
  const headers = columns.map((column) => textOf(grid.head[headerRow]?.[column]))
  const filled = (column: number): Cell[] =>
    body.map((cells) => cells[column]).filter((cell) => !isMissing(cell))
  const dated = columns.filter((column) => mostly(filled(column), isDate))
  const numeric = columns.filter(
    (column) => !dated.includes(column) && mostly(filled(column), (cell) => looksLikeNumber(amountIn(cell))),
  )
  const exDate = dated.find((column) => mentions(headers[column], 'exDate'))
  const date = exDate ?? dated.find((column) => roleOf(headers[column]) === 'date') ?? dated[0]
  const amounts = numeric.filter((column) => !NOT_AN_AMOUNT.test(headers[column]))
  const named = amounts.filter((column) => mentions(headers[column], 'dividend'))
  const announced =
    exDate !== undefined ||
    worded ||
    forced ||
    mentions(`${fileName} ${textAbove(grid, headerRow)}`, 'dividend')
  const candidates = [
    ...named,
    ...(announced ? amounts.filter((column) => mentions(headers[column], 'amount') || headerRow < 0) : []),
  ]
  // An adjusted amount is in today's shares, as the spot is.
  const amount = candidates.find((column) => /adj/i.test(headers[column])) ?? candidates[0]
  if (date === undefined || amount === undefined) return undefined
  const hasPrices = numeric.some(
    (column) =>
      column !== amount &&
      !candidates.includes(column) &&
      (headerRow < 0 || !BESIDE_AMOUNTS.test(headers[column])),
  )
  if (hasPrices && exDate === undefined && !forced) return undefined
  const symbol = columns.find((column) => headingOf(headers[column]).role === 'symbol')
  // An amount for every day is an index or a yield.
  const paid = body.filter((cells) => /[1-9]/.test(textOf(cells[amount])))
  if (
    symbol === undefined &&
    !forced &&
    paid.length > MIN_DAILY_ROWS &&
    areDaily(paid.map((cells) => cells[date]))
  )
    return undefined
  return { headerRow, headers, date, amount, symbol }
}

function keepOneSymbol(
  rows: DataRows['rows'],
  column: number | undefined,
  context: ReadContext,
): DataRows['rows'] {
  if (column === undefined) return rows
  const symbols = [...new Set(rows.map(({ cells }) => textOf(cells[column])))].filter(Boolean)
  const asked = context.options.underlying
  const symbol = asked === undefined ? symbols[0] : symbols.find((own) => sameHeader(asked, own))
  context.layout.underlying = symbol
  if (symbols.length <= 1) return rows
  if (asked !== undefined && symbol) return rows.filter(({ cells }) => textOf(cells[column]) === symbol)
  throw new AmbiguousInput({
    option: 'underlying',
    text: `The file has the dividends of ${symbols.length} symbols.`,
    choices: plainChoices(symbols),
  })
}

function checkDividends(dividends: PaidDividend[], context: ReadContext): void {
  if (dividends.length === 0)
    throw new InputError('It has the header of a dividend list, but no dividend above zero.')
  if (dividends.length > LIMITS.pillars)
    throw new InputError(`It has ${counted(dividends.length, 'dividend')}; the limit is ${LIMITS.pillars}.`)
  const shared = dividends.filter(
    ({ date, special }, i) => date === dividends[i - 1]?.date && special === dividends[i - 1].special,
  )
  if (shared.length > 0)
    context.warnings.push(
      `More than one dividend falls on ${listed([...new Set(shared.map(({ date }) => date))])}. All are counted.`,
    )
}

function readDividends(grid: Grid, columns: DividendColumns, context: ReadContext): Contents {
  const { headerRow, headers, date, amount } = columns
  const isData = (cells: Cell[]): boolean =>
    isDate(cells[date]) && !cells.some((cell) => /stock split/i.test(textOf(cell)))
  const all = readDataRows(grid, { headerRow, isData, otherwise: 'undated' }, context)
  const rows = keepOneSymbol(all.rows, columns.symbol, context)
  const dates = readDates(
    rows.map(({ cells }) => cells[date]),
    headers[date],
    context,
  )
  const written = rows.map(({ cells }) => amountIn(cells[amount]))
  const amounts = { ...gridOfRows(written.map((cell) => [cell])), bareCommas: grid.bareCommas }
  const [mark] =
    rows.length > 0
      ? inferDecimalMarks(amounts, { start: 0, isData: () => true, read: [0], ignored: [] }, context)
      : []
  const dividends = rows
    .flatMap(({ cells }, i): PaidDividend[] => {
      const value = isMissing(written[i]) ? 0 : parseNumber(written[i], mark)
      if (!(value >= 0) || hasPercentSign(written[i]))
        throw new InputError(
          `The dividend of ${dates[i]} is ${quoted(written[i])}, which is not a cash amount.`,
        )
      const special = cells.some((cell) => SPECIAL.test(textOf(cell)))
      return value === 0 ? [] : [{ date: dates[i], amount: value, ...(special && { special }) }]
    })
    .sort((a, b) => a.date.localeCompare(b.date))
  checkDividends(dividends, context)
  const blank = dates.filter((_, i) => isMissing(written[i]))
  if (blank.length > 0) context.warnings.push(`No amount is given for ${listed(blank)}.`)
  Object.assign(context.layout, {
    column: headers[amount] || undefined,
    dateColumn: headers[date] || undefined,
  })
  if (/pay|record|declar|announc|zahl|paiement/i.test(headers[date]))
    context.warnings.push(
      `The file has no ex-dividend dates, so those under ${quoted(headers[date])} stand for them. The price drops on the ex-dividend date.`,
    )
  else if (!mentions(headers[date], 'exDate')) context.notes.push('The dates are taken as ex-dividend dates.')
  if (/pence|\bGBX\b|\bcents?\b|\([pc]\)/i.test(headers[amount]))
    context.warnings.push(
      `The amounts under ${quoted(headers[amount])} are used as they stand, so the spot must be in the same unit.`,
    )
  return { series: [], dividends, skipped: all.skipped }
}

/** A reader for the table, if it lists dividends and no prices. */
export function findDividends(grid: Grid, fileName: string, forced: boolean): TableReader | undefined {
  const columns = findColumns(grid, fileName, forced)
  return columns && ((context) => readDividends(grid, columns, context))
}
