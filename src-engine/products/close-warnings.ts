// What casts doubt on the closes that a trade has read, or on its terms beside them.
import { sum } from '../base/collections'
import { formatNumber } from '../base/format'
import { warning, type Warning } from '../base/warnings'
import { listed } from '../base/wording'
import { addMonths, daysBetween, type IsoDate } from '../dates/date'
import { segmentAt } from '../market/curve'
import type { TermTime } from '../schema/products/times'
import { type Closes, type ResolvedMarket } from '../schema/resolved-market'

export interface TypedLevel {
  term: 'strike' | 'initial level'
  level: number
  /** It is a level of the weighted sum of these factors' prices. */
  weights: Record<string, number>
}

export interface ClosesUsed {
  /** The past dates that were read, by factor. */
  read: Map<string, IsoDate[]>
  typed: TypedLevel[]
  maturity: TermTime
  /** Those whose spots the price still depends on. */
  underlyings: string[]
}

/** A typed level is compared with the closes since so many months before the trade's first known date. */
const LOOK_BACK_MONTHS = 36
/** How many times above the highest close, or below the lowest, is far. An initial level was itself a close once. */
const FAR = { anyLevel: 1.6, initialInLongHistory: 1.15 }

function rangeSince(
  { dates, values }: Closes,
  from: IsoDate,
): { since: IsoDate; lowest: number; highest: number } {
  const start = segmentAt(dates, from)
  let [lowest, highest] = [Infinity, 0]
  for (let i = start; i < values.length; i++)
    [lowest, highest] = [Math.min(lowest, values[i]), Math.max(highest, values[i])]
  return { since: dates[start], lowest, highest }
}

function farFromCloses(
  { closes = {} }: ResolvedMarket,
  { term, level, weights }: TypedLevel,
  first: IsoDate,
): Warning[] {
  const factors = Object.keys(weights)
  if (level <= 0 || factors.some((factor) => !closes[factor]?.dates.length || weights[factor] <= 0)) return []
  const ranges = factors.map((factor) => rangeSince(closes[factor], addMonths(first, -LOOK_BACK_MONTHS)))
  const [lowest, highest] = (['lowest', 'highest'] as const).map((end) =>
    sum(ranges.map((range, i) => weights[factors[i]] * range[end])),
  )
  const [{ since }] = ranges
  const wasAClose = term === 'initial level' && weights[factors[0]] === 1 && daysBetween(since, first) > 365
  const far = wasAClose ? FAR.initialInLongHistory : FAR.anyLevel
  if (level <= far * highest && level >= lowest / far) return []
  const message = `The ${term} ${formatNumber(level)} is far from the closes of ${listed(factors)}, which put it between ${formatNumber(lowest, 4)} and ${formatNumber(highest, 4)} since ${since}. Vendors restate closes after a split, and a trade’s terms must be in the history’s units.`
  return [warning('far-from-closes', message)]
}

function doubtfulCloses(factor: string, closes: Closes, read: IsoDate[], until: IsoDate): Warning[] {
  const { flagged = [], splits = [], adjustedColumn } = closes
  const first = read.reduce((earliest, date) => (date < earliest ? date : earliest))
  const suspects = flagged.filter((date) => date >= first && read.includes(date))
  const split = splits.find((date) => date > first && date <= until)
  const warnings: Warning[] = []
  if (suspects.length > 0)
    warnings.push(
      warning(
        'flagged-points',
        `This trade reads a flagged close of ${factor}: ${listed(suspects)}. Check it, and type the right one if it is wrong.`,
      ),
    )
  if (split)
    warnings.push(
      warning(
        'far-from-closes',
        `The closes of ${factor} jump on ${split} as a split would make them, and this trade reads closes from before it. Use a history that is restated for the split, and terms in its units.`,
      ),
    )
  if (adjustedColumn)
    warnings.push(
      warning(
        'adjusted-closes',
        `The history of ${factor} has only the column "${adjustedColumn}". This trade reads it as closes, and adjusted prices are lower than those that were fixed.`,
      ),
    )
  return warnings
}

export function closeWarnings(
  market: ResolvedMarket,
  { read, typed, maturity, underlyings }: ClosesUsed,
): Warning[] {
  const hidden = underlyings.flatMap((factor) => market.closes?.[factor]?.hiddenClose ?? [])
  const warnings = hidden.map((message) => warning('hidden-close', message))
  if (market.date === undefined) return warnings

  const last = (dates: IsoDate[]): IsoDate => dates.reduce((latest, date) => (date > latest ? date : latest))
  for (const [factor, dates] of read) {
    const until = underlyings.length > 0 ? market.date : last(dates)
    warnings.push(...doubtfulCloses(factor, market.closes?.[factor] as Closes, dates, until))
  }
  const known = [market.date, ...[...read.values()].map(([date]) => date)]
  const [first] = [...known, ...(maturity.years < 0 ? [maturity.time as IsoDate] : [])].sort()
  return [...warnings, ...typed.flatMap((level) => farFromCloses(market, level, first))]
}
