import { requireFactor, type Factor, type ResolvedMarket } from '../schema/resolved-market'

export interface SnapshotFactor extends Omit<Factor, 'currency'> {
  /** The index of a foreign asset's currency among the factors. */
  currency?: number
}

/** The part of the market that one contract depends on, on the valuation date. Plain data. */
export interface MarketSnapshot {
  /** The domestic rate, continuously compounded. */
  rate: number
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
  return { rate: market.rate, factors }
}

/** The cost of carry: the growth rate of a factor's forward, before any quanto adjustment. */
export function carryOf({ rate, factors }: MarketSnapshot, index: number): number {
  const { currency, yield: income } = factors[index]
  return (currency === undefined ? rate : factors[currency].yield) - income
}

/** Today's value of one domestic unit that is paid in so many years. */
export function discountFactor({ rate }: MarketSnapshot, years: number): number {
  return Math.exp(-rate * years)
}
