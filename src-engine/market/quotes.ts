import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { rootMeanSquare } from '../base/statistics'
import { counted, listed } from '../base/wording'
import type { IsoDate } from '../dates/date'
import { yearsTo } from '../dates/day-count'
import type { ChainUse } from '../schema/market'
import type { Quote } from '../schema/market-data'
import { QUOTE_REASONS, type ChainFit, type QuoteFit, type QuoteReason } from '../schema/results/fit'
import { earlyExercisePremium, type OptionCurves } from './american'
import { curvesOf, type MarketFactor } from './factor'
import { impliedVol, priceBounds, type EuropeanOption, type QuotedOption } from './implied-vol'

/** Quotes, sorted into those that count and the rest. */
export interface ScreenedQuotes {
  quotes: QuoteFit[]
  /** The quotes that are not left out, in the same order. */
  used: QuotedOption[]
}

/** A chain's quotes of the chosen expiry. */
export interface ScreenedChain extends ScreenedQuotes {
  /** The day that times are counted from. */
  date: IsoDate
}

export function optionOf(
  { type, strike, expiry }: Quote,
  curves: OptionCurves,
  date: IsoDate,
): EuropeanOption {
  const years = yearsTo(expiry, date)
  return { right: type, strike, years, forward: curves.forward(years), discount: curves.discount(years) }
}

/** The mid of a quote with 0 < bid <= ask, or what is wrong with it. */
export function midOf({ bid, ask }: Quote): number | QuoteReason {
  if (bid === null || bid <= 0) return 'no-bid'
  if (ask === null) return 'no-ask'
  return bid > ask ? 'crossed' : (bid + ask) / 2
}

/** Why the analyst's choices leave a quote out. A strike at the forward counts as a call's. */
function exclusionReason(
  quote: Quote,
  { forward }: EuropeanOption,
  { use, minVolume }: ChainUse,
): QuoteReason | undefined {
  const isCall = quote.type === 'call'
  if (use === 'out-of-the-money') {
    if (isCall !== quote.strike >= forward) return 'in-the-money'
  } else if (isCall !== (use === 'calls')) return 'side'
  return (quote.volume ?? 0) < minVolume ? 'volume' : undefined
}

function screenQuote(quote: Quote, option: EuropeanOption, chain: ChainUse, curves: OptionCurves): QuoteFit {
  if (option.years <= 0) return { ...quote, leftOut: 'expired' }
  if (quote.strike <= 0) return { ...quote, leftOut: 'strike' }
  const unchosen = exclusionReason(quote, option, chain)
  const quoted = midOf(quote)
  if (typeof quoted === 'string') return { ...quote, leftOut: unchosen ?? quoted }
  const isAmerican = chain.exercise === 'american'
  // Finding a premium is slow, so an American quote that was not chosen gets no volatility.
  if (isAmerican && unchosen) return { ...quote, leftOut: unchosen }
  const premium = isAmerican ? earlyExercisePremium(option, quoted, curves) : 0
  if (premium === undefined) return { ...quote, leftOut: 'exercised' }
  const mid = quoted - premium
  const vol = impliedVol(option, mid)
  if (vol !== undefined)
    return {
      ...quote,
      impliedVol: vol,
      ...(isAmerican && { premium }),
      ...(unchosen && { leftOut: unchosen }),
    }
  return {
    ...quote,
    leftOut: unchosen ?? (mid <= priceBounds(option).lower ? 'below-intrinsic' : 'above-bound'),
  }
}

/** How many quotes each reason leaves out, the commonest first. */
function reasonCounts(quotes: QuoteFit[]): [reason: string, count: number][] {
  return Object.entries(QUOTE_REASONS)
    .map(([code, reason]): [string, number] => [
      reason,
      quotes.filter(({ leftOut }) => leftOut === code).length,
    ])
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
}

export function describeLeftOut(quotes: QuoteFit[]): string {
  return reasonCounts(quotes)
    .map(([reason, count]) => `${reason.toLowerCase()} (${formatNumber(count)})`)
    .join('; ')
}

/** Screens a factor's chain. Times count from the valuation date, or failing that from the chain's own. */
export function screenChain(
  factor: MarketFactor,
  chain: ChainUse,
  valuationDate: string | undefined,
): ScreenedChain {
  const { name } = factor
  if (!chain.data) throw new InputError(`The option chain ${chain.file} has not been read.`)
  const date = valuationDate ?? chain.data.date
  if (!date) throw new InputError(`The option chain of ${name} needs a valuation date: set market.date.`)
  const chosen = chain.data.quotes.filter(({ expiry }) => expiry === (chain.expiry ?? expiry))
  if (chosen.length === 0) {
    const expiries = [...new Set(chain.data.quotes.map(({ expiry }) => expiry))].sort()
    const detail =
      chain.expiry && expiries.length > 0
        ? ` with the expiry ${chain.expiry}. It has ${listed(expiries)}`
        : ''
    throw new InputError(`The option chain of ${name} has no quote${detail}.`)
  }
  const curves = curvesOf(factor)
  const used: QuotedOption[] = []
  const quotes = chosen.map((quote) => {
    const option = optionOf(quote, curves, date)
    const screened = screenQuote(quote, option, chain, curves)
    if (screened.leftOut) return screened
    const [mid, halfSpread] = [
      (midOf(quote) as number) - (screened.premium ?? 0),
      (quote.ask! - quote.bid!) / 2,
    ]
    used.push({ ...option, mid, halfSpread, vol: screened.impliedVol! })
    return screened
  })
  if (used.length === 0) {
    throw new InputError(
      `The option chain of ${name} has ${counted(quotes.length, 'quote')} and none can be used: ${describeLeftOut(quotes)}.`,
    )
  }
  return { date, quotes, used }
}

/** Sets a fit beside the quotes. `leftOut` gives the fit's own reasons, for the quotes that it was offered. */
export function compareWithQuotes(
  { quotes, used }: ScreenedQuotes,
  { prices, vols, leftOut = [] }: { prices: number[]; vols: number[]; leftOut?: (QuoteReason | undefined)[] },
): ChainFit {
  const kept = [...used.keys()].filter((k) => !leftOut[k])
  const inside = used.filter(({ mid, halfSpread }, k) => Math.abs(prices[k] - mid) <= halfSpread * (1 + 1e-9))
  let next = 0
  return {
    quotesUsed: kept.length,
    priceError: rootMeanSquare(kept.map((k) => prices[k] - used[k].mid)),
    volError: rootMeanSquare(kept.map((k) => vols[k] - used[k].vol)),
    insideShare: inside.length / used.length,
    quotes: quotes.map((quote) => {
      if (quote.leftOut) return quote
      const k = next++
      return { ...quote, fittedVol: vols[k], ...(leftOut[k] && { leftOut: leftOut[k] }) }
    }),
  }
}
