import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'
import { counted } from '../../base/wording'
import { DAY_SECONDS, fromEpochDay } from '../../dates/date'
import type { Right } from '../../schema/fields'
import type { Quote } from '../../schema/market-data'
import { AmbiguousInput, plainChoices } from '../ambiguous-input'
import type { Contents, ReadContext } from '../read-context'
import { SkipLog, type SkipReason } from '../skip-log'
import { textOf, type Grid } from '../table/grid'
import type { ChainColumns } from './columns'
import { checkStrikeScale, fillExpiry, fillRights, warnOfRepeats } from './missing-terms'
import { readQuoteRows, type RowQuote } from './rows'
import { dayInTitles, spotInTitles } from './titles'

/** Keeps the quotes that pass the test, and logs the rows of the others. */
type Keep = (reason: SkipReason, test: (quote: RowQuote) => boolean) => void

/**
 * Maps each quote to its underlying. A weekly or adjusted root (SPXW, AAPL1) maps to its base root if the file has
 * that too.
 */
function createUnderlyingLookup(quotes: RowQuote[]): (quote: RowQuote) => string {
  const roots = new Set(quotes.map(({ underlying }) => underlying))
  return ({ underlying }) => {
    const base = underlying.replace(/(?:W|P|PM|Q|\d)$/, '')
    return roots.has(base) && base !== '' ? base : underlying
  }
}

function keepOneUnderlying(quotes: RowQuote[], keep: Keep, context: ReadContext): void {
  const asked = context.options.underlying
  const nameOf = createUnderlyingLookup(quotes)
  const names = [...new Set(quotes.map(nameOf))].filter(Boolean)
  const chosen = names.find((name) => name.toLowerCase() === asked?.toLowerCase())
  context.layout.underlying = chosen ?? names[0]
  if (chosen) return keep('otherUnderlying', (quote) => nameOf(quote) === chosen)
  if (names.length === 0 || (names.length === 1 && asked === undefined)) return
  const text =
    asked === undefined
      ? `It holds options on ${counted(names.length, 'underlying')}.`
      : `It holds no options on "${asked}".`
  throw new AmbiguousInput({ option: 'underlying', text, choices: plainChoices(names) })
}

/** Keeps only the latest snapshot: the file's last day, and each contract's last time on that day. */
function keepLatest(quotes: RowQuote[], keep: Keep): void {
  const timeOf = ({ day, seconds }: RowQuote): number => day * DAY_SECONDS + (seconds % DAY_SECONDS)
  const keyOf = ({ underlying, expiry, right, strike }: RowQuote): string =>
    `${underlying} ${expiry} ${right} ${strike}`
  const lastDay = quotes.reduce((last, { day }) => (day > last ? day : last), -Infinity)
  const latest = new Map<string, number>()
  for (const quote of quotes)
    latest.set(keyOf(quote), Math.max(timeOf(quote), latest.get(keyOf(quote)) ?? -Infinity))
  // Where no contract comes twice, the column gives each one's last trade, and all the quotes are current.
  if (latest.size === quotes.length) return
  keep('earlier', (quote) => !(quote.day < lastDay || timeOf(quote) < (latest.get(keyOf(quote)) ?? NaN)))
}

function finished({ expiry, right, strike, bid, ask, volume }: RowQuote): Quote {
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value)
  return {
    expiry: fromEpochDay(expiry),
    type: right as Right,
    strike,
    bid: orNull(bid),
    ask: orNull(ask),
    volume: orNull(volume),
  }
}

/** Reads an option chain: every quote of one underlying at one time, in the file's order. */
export function readChain(grid: Grid, columns: ChainColumns, context: ReadContext): Contents {
  const { headerRow, sides } = columns
  context.layout.firstDataRow = headerRow + 1
  context.layout.headers = grid.head[headerRow].map(textOf)
  const skips = new SkipLog()
  let quotes = readQuoteRows(grid, columns, skips, context)
  const keep: Keep = (reason, test) => {
    const lost = new Map(quotes.filter((quote) => !test(quote)).map((quote) => [quote.index, quote]))
    for (const { index, underlying, strike, bid, ask } of lost.values())
      skips.add(index, reason, [underlying, strike, bid, ask])
    quotes = quotes.filter(test)
  }

  if (quotes.length === 0)
    throw new InputError(
      ['It has the header of an option chain, but no quotes.', ...skips.sentences('warning')].join(' '),
    )
  const undated = quotes.every(({ expiry }) => Number.isNaN(expiry))
  if (undated) fillExpiry(quotes, context)
  keep('noExpiry', ({ expiry }) => !Number.isNaN(expiry))
  keepOneUnderlying(quotes, keep, context)
  if (columns.date !== undefined) keepLatest(quotes, keep)
  fillRights(quotes, sides.length, context)
  if (undated) warnOfRepeats(quotes, context)
  checkStrikeScale(quotes, context)
  keep('noRight', ({ right }) => right !== undefined)
  if (quotes.length > LIMITS.chainQuotes) {
    throw new InputError(
      `It holds ${counted(quotes.length, 'quote')}; the limit is ${formatCount(LIMITS.chainQuotes)}.`,
    )
  }

  quotes.sort((a, b) => a.index - b.index || (a.right === 'call' ? -1 : 1))
  const titles = grid.head.slice(0, headerRow)
  const days = new Set(quotes.map((quote) => quote.day).filter((day) => !Number.isNaN(day)))
  const expiries = new Set(quotes.map(({ expiry }) => expiry))
  const day = days.size === 1 ? [...days][0] : dayInTitles(titles, context.layout.dateOrder, expiries)
  const spot =
    quotes.findLast((quote) => quote.spot > 0)?.spot ??
    spotInTitles(titles, context.layout.decimal ?? 'point')
  skips.remarkOn(context)
  const chain = {
    ...(day !== undefined && { date: fromEpochDay(day) }),
    ...(spot !== undefined && { spot }),
    quotes: quotes.map(finished),
  }
  return { series: [], chain, skipped: skips.summary() }
}
