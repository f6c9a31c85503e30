// What to say of a fit that aims to price every quote: how near it came, and what it left out.
import { unique } from '../base/collections'
import { formatNumber } from '../base/format'
import { median } from '../base/statistics'
import { warning, type Remarks } from '../base/warnings'
import { counted, itemised, listed, percent } from '../base/wording'
import type { MarketFactor } from '../market/factor'
import { describeLeftOut } from '../market/quotes'
import { isPricedInside, type ChainFit, type QuoteFit } from '../schema/results/fit'

/** Below this share of quotes priced between bid and ask, the quotes or their forwards are in doubt. */
const POOR_SHARE = 0.9
/** Unless most of the misses are within this share of their volatility, as where spreads are a cent wide. */
const SMALL_MISS = 0.004
/** Past this share of stale quotes, so is the chain as a whole. */
const MANY_STALE = 0.02
/** A grid's point should be met within this much volatility. */
const GRID_ERROR = 0.0005
const MAX_NAMED = 6

const pointLabel = ({ expiry, strike }: QuoteFit): string => `(${expiry}, strike ${formatNumber(strike)})`
const EXTRAPOLATION = 'Beyond the quoted strikes and the last expiry, the local volatility is held flat.'

const volErrorOf = ({ fittedVol, impliedVol }: QuoteFit): number =>
  Math.abs((fittedVol ?? NaN) - (impliedVol ?? NaN))

export function remarkOnChainSmile(
  { name, surface, forwards }: MarketFactor,
  fit: ChainFit,
  { notes, warnings }: Remarks,
): void {
  const { quotes, insideShare = 0 } = fit
  const share = `${percent(insideShare)} of the quotes of ${name} are priced between bid and ask`
  notes.push(`${share}, counting those that the fit left out. ${EXTRAPOLATION}`)
  if (surface)
    notes.push(`${name} has both a chain and a surface. The chain is fitted, and the surface is not used.`)
  const typicalMiss =
    insideShare < POOR_SHARE
      ? median(
          quotes
            .filter((quote) => isPricedInside(quote) === false)
            .map((quote) => volErrorOf(quote) / (quote.impliedVol ?? NaN)),
        )
      : undefined
  if (typicalMiss !== undefined && typicalMiss <= SMALL_MISS)
    notes.push(
      `The spreads of ${name} are very narrow: half of the misses are within ${percent(typicalMiss)} of their volatility.`,
    )
  else if (typicalMiss !== undefined) {
    const remedy = forwards ? '' : ' Taking the forwards from the chain may close the gap.'
    warnings.push(
      warning('poor-fit', `Only ${share}. Check the spot, the forwards and the exercise style.${remedy}`),
    )
  }
  const outOfOrder = unique(
    quotes.filter(({ leftOut }) => leftOut === 'calendar').map(({ expiry }) => expiry),
  ).sort()
  if (outOfOrder.length > 0) {
    const message = `The quotes of ${name} for ${listed(outOfOrder)} are left out: with them the total variance would fall, which is a calendar arbitrage.`
    warnings.push(warning('quotes-left-out', message))
  }
  const stale = quotes.filter(({ leftOut }) => leftOut === 'stale')
  if (stale.length > MANY_STALE * fit.quotesUsed) {
    const message = `${name} has ${counted(stale.length, 'stale quote')}, far from the smile of the others and left out: ${itemised(stale.map(pointLabel), MAX_NAMED)}.`
    warnings.push(warning('quotes-left-out', message))
  }
}

export function remarkOnGridSmile(
  name: string,
  { quotes, quotesUsed }: ChainFit,
  { notes, warnings }: Remarks,
): void {
  const leftOut = quotesUsed < quotes.length ? ` Left out: ${describeLeftOut(quotes)}.` : ''
  notes.push(
    `Fitted ${name} to ${formatNumber(quotesUsed)} of the ${counted(quotes.length, 'point')} of its surface.${leftOut} ${EXTRAPOLATION}`,
  )

  const missed = quotes
    .filter((quote) => volErrorOf(quote) > GRID_ERROR)
    .sort((a, b) => volErrorOf(b) - volErrorOf(a))
  if (missed.length === 0) return
  const message = `The surface of ${name} is not met at ${counted(missed.length, 'point')}, by up to ${percent(volErrorOf(missed[0]))} in volatility: ${itemised(missed.map(pointLabel), MAX_NAMED)}. No smooth surface without arbitrage passes through them. Check those points.`
  warnings.push(warning('poor-fit', message))
}
