import { listOf } from '../../base/collections'
import { bookTotal, type Estimate } from '../../base/estimate'

export interface TradePnl {
  trade: string
  quantity: number
  /** The change in one unit's value in each scenario. Null where the trade has no price. */
  unitPnl: (Estimate | null)[]
}

/** Profit and loss by trade and scenario, in domestic currency, positive for a gain. */
export interface ScenarioMatrix {
  trades: TradePnl[]
  /** The trades summed with their quantities, by scenario. Null where a trade that is held has no price. */
  book: (Estimate | null)[]
}

export function scenarioMatrix(trades: TradePnl[], scenarioCount: number): ScenarioMatrix {
  const book = listOf(scenarioCount, (i) =>
    bookTotal(trades.map(({ quantity, unitPnl }) => ({ quantity, figure: unitPnl[i] }))),
  )
  return { trades, book }
}
