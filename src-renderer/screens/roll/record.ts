// What a roll keeps of the day that it leaves, for the explanation of the change in value.
import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Asset, Currency } from '../../../src-engine/schema/market'
import { recordOf, type LastRoll } from '../../../src-engine/schema/roll/last-roll'
import { factorNamed } from '../market/factors'
import type { NewData } from './new-data'

/**
 * `prepared` has the new date, and the old trades as the roll has dated them and restated them for any split. The
 * record must be in the same units as the histories, so a share that has split keeps no old option quotes.
 */
export function recordAfterRoll(
  held: Analysis,
  { analysis, ratios }: NewData,
  prepared: Analysis,
): LastRoll | undefined {
  const [from, to] = [held.market.date, prepared.market.date]
  if (from === to) return ratios.size === 0 ? held.lastRoll : undefined
  if (from === undefined || to === undefined || to < from) return undefined
  const withOldQuotes = <F extends Asset | Currency>(factor: F): F => {
    const old = ratios.has(factor.name) ? undefined : factorNamed(held.market, factor.name)
    return { ...factor, chain: old?.chain, surface: old?.surface }
  }
  const market = {
    ...held.market,
    assets: analysis.market.assets.map(withOldQuotes),
    currencies: held.market.currencies.map(withOldQuotes),
  }
  return recordOf({ market, models: held.models, trades: prepared.trades }, from)
}
