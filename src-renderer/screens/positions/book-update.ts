import type { Analysis } from '../../../src-engine/schema/analysis'
import type { Trade } from '../../../src-engine/schema/products/registry'
import { updateWords } from '../../../src-engine/views/trade-import'
import { removeEntry } from '../../stores/references'

/** What a list of trades does to the book, once the analyst has seen its preview. */
export interface BookUpdate {
  added: Trade[]
  /** Each takes the place of the trade of its name. */
  changed: Trade[]
  removed: string[]
}

/** "add 2 trades, change 5 and remove 1". Empty if there is nothing to do. */
export const describeUpdate = ({ added, changed, removed }: BookUpdate): string =>
  updateWords({ add: added.length, change: changed.length, remove: removed.length })

/** Changes a draft of the analysis. Returns the names of the studies that went with the removed trades. */
export function applyUpdate(draft: Analysis, { added, changed, removed }: BookUpdate): string[] {
  const places = new Map(draft.trades.map(({ name }, index) => [name, index]))
  const placeOf = (name: string): number => {
    const index = places.get(name)
    if (index === undefined) throw new Error(`The book has no trade "${name}" to update.`)
    return index
  }
  for (const trade of changed) draft.trades[placeOf(trade.name)] = trade
  const lastFirst = removed.map(placeOf).sort((a, b) => b - a)
  const studies = lastFirst.flatMap((index) => removeEntry(draft, 'trade', index))
  draft.trades.push(...added)
  return studies
}
