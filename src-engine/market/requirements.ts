import type { Analysis } from '../schema/analysis'
import { factorNamesOf } from '../schema/products/factors'

/** What the trades ask of the market and of every model. Anything else may lack data without stopping a run. */
export interface Requirements {
  /** Each factor that is priced, with the first trade that uses it. */
  factors: Map<string, string>
  /** Each set of factors that is simulated together, with the first trade that does so. */
  groups: { factors: string[]; trade: string }[]
}

export function findRequirements({ market, trades }: Analysis): Requirements {
  const foreign = market.assets.filter(({ currency }) => currency !== market.currency)
  const currencies = new Map(foreign.map(({ name, currency }) => [name, currency]))
  const requirements: Requirements = { factors: new Map(), groups: [] }
  const seen = new Set<string>()
  for (const trade of trades) {
    const factors = factorNamesOf(trade, (asset) => currencies.get(asset))
    const key = JSON.stringify(factors)
    if (seen.has(key)) continue
    seen.add(key)
    for (const factor of factors)
      if (!requirements.factors.has(factor)) requirements.factors.set(factor, trade.name)
    if (factors.length > 1) requirements.groups.push({ factors, trade: trade.name })
  }
  return requirements
}

/** The pairs that some trade simulates together and that `covers` does not accept. */
export function* uncoveredPairs(
  requirements: Requirements,
  covers: (a: string, b: string) => boolean,
): Generator<{ a: string; b: string; trade: string }> {
  for (const { factors, trade } of requirements.groups) {
    for (const [i, a] of factors.entries()) {
      for (const b of factors.slice(i + 1)) if (!covers(a, b)) yield { a, b, trade }
    }
  }
}
