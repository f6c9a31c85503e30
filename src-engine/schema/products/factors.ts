import { underlyingsOf, type Trade } from './registry'

/** What a trade's price depends on: its underlyings, less those of no weight, then their foreign currencies. */
export function factorNamesOf(trade: Trade, currencyOf: (asset: string) => string | undefined): string[] {
  const named = underlyingsOf(trade).filter((name) => trade.type !== 'basket' || trade.weights[name] !== 0)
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
