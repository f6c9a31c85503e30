import { productOf, underlyingsOf, type Trade } from './registry'

/** The risk factors of a trade: the underlyings that its price depends on, then their foreign currencies. */
export function factorNamesOf(trade: Trade, currencyOf: (asset: string) => string | undefined): string[] {
  const named = productOf(trade).pricedUnderlyings?.(trade) ?? underlyingsOf(trade)
  return [...new Set([...named, ...named.flatMap((name) => currencyOf(name) ?? [])])]
}

/** Those factors, in the market's order. */
export function factorsOf<F extends { name: string; currency?: string }>(
  trade: Trade,
  { factors }: { factors: F[] },
): F[] {
  const names = new Set(factorNamesOf(trade, (asset) => factors.find(({ name }) => name === asset)?.currency))
  return factors.filter(({ name }) => names.has(name))
}
