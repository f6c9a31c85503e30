import { groupBy } from '../../base/collections'
import { bookTotal, type Estimate } from '../../base/estimate'
import type { Trade } from '../products/registry'
import { isPriced, type Row } from './row'

export interface BookValue {
  model: string
  method: string
  /** In domestic currency, with quantities. Null when a trade that is held has no price. */
  value: Estimate | null
  /** The trades that are held and have no price. */
  missing: string[]
  /** The sum of the others. Null unless some are missing and some are not. */
  partial: Estimate | null
}

/** The value of the whole book under each model by each method. */
export function bookValues(trades: Pick<Trade, 'name' | 'quantity'>[], rows: Row[]): BookValue[] {
  return groupBy(rows, (row) => [row.model, row.method]).map((group) => {
    const prices = new Map(group.filter(isPriced).map((row) => [row.trade, row.price]))
    const held = trades
      .filter(({ quantity }) => quantity !== 0)
      .map(({ name, quantity }) => ({ name, quantity, figure: prices.get(name) }))
    const rest = held.filter(({ figure }) => figure)
    return {
      model: group[0].model,
      method: group[0].method,
      value: bookTotal(held),
      missing: held.filter(({ figure }) => !figure).map(({ name }) => name),
      partial: rest.length > 0 && rest.length < held.length ? bookTotal(rest) : null,
    }
  })
}
