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

/** The trades that are held and have no price in one scenario. */
export const missingIn = ({ trades }: ScenarioMatrix, scenario: number): string[] =>
  trades.filter(({ quantity, unitPnl }) => quantity !== 0 && !unitPnl[scenario]).map(({ trade }) => trade)

/**
 * The sums of the trades that have a price in every scenario, so that all are of the same trades. Absent if that is
 * the whole book, or none of it.
 */
export function partialTotals({
  trades,
  book,
}: ScenarioMatrix): { without: string[]; totals: (Estimate | null)[] } | undefined {
  const held = trades.filter(({ quantity }) => quantity !== 0)
  const isWhole = ({ unitPnl }: TradePnl): boolean => unitPnl.every(Boolean)
  const without = held.filter((trade) => !isWhole(trade)).map(({ trade }) => trade)
  if (without.length === 0 || without.length === held.length) return undefined
  return { without, totals: scenarioMatrix(held.filter(isWhole), book.length).book }
}

/** Whether the book has no total but the zero of a scenario that moves nothing, and so nothing to draw. */
export const isBlank = ({ book }: ScenarioMatrix): boolean => book.every((total) => !total?.value)
