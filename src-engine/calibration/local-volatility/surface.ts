// Bootstraps a local volatility, expiry by expiry, and leaves out the quotes that do not belong with the others.
import { InputError } from '../../base/errors'
import { curveAt } from '../../market/curve'
import { blackScholesVega, impliedVol, priceBounds, type QuotedOption } from '../../market/implied-vol'
import { totalVarianceCurve } from '../../market/term-vol'
import { atTheMoneyValue, interpolateTimeValue } from '../../models/local-volatility/dupire-pde'
import { fittedSmile } from '../../models/local-volatility/fitted-smile'
import type { LocalVolSlice } from '../../schema/models/local-volatility'
import type { InYears, VolPillar } from '../../schema/pillars'
import type { QuoteReason } from '../../schema/results/fit'
import { consistentExpiries, groupByExpiry, moneynessOf, varianceNear } from './expiries'
import { fitSlice, type SliceQuote, type SolvedSlice } from './slice'

export interface SurfaceFit {
  /** The at-the-money volatility at each expiry that was fitted. */
  vol: InYears<VolPillar>[]
  surface: LocalVolSlice[]
  /** By quote. */
  prices: number[]
  leftOut: (QuoteReason | undefined)[]
}

/** However narrow a quote, an error of this much volatility, or this share of the forward, counts as no more than one half-spread. */
const MIN_TOLERANCE = { vol: 1e-4, price: 1e-7 }
/** A quote is stale if the fit of its expiry misses it by this many half-spreads, and by this much volatility too. */
const STALE = { halfSpreads: 3, vol: 0.0025 }
const MAX_REFITS = 3
/** The equation's grid ends a little beyond this log moneyness. */
const MAX_MONEYNESS = 5

function normalised(quote: QuotedOption): SliceQuote {
  const scale = quote.discount * quote.forward
  return {
    moneyness: moneynessOf(quote),
    timeValue: (quote.mid - priceBounds(quote).lower) / scale,
    tolerance: Math.max(
      quote.halfSpread / scale,
      (MIN_TOLERANCE.vol * blackScholesVega(quote, quote.vol)) / scale,
      MIN_TOLERANCE.price,
    ),
    vol: quote.vol,
  }
}

function priceFrom(timeValue: number, quote: QuotedOption): number {
  return priceBounds(quote).lower + quote.discount * quote.forward * timeValue
}

/** The stale quotes among `members`. A bad quote pulls the fit from its neighbours, so only the worst go at once. */
function findStale(quotes: QuotedOption[], members: number[], { values }: SolvedSlice): number[] {
  const timeValue = interpolateTimeValue(values)
  const misses = members.map((index) => {
    const quote = quotes[index]
    const { moneyness, timeValue: quoted, tolerance } = normalised(quote)
    const halfSpreads = Math.abs(timeValue(moneyness) - quoted) / tolerance
    if (halfSpreads <= STALE.halfSpreads) return 0
    return Math.abs((impliedVol(quote, priceFrom(timeValue(moneyness), quote)) ?? 0) - quote.vol) > STALE.vol
      ? halfSpreads
      : 0
  })
  const worst = Math.max(...misses)
  return members.filter((_, i) => misses[i] > worst / 4)
}

/** `minQuotes` is the fewest that an expiry needs. Throws an `InputError`, about `name`, if none has them. */
export function fitSurface(name: string, quotes: QuotedOption[], minQuotes: number): SurfaceFit {
  const leftOut: SurfaceFit['leftOut'] = quotes.map((quote) =>
    Math.abs(moneynessOf(quote)) > MAX_MONEYNESS ? 'far' : undefined,
  )
  const leaveOut = (members: number[], reason: QuoteReason): void =>
    members.forEach((index) => (leftOut[index] ??= reason))
  const expiries = groupByExpiry(quotes).map(({ time, members }) => ({
    time,
    members: members.filter((index) => !leftOut[index]),
  }))
  const dense = expiries.filter(({ members }) => members.length >= minQuotes)
  const consistent = consistentExpiries(quotes, dense)
  if (consistent.length === 0)
    throw new InputError(
      `The option chain of ${name} is too sparse for a smile: no expiry has ${minQuotes} usable quotes.`,
    )
  for (const expiry of expiries)
    if (!consistent.includes(expiry)) leaveOut(expiry.members, dense.includes(expiry) ? 'calendar' : 'sparse')

  const solved: SolvedSlice[] = []
  for (const expiry of consistent) {
    const deviation = Math.sqrt(varianceNear(quotes, expiry, 0))
    const fit = (members: number[]): SolvedSlice =>
      fitSlice(
        members.map((index) => normalised(quotes[index])),
        expiry.time,
        deviation,
        solved.at(-1),
      )
    let { members } = expiry
    let slice = fit(members)
    for (let refit = 0; refit < MAX_REFITS; refit++) {
      const stale = findStale(quotes, members, slice)
      if (stale.length === 0 || members.length - stale.length < minQuotes) break
      leaveOut(stale, 'stale')
      members = members.filter((index) => !leftOut[index])
      slice = fit(members)
    }
    solved.push(slice)
  }

  const surface = solved.map(({ slice }) => slice)
  const vol = solved.map(({ slice: { time }, values }) => {
    const atTheMoney = { right: 'call', strike: 1, forward: 1, discount: 1, years: time } as const
    return { time, vol: impliedVol(atTheMoney, atTheMoneyValue(values)) ?? 0 }
  })
  const [smile, thetas] = [fittedSmile(surface), totalVarianceCurve(vol)]
  const prices: number[] = []
  for (const { time, members } of groupByExpiry(quotes)) {
    const own = solved.find(({ slice }) => slice.time === time)
    const timeValue = own
      ? interpolateTimeValue(own.values)
      : (k: number) => smile.timeValue(k, curveAt(thetas, time)) ?? 0
    for (const index of members)
      prices[index] = priceFrom(timeValue(moneynessOf(quotes[index])), quotes[index])
  }
  return { vol, surface, prices, leftOut }
}
