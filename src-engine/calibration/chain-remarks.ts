import { formatNumber } from '../base/format'
import { median } from '../base/statistics'
import { warning, type Remarks, type Warning } from '../base/warnings'
import { counted, percent } from '../base/wording'
import { daysBetween } from '../dates/date'
import { curvesOf, type MarketFactor } from '../market/factor'
import { describeLeftOut, midOf, optionOf, type ScreenedChain } from '../market/quotes'
import type { ChainUse } from '../schema/market'
import type { ChainFit } from '../schema/results/fit'

/** A spot or a forward this far from the chain's own distorts every implied volatility. */
const FORWARD_GAP = 0.005
/** Put-call parity is read from strikes this close to the forward. */
const NEAR_THE_MONEY = 0.05
const POOR_FIT = 0.03

/** The usual share by which the forward of put-call parity exceeds the one from the spot, rate and yield. */
function parityGap(factor: MarketFactor, { quotes, date }: ScreenedChain): number | undefined {
  const keyed = quotes.map((quote) => [`${quote.expiry} ${quote.strike}`, quote] as const)
  const puts = new Map(keyed.filter(([, { type }]) => type === 'put'))
  const curves = curvesOf(factor)
  const gaps = keyed.flatMap(([key, call]) => {
    const put = puts.get(key)
    if (call.type !== 'call' || !put) return []
    const { strike, forward, discount, years } = optionOf(call, curves, date)
    const [callMid, putMid] = [midOf(call), midOf(put)]
    if (typeof callMid === 'string' || typeof putMid === 'string' || years <= 0) return []
    const parity = strike + (callMid - putMid) / discount
    return Math.abs(strike / parity - 1) < NEAR_THE_MONEY ? [parity / forward - 1] : []
  })
  return gaps.length > 0 ? median(gaps) : undefined
}

function remarkOnInputs(
  factor: MarketFactor,
  chain: ChainUse,
  screened: ScreenedChain,
  warnings: Warning[],
): void {
  const { name } = factor
  const { date, spot } = chain.data ?? {}
  if (date && date !== screened.date) {
    const side = daysBetween(date, screened.date) > 0 ? 'before' : 'after'
    warnings.push(
      warning(
        'chain-date',
        `The option chain of ${name} dates from ${date}, ${side} the valuation date ${screened.date}. Its prices are read as if they were quoted on the valuation date.`,
      ),
    )
  }
  // Parity does not hold for American quotes, and forwards that come from it have their own check.
  if (chain.exercise === 'american' && factor.forwards) return
  const gap = chain.exercise === 'american' ? undefined : parityGap(factor, screened)
  if (gap !== undefined && Math.abs(gap) > FORWARD_GAP) {
    warnings.push(
      warning(
        'forward-mismatch',
        `By put-call parity the forward of ${name} is ${percent(Math.abs(gap))} ${gap > 0 ? 'above' : 'below'} the one from its spot, rate and yield. The gap bends the implied volatilities. Check those inputs: a spot of ${formatNumber(factor.spot * (1 + gap), 5)} would close it.`,
      ),
    )
  } else if (gap === undefined && spot && Math.abs(factor.spot / spot - 1) > FORWARD_GAP) {
    warnings.push(
      warning(
        'forward-mismatch',
        `The spot of ${name} is ${formatNumber(factor.spot)}, but its chain was quoted at ${formatNumber(spot)}.`,
      ),
    )
  }
}

/** Says which quotes a fit used, how close it came, and where the chain disagrees with the market's other inputs. */
export function remarkOnChain(
  factor: MarketFactor,
  chain: ChainUse,
  screened: ScreenedChain,
  fit: ChainFit,
  remarks: Remarks,
): void {
  const { name } = factor
  const { date } = screened
  const { quotes, quotesUsed } = fit
  const expiry = chain.expiry ? ` expiring on ${chain.expiry}` : ''
  const leftOut = quotesUsed < quotes.length ? ` Left out: ${describeLeftOut(quotes)}.` : ''
  remarks.notes.push(
    `Fitted ${name} to ${formatNumber(quotesUsed)} of ${counted(quotes.length, 'quote')}${expiry}, as ${chain.exercise === 'american' ? 'American options, less their early-exercise premium,' : 'European options'} on ${date}.${leftOut}`,
  )
  remarkOnInputs(factor, chain, screened, remarks.warnings)
  if (fit.volError > POOR_FIT) {
    remarks.warnings.push(
      warning(
        'poor-fit',
        `The fit of ${name} misses the quotes' own volatilities by ${formatNumber(fit.volError * 100, 2)} points (root mean square). Look at the smile near the trades' strikes and maturities.`,
      ),
    )
  }
}
