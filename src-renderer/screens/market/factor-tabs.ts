import type { Asset, Currency } from '../../../src-engine/schema/market'
import { isCurve } from './rate-kinds'

export type FactorTab =
  'history' | 'flags' | 'closes' | 'volatility' | 'rates' | 'forward-curve' | 'smile' | 'chain' | 'files'

type AnyFactor = Partial<Asset & Currency>

/** The tab that shows what a factor has gained, if it has gained a chain, a grid, a curve, a list or a volatility history. */
export function tabForChange(before: AnyFactor, after: AnyFactor): FactorTab | undefined {
  const gained = (part: (factor: AnyFactor) => unknown): boolean =>
    typeof part(after) === 'object' && part(after) !== part(before)
  if (gained(({ chain }) => chain?.data) || gained(({ surface }) => surface?.data)) return 'smile'
  // A roll extends both histories, and should leave the tab as it is.
  if (gained(({ volHistory }) => volHistory?.data) && !gained(({ history }) => history?.data))
    return 'volatility'
  if (gained(({ dividends }) => dividends) || gained(({ forwards }) => forwards)) return 'forward-curve'
  return gained(({ rate }) => rate !== undefined && isCurve(rate) && rate) ? 'rates' : undefined
}
