// Sorts quotes by expiry, and finds the expiries that can stand together in one surface.
import { groupBy } from '../../base/collections'
import { median } from '../../base/statistics'
import { blackScholesVega, type QuotedOption } from '../../market/implied-vol'

export interface Expiry {
  time: number
  /** Indices of its quotes, in rising order of strike. */
  members: number[]
}

export const moneynessOf = ({ strike, forward }: QuotedOption): number => Math.log(strike / forward)

export function groupByExpiry(quotes: QuotedOption[]): Expiry[] {
  return groupBy([...quotes.keys()], (index) => [String(quotes[index].years)])
    .map((members) => ({
      time: quotes[members[0]].years,
      members: members.sort((a, b) => quotes[a].strike - quotes[b].strike),
    }))
    .sort((a, b) => a.time - b.time)
}

/** An expiry's volatility at a log moneyness is the median of this many of the nearest quotes, so one stale quote cannot set it. */
const NEIGHBOURS = 3

/** The total variance near a log moneyness, at the mid, or with `side` -1 or 1 at the bid or the ask. */
export function varianceNear(quotes: QuotedOption[], { time, members }: Expiry, k: number, side = 0): number {
  const distance = (index: number): number => Math.abs(moneynessOf(quotes[index]) - k)
  const nearest = [...members].sort((a, b) => distance(a) - distance(b)).slice(0, NEIGHBOURS)
  const vols = nearest.map((index) => {
    const quote = quotes[index]
    return Math.max(
      0,
      quote.vol + (side * quote.halfSpread) / Math.max(blackScholesVega(quote, quote.vol), Number.MIN_VALUE),
    )
  })
  return median(vols) ** 2 * time
}

/** Whether, at the common strike nearest the money, the earlier expiry's bid is above the later one's ask. */
function isCalendarArbitrage(quotes: QuotedOption[], earlier: Expiry, later: Expiry): boolean {
  const lowest = Math.max(...[earlier, later].map(({ members }) => moneynessOf(quotes[members[0]])))
  const highest = Math.min(
    ...[earlier, later].map(({ members }) => moneynessOf(quotes[members[members.length - 1]])),
  )
  if (lowest > highest) return false
  const k = Math.min(Math.max(0, lowest), highest)
  return varianceNear(quotes, earlier, k, -1) > varianceNear(quotes, later, k, 1)
}

/** The longest run of expiries, and of those the one with the most quotes, whose total variance never falls. */
export function consistentExpiries(quotes: QuotedOption[], expiries: Expiry[]): Expiry[] {
  const runs: { score: number; kept: Expiry[] }[] = []
  for (const expiry of expiries) {
    const byScore = [...runs].sort((a, b) => b.score - a.score)
    const before = byScore.find(({ kept }) => !isCalendarArbitrage(quotes, kept[kept.length - 1], expiry))
    runs.push({
      score: (before?.score ?? 0) + quotes.length + expiry.members.length,
      kept: [...(before?.kept ?? []), expiry],
    })
  }
  return runs.sort((a, b) => b.score - a.score)[0]?.kept ?? []
}
