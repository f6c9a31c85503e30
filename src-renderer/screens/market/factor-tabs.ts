import type { Asset, Currency } from '../../../src-engine/schema/market'
import { isCurve } from './rate-kinds'

export type FactorTab =
  'history' | 'flags' | 'closes' | 'rates' | 'forward-curve' | 'smile' | 'chain' | 'files'

type AnyFactor = Partial<Asset & Currency>

/** The tab that shows what a factor has gained, if it has gained a chain, a grid, a curve or a list. */
export function tabForChange(before: AnyFactor, after: AnyFactor): FactorTab | undefined {
  const gained = (part: (factor: AnyFactor) => unknown): boolean =>
    typeof part(after) === 'object' && part(after) !== part(before)
  if (gained(({ chain }) => chain?.data) || gained(({ surface }) => surface?.data)) return 'smile'
  if (gained(({ dividends }) => dividends) || gained(({ forwards }) => forwards)) return 'forward-curve'
  return gained(({ rate }) => rate !== undefined && isCurve(rate) && rate) ? 'rates' : undefined
}
