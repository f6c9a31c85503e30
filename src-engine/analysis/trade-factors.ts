import { underlyingsOf, type Trade } from './trades'

/** The factors that a trade's price depends on, in the market's order: its underlyings and their currencies. */
export function factorsOf<F extends { name: string; currency?: string }>(
  trade: Trade,
  market: { factors: F[] },
): F[] {
  const names = new Set(
    underlyingsOf(trade).filter((name) => trade.type !== 'basket' || trade.weights[name] !== 0),
  )
  for (const { name, currency } of market.factors) if (currency && names.has(name)) names.add(currency)
  return market.factors.filter(({ name }) => names.has(name))
}
