import { InputError } from '../base/errors'

/** An asset or a currency, with every number known. */
export interface Factor {
  name: string
  kind: 'asset' | 'currency'
  /** An asset's price in its own currency, or domestic units per one foreign unit. */
  spot: number
  /** What holding it pays: an asset's dividend yield, or a currency's interest rate. */
  yield: number
  /** A foreign asset's currency, which is itself a factor. Absent when domestic. */
  currency?: string
}

/** The market as the pricer sees it: no files, and no number left to look up. */
export interface ResolvedMarket {
  date?: string
  currency?: string
  rate: number
  factors: Factor[]
}

export function requireFactor(market: ResolvedMarket, name: string): Factor {
  const factor = market.factors.find((candidate) => candidate.name === name)
  if (!factor) throw new InputError(`"${name}" has no spot in the market.`, ['market'])
  return factor
}
