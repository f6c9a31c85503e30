import { listOf, sum } from '../base/collections'
import { normalPdf } from '../numerics/normal'
import type { Right } from '../schema/fields'
import { black } from './black'

/** A European option's terms, in the currency of its quote. */
export interface EuropeanOption {
  right: Right
  strike: number
  years: number
  forward: number
  discount: number
}

/** A quote that counts in a fit. */
export interface QuotedOption extends EuropeanOption {
  /** Less any early-exercise premium. */
  mid: number
  halfSpread: number
  /** The mid's own volatility. */
  vol: number
}

export function blackScholesPrice(
  { right, strike, years, forward, discount }: EuropeanOption,
  vol: number,
): number {
  return discount * black(right, forward, strike, vol * Math.sqrt(years))
}

export function blackScholesVega({ strike, years, forward, discount }: EuropeanOption, vol: number): number {
  const deviation = vol * Math.sqrt(years)
  return (
    discount * forward * Math.sqrt(years) * normalPdf(Math.log(forward / strike) / deviation + deviation / 2)
  )
}

/** The prices at zero and at infinite volatility. Any price outside them is an arbitrage. */
export function priceBounds(contract: EuropeanOption): { lower: number; upper: number } {
  const { right, strike, forward, discount } = contract
  return { lower: blackScholesPrice(contract, 0), upper: discount * (right === 'call' ? forward : strike) }
}

/** The root of an increasing function between two volatilities, by geometric bisection to about twelve digits. */
function bisect(rising: (vol: number) => number, low: number, high: number): number {
  while (high - low > 1e-12 * high) {
    const middle = Math.sqrt(low * high)
    if (rising(middle) < 0) low = middle
    else high = middle
  }
  return (low + high) / 2
}

const NEWTON = { passes: 20, settled: 1e-7, bracket: 1e-11 }

/** Newton's method on the log of the time value, which is concave in the volatility. NaN where it does not settle. */
function newtonVol(contract: EuropeanOption, timeValue: number): number {
  const { strike, forward, years, discount } = contract
  const outOfTheMoney: EuropeanOption = { ...contract, right: strike < forward ? 'put' : 'call' }
  let vol =
    (Math.abs(Math.log(strike / forward)) / 2 + (2.5 * timeValue) / (discount * forward)) / Math.sqrt(years)
  for (let pass = 0; pass < NEWTON.passes; pass++) {
    const value = blackScholesPrice(outOfTheMoney, vol)
    const step = (Math.log(timeValue / value) * value) / blackScholesVega(contract, vol)
    vol = Math.max(vol + step, vol / 2)
    if (Math.abs(step) < NEWTON.settled * vol) return vol
  }
  return NaN
}

/** The volatility that gives a price, if it lies strictly inside the no-arbitrage bounds. */
export function impliedVol(contract: EuropeanOption, price: number): number | undefined {
  const { lower, upper } = priceBounds(contract)
  if (!(price > lower && price < upper)) return undefined
  const excess = (vol: number): number => blackScholesPrice(contract, vol) - price
  // Bisection always finds the root. Where Newton's method brackets it, only the last few steps need a price.
  const guess = newtonVol(contract, price - lower)
  const [low, high] = [guess * (1 - NEWTON.bracket), guess * (1 + NEWTON.bracket)]
  if (!(excess(low) < 0 && excess(high) > 0)) return bisect(excess, 1e-8, 1e4)
  return bisect((vol) => (vol <= low ? -1 : vol >= high ? 1 : excess(vol)), 1e-8, 1e4)
}

const GRID_POINTS = 64

/**
 * The one volatility with the least sum of squared price errors (Liu, section 3.4). It lies among the quotes' own
 * volatilities. The sum can have several local minima, so a grid finds the lowest before its slope is solved for zero.
 */
export function leastSquaresVol(quotes: QuotedOption[]): number {
  const low = quotes.reduce((lowest, { vol }) => Math.min(lowest, vol), Infinity)
  const high = quotes.reduce((highest, { vol }) => Math.max(highest, vol), 0)
  const error = (quote: QuotedOption, vol: number): number => blackScholesPrice(quote, vol) - quote.mid
  const grid = listOf(GRID_POINTS + 1, (i) => low * (high / low) ** (i / GRID_POINTS))
  const sums = grid.map((vol) => sum(quotes.map((quote) => error(quote, vol) ** 2)))
  const deepest = sums.indexOf(Math.min(...sums))
  const slope = (vol: number): number =>
    sum(quotes.map((quote) => error(quote, vol) * blackScholesVega(quote, vol)))
  return bisect(slope, grid[deepest - 1] ?? low, grid[deepest + 1] ?? high)
}
