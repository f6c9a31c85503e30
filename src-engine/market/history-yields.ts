import { attempt, InputError } from '../base/errors'
import type { HistoryYield } from '../protocol/market-review'
import type { Market } from '../schema/market'
import { yieldFromHistory } from './dividend-yield'

/** Less than this is the rounding of an adjusted close. */
const MIN_YIELD = 1e-4

/** What `dividendYield: "history"` would give each asset whose history shows a yield. */
export function historyYields({ assets, date }: Market): HistoryYield[] {
  return assets.flatMap((asset) => {
    const value = attempt(() => yieldFromHistory(asset, [], { date, remarks: { notes: [], warnings: [] } }))
    return value instanceof InputError || value < MIN_YIELD ? [] : [{ name: asset.name, value }]
  })
}
