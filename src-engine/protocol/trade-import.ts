import type { Trade } from '../schema/products/registry'

export interface TradeImport {
  trades: Trade[]
  /** Rows that could not be taken, counted from 1 as a spreadsheet does. */
  failures: { row: number; name: string; reason: string }[]
  warnings: string[]
}
