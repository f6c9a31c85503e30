import type { Cell } from '../../base/format'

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
  'payment',
] as const

export type TradeColumn = (typeof TRADE_COLUMNS)[number]

/** Separates the entries of a list inside one cell. No locale uses it in numbers or between cells. */
export const LIST_SEPARATOR = '|'

export type TradeCells = Partial<Record<TradeColumn, Cell>>

export const listCell = (entries: (string | number)[] = []): string => entries.join(` ${LIST_SEPARATOR} `)
