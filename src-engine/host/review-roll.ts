// What a roll would do, before it is made: the old market and book against the new.
import { attempt, InputError } from '../base/errors'
import { warning, type WarningCode } from '../base/warnings'
import type { IsoDate } from '../dates/date'
import { describeFlags, flagSeries } from '../market/flags'
import { adjustedSeries } from '../market/history'
import { resolveMarket, type LookedUpMarket } from '../market/resolve'
import { resolveTrade } from '../products/registry'
import type { RollReview, TradeChange } from '../protocol/roll-review'
import type { Analysis } from '../schema/analysis'
import type { Market } from '../schema/market'
import type { TradeLife } from '../schema/results/life-cycle'
import { gatherWarnings, type PlacedWarning } from '../schema/results/warnings'
import { tradeChanges } from './trade-changes'

type Book = Pick<Analysis, 'market' | 'trades'>

/** The roll says these in its own words. */
const SAID_ELSEWHERE: WarningCode[] = ['flagged-points', 'chain-date', 'hidden-close']

const lookUp = (market: Market): LookedUpMarket => resolveMarket(market, { factors: new Map(), groups: [] })

/** The flags of new rows, and of those that the valuation date passes. A gap is found when the files are joined. */
function newFlags(before: Market, after: Market, from: IsoDate, to: IsoDate): string[] {
  const held = [...before.assets, ...before.currencies]
  return [...after.assets, ...after.currencies].flatMap(({ name, history }) => {
    if (!history?.data) return []
    const end = held.find((factor) => factor.name === name)?.history?.data?.dates.at(-1) ?? to
    const flags = flagSeries(adjustedSeries(history)).filter(
      ({ kind, date }) => kind !== 'gap' && (date > end || (date > from && date <= to)),
    )
    return describeFlags(name, flags)
  })
}

/** A trade's problem and warnings, less those that it had already. */
function newTroubles(
  before: TradeLife | undefined,
  { trade, problem, warnings }: TradeLife,
): PlacedWarning[] {
  const known = new Set(before?.warnings.map(({ code }) => code))
  const lack =
    problem && problem.message !== before?.problem?.message
      ? [warning('no-price', `No price. ${problem.message}`)]
      : []
  const doubts = warnings.filter(({ code }) => !known.has(code) && !SAID_ELSEWHERE.includes(code))
  return [...lack, ...doubts].map((entry) => ({ ...entry, place: trade }))
}

/** Throws an `InputError` if the new market's domestic rate cannot be looked up. */
export function reviewRoll(before: Book, after: Book): RollReview {
  const to = after.market.date
  if (!to) throw new InputError('A roll needs a valuation date.', ['market', 'date'])
  const from = before.market.date ?? to
  const fresh = lookUp(after.market)
  const found = before.market.date ? attempt(() => lookUp(before.market)) : undefined
  const old = found instanceof InputError ? undefined : found
  const held = new Map(before.trades.map((trade) => [trade.name, trade]))
  const changes: TradeChange[] = []
  const troubles: PlacedWarning[] = []
  for (const trade of after.trades) {
    const was = held.get(trade.name)
    const lived = was && old && resolveTrade(was, old.market, { withEvents: true }).life
    const { life } = resolveTrade(trade, fresh.market, { withEvents: true })
    const { quantity } = trade
    const hasSameTerms = JSON.stringify({ ...was, quantity }) === JSON.stringify(trade)
    changes.push(...tradeChanges(lived, { life, quantity }, { from, to, hasSameTerms }))
    troubles.push(...newTroubles(lived, life))
  }
  const known = new Set(old?.warnings.map(({ message }) => message))
  const doubts = fresh.warnings.filter(
    ({ code, message }) => !known.has(message) && !SAID_ELSEWHERE.includes(code),
  )
  return {
    changes: changes.sort((a, b) => (a.date ?? to).localeCompare(b.date ?? to)),
    warnings: [
      ...newFlags(before.market, after.market, from, to),
      ...[...doubts, ...gatherWarnings(troubles)].map(({ message }) => message),
    ],
  }
}
