import { requireFactor, type Factor, type ResolvedMarket } from '../schema/resolved-market'
import { pillarsAfter } from './curve'
import { hasFlatCarry, integratedRate, logGrowth, type InterestRates } from './forwards'

export interface SnapshotFactor extends Omit<Factor, 'currency'> {
  /** The index of a foreign asset's currency among the factors. */
  currency?: number
}

/** The part of the market that one contract depends on, on the valuation date, with the domestic rates. Plain data. */
export interface MarketSnapshot extends InterestRates {
  /** The underlyings, then the currencies that matter only to their quanto adjustment. */
  factors: SnapshotFactor[]
}

export function takeSnapshot(market: ResolvedMarket, underlyings: string[]): MarketSnapshot {
  const find = (name: string): Factor => requireFactor(market, name)
  const currencies = underlyings.flatMap((name) => find(name).currency ?? [])
  const names = [...new Set([...underlyings, ...currencies])]
  const factors = names.map(find).map(({ currency, ...rest }) => ({
    ...rest,
    currency: currency === undefined ? undefined : names.indexOf(currency),
  }))
  return { rate: market.rate, curve: market.curve, factors }
}

/** The rates of the currency that a factor is priced in. */
function ratesFor(market: MarketSnapshot, index: number): InterestRates {
  const { currency } = market.factors[index]
  return currency === undefined
    ? market
    : { rate: market.factors[currency].yield, curve: market.factors[currency].curve }
}

/** The cost of carry, before any quanto adjustment, of a factor whose forward grows at one constant rate. */
export function flatCarry(market: MarketSnapshot, index: number): number | undefined {
  const [factor, rates] = [market.factors[index], ratesFor(market, index)]
  return hasFlatCarry(factor, rates) ? rates.rate - factor.yield : undefined
}

/** ln(F(t) / S) of any factor, in its own currency's measure. */
export function growthOf(market: MarketSnapshot, index: number): (years: number) => number {
  return logGrowth(market.factors[index], ratesFor(market, index))
}

export function forwardOf(market: MarketSnapshot, index: number, years: number): number {
  return market.factors[index].spot * Math.exp(growthOf(market, index)(years))
}

/** Whether the forward moves in proportion to the spot, which cash dividends prevent. */
export const isProportional = ({ dividends }: SnapshotFactor): boolean =>
  !dividends?.some(({ amount }) => amount)

/** Today's value of one domestic unit that is paid in so many years. */
export function discountFactor(market: MarketSnapshot, years: number): number {
  return Math.exp(-integratedRate(market)(years))
}

/** A dividend that theta would bring into the past stays just ahead, since the spot that is held still includes it. */
const JUST_AHEAD = 1e-9

/** The market so many years on, with the spots held, and each pillar and dividend keeping its date and its quote. */
export function snapshotAfter(market: MarketSnapshot, years: number): MarketSnapshot {
  const factors = market.factors.map((factor) => ({
    ...factor,
    curve: factor.curve && pillarsAfter(factor.curve, years),
    forwards: factor.forwards && pillarsAfter(factor.forwards, years),
    dividends: factor.dividends?.map((dividend) => ({
      ...dividend,
      time: Math.max(dividend.time - years, JUST_AHEAD),
    })),
  }))
  return { rate: market.rate, curve: market.curve && pillarsAfter(market.curve, years), factors }
}
