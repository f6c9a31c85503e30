import { attempt, InputError } from '../base/errors'
import { importTrades, type Book, type ImportOptions } from '../import/trades/import-trades'
import { resolveTrade } from '../products/registry'
import type { TradeImport } from '../protocol/trade-import'
import { marketToday } from './review-trades'

/** Reads a list of trades, and replays each against the market, so that a fault in its dates shows before it is added. */
export function importAndReplay(
  bytes: Uint8Array,
  book: Book,
  options?: ImportOptions,
): Promise<TradeImport> {
  // The Market screen says what is wrong with a market that cannot be looked up. The rows get the other checks.
  const market = attempt(() => marketToday(book.market))
  const replay: Book['replay'] =
    market instanceof InputError ? undefined : (trade) => resolveTrade(trade, market).life
  return importTrades(bytes, { ...book, replay }, options)
}
