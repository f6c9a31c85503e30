import { InputError } from '../../base/errors'
import { counted } from '../../base/wording'
import type { TradeImport } from '../../protocol/trade-import'
import { describeIssue, describePath } from '../../schema/describe-issue'
import type { Market } from '../../schema/market'
import type { ReaderOptions } from '../../schema/market-data'
import { checkTrade } from '../../schema/products/check'
import { tradeSchema, type Trade } from '../../schema/products/registry'
import { createCellParser } from './cell-parser'
import { numericCells, parseTradeFields, plainText } from './row'
import { readTradeSheet } from './sheet'

/** The book that the trades are imported into. `taken` has the names of its trades. */
export interface Book {
  market: Market
  taken: string[]
}

function checked(fields: Record<string, unknown>, market: Market, factors: Set<string>): Trade {
  const parsed = tradeSchema.safeParse(fields)
  const reasons = (parsed.error?.issues ?? []).flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? `A ${fields.type} trade takes no ${issue.keys.join(' or ')}.`
      : describeIssue(fields, issue).map(({ message }) => message),
  )
  if (parsed.success) {
    checkTrade(parsed.data, market, factors, (path, predicate) => {
      reasons.push(`${describePath(fields, path)} ${predicate}.`)
    })
    if (reasons.length === 0) return parsed.data
  }
  throw new InputError(reasons.slice(0, 3).join(' '))
}

/** The good rows of a CSV file or a workbook as trades, with the reason for each row that is left out. */
export async function importTrades(
  bytes: Uint8Array,
  { market, taken }: Book,
  options: ReaderOptions = {},
): Promise<TradeImport> {
  const { rows, commaSeparated, warnings } = await readTradeSheet(bytes)
  if (rows.length === 0) throw new InputError('The list has a header, but no trades below it.')
  const figures = rows.flatMap(({ cells }) => numericCells(cells))
  const usesPoints = commaSeparated && !figures.some((cell) => String(cell).includes(','))
  const parser = createCellParser(figures, {
    ...options,
    decimal: options.decimal ?? (usesPoints ? 'point' : undefined),
  })
  const factors = new Set([...market.assets, ...market.currencies].map(({ name }) => name))
  const names = new Set(taken)
  const result: TradeImport = { trades: [], failures: [], warnings }

  for (const { number, cells, overflows } of rows) {
    try {
      if (overflows)
        throw new InputError(
          'The row has more cells than the header. Is there a comma in a number or a name?',
        )
      const trade = checked({ name: `Row ${number}`, ...parseTradeFields(cells, parser) }, market, factors)
      if (names.has(trade.name)) throw new InputError('Another trade has this name.')
      names.add(trade.name)
      result.trades.push(trade)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      result.failures.push({ row: number, name: plainText(cells.name), reason: error.message })
    }
  }
  const unsized = rows.filter(({ cells }) => cells.quantity === undefined).length
  if (unsized > 0) warnings.push(`The quantity is empty in ${counted(unsized, 'row')}, and is taken as 1.`)
  return result
}
