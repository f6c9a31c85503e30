import type { Cell } from '../base/format'
import { LIST_SEPARATOR, TRADE_COLUMNS, type TradeColumn } from '../protocol/trade-import'
import type { Trade } from '../schema/products/registry'
import type { Table } from '../schema/results/section'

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
