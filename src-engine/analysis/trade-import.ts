import type { Cell, Table } from './exhibit'
import type { Trade } from './trades'

/** The columns of a list of trades. Each row fills those that its type takes. */
export const TRADE_COLUMNS = [
  'name',
  'type',
  'quantity',
  'maturity',
  'asset',
  'right',
  'strike',
  'style',
  'fixedRate',
  'barrierKnock',
  'barrierLower',
  'barrierUpper',
  'barrierObservations',
  'average',
  'weights',
  'fixings',
  'fixingTimes',
  'pastFixings',
  'payoff',
  'assets',
  'strikes',
] as const
export type TradeColumn = (typeof TRADE_COLUMNS)[number]

/** Separates the entries of a list inside one cell. No locale uses it in numbers or between cells. */
export const LIST_SEPARATOR = '|'

export interface TradeImport {
  trades: Trade[]
  /** Rows that could not be taken, counted from 1 as a spreadsheet does. */
  failures: { row: number; name: string; reason: string }[]
  warnings: string[]
}

const list = (entries: (string | number)[] = []): string => entries.join(` ${LIST_SEPARATOR} `)

function cellsOf(trade: Trade): Partial<Record<TradeColumn, Cell>> {
  switch (trade.type) {
    case 'vanilla':
      return trade
    case 'quanto': {
      const { knock, lower, upper, observations } = trade.barrier ?? {}
      return {
        ...trade,
        barrierKnock: knock,
        barrierLower: lower,
        barrierUpper: upper,
        barrierObservations: observations,
      }
    }
    case 'basket':
      return { ...trade, weights: list(Object.entries(trade.weights).map((entry) => entry.join('='))) }
    case 'asian': {
      const { fixings } = trade
      const pastFixings = list(trade.pastFixings)
      if (typeof fixings === 'number') return { ...trade, fixings, pastFixings }
      return { ...trade, fixings: fixings.length === 0 ? 0 : null, fixingTimes: list(fixings), pastFixings }
    }
    case 'rainbow':
      return { ...trade, assets: list(trade.assets), strikes: list(trade.strikes) }
  }
}

/** Trades in the layout that the import reads. */
export function tradeList(trades: Trade[]): Table {
  return {
    title: 'Trades',
    columns: TRADE_COLUMNS.map((label) => ({ label, format: 'text' })),
    rows: trades.map(cellsOf).map((cells) => TRADE_COLUMNS.map((column) => cells[column] ?? null)),
  }
}
