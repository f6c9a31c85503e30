import { impliedVol, priceBounds, type EuropeanOption, type QuotedOption } from '../analytic/implied-vol'
import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { rootMeanSquare } from '../base/statistics'
import { counted, listed } from '../base/wording'
import { yearsTo } from '../dates/day-count'
import type { MarketFactor } from '../market/resolve'
import type { ChainUse } from '../schema/market'
import type { Quote } from '../schema/market-data'
import { QUOTE_REASONS, type ChainFit, type QuoteFit, type QuoteReason } from '../schema/results/fit'

/** A chain's quotes of the chosen expiry, sorted into those that count and the rest. */
export interface ScreenedChain {
  /** The day that times are counted from. */
  date: string
  quotes: QuoteFit[]
  /** The quotes that are not left out, in the same order. */
  used: QuotedOption[]
}

export function optionOf(
  { type, strike, expiry }: Quote,
  factor: MarketFactor,
  date: string,
): EuropeanOption {
  const years = yearsTo(expiry, date)
  const forward = factor.spot * Math.exp((factor.rate - factor.yield) * years)
  return { right: type, strike, years, forward, discount: Math.exp(-factor.rate * years) }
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

function screenQuote(quote: Quote, contract: EuropeanOption, chain: ChainUse): QuoteFit {
  if (contract.years <= 0) return { ...quote, leftOut: 'expired' }
  if (quote.strike <= 0) return { ...quote, leftOut: 'strike' }
  const unchosen = exclusionReason(quote, contract, chain)
  const mid = midOf(quote)
  if (typeof mid === 'string') return { ...quote, leftOut: unchosen ?? mid }
  const vol = impliedVol(contract, mid)
  if (vol !== undefined) return { ...quote, impliedVol: vol, ...(unchosen && { leftOut: unchosen }) }
  return {
    ...quote,
    leftOut: unchosen ?? (mid <= priceBounds(contract).lower ? 'below-intrinsic' : 'above-bound'),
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
  const used: QuotedOption[] = []
  const quotes = chosen.map((quote) => {
    const contract = optionOf(quote, factor, date)
    const screened = screenQuote(quote, contract, chain)
    if (!screened.leftOut) used.push({ ...contract, mid: midOf(quote) as number, vol: screened.impliedVol! })
    return screened
  })
  if (used.length === 0) {
    throw new InputError(
      `The option chain of ${name} has ${counted(quotes.length, 'quote')} and none can be used: ${describeLeftOut(quotes)}.`,
    )
  }
  return { date, quotes, used }
}

/** Sets a fit beside the quotes. `prices` and `vols` are the model's, for the quotes that count. */
export function compareWithQuotes(
  { quotes, used }: ScreenedChain,
  prices: number[],
  vols: number[],
): ChainFit {
  let next = 0
  return {
    quotesUsed: used.length,
    priceError: rootMeanSquare(used.map(({ mid }, k) => prices[k] - mid)),
    volError: rootMeanSquare(used.map(({ vol }, k) => vols[k] - vol)),
    quotes: quotes.map((quote) => (quote.leftOut ? quote : { ...quote, fittedVol: vols[next++] })),
  }
}
