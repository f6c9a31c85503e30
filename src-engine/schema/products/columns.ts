// The columns of a list of trades: the field that each holds, and how it is written.
import { keysOf } from '../../base/collections'

export type ColumnKind =
  | 'text'
  /** One of the schema's words, in any case. */
  | 'keyword'
  | 'flag'
  | 'number'
  | 'numbers'
  | 'names'
  /** A number for each asset: `A=0.5 | B=0.5`. */
  | 'by-asset'
  | 'time'
  /** A field of dates has two columns, so that 12 dates and a date in 12 years cannot be confused. */
  | 'count'
  | 'times'
  /** Levels by asset, or a time. */
  | 'initial'
  /** One level, or one for each date. */
  | 'levels'

export interface ColumnDefinition {
  kind: ColumnKind
  /** A field of the trade, or of an object in it. Absent: the field of the column's name. */
  path?: [string] | [string, string]
  /** Whether its numbers are shares of 1, and so may be in percent, in a trade that has `initial`. */
  isShare?: boolean
  /** A share above this is more likely a percentage without its sign, so it must have the sign. */
  maxBare?: number
}

const LEVEL = { isShare: true, maxBare: 5 }

/** In the order of an export. New ones go last, since people's spreadsheets refer to the others by place. */
const DEFINITIONS = {
  name: { kind: 'text' },
  type: { kind: 'keyword' },
  quantity: { kind: 'number' },
  maturity: { kind: 'time' },
  asset: { kind: 'text' },
  right: { kind: 'keyword' },
  strike: { kind: 'number', isShare: true },
  style: { kind: 'keyword' },
  fixedRate: { kind: 'number' },
  barrierKnock: { kind: 'keyword', path: ['barrier', 'knock'] },
  barrierLower: { kind: 'number', path: ['barrier', 'lower'], isShare: true },
  barrierUpper: { kind: 'number', path: ['barrier', 'upper'], isShare: true },
  barrierObservations: { kind: 'count', path: ['barrier', 'observations'] },
  average: { kind: 'keyword' },
  weights: { kind: 'by-asset', isShare: true },
  fixings: { kind: 'count' },
  fixingTimes: { kind: 'times', path: ['fixings'] },
  pastFixings: { kind: 'numbers' },
  payoff: { kind: 'keyword' },
  assets: { kind: 'names' },
  strikes: { kind: 'numbers', isShare: true },
  payment: { kind: 'time' },
  book: { kind: 'text' },
  initial: { kind: 'initial' },
  fx: { kind: 'keyword' },
  barrierTimes: { kind: 'times', path: ['barrier', 'observations'] },
  barrierFrom: { kind: 'time', path: ['barrier', 'from'] },
  barrierRebate: { kind: 'number', path: ['barrier', 'rebate'], isShare: true },
  barrierTouched: { kind: 'flag', path: ['barrier', 'touched'] },
  performance: { kind: 'keyword' },
  observations: { kind: 'count' },
  observationTimes: { kind: 'times', path: ['observations'] },
  autocall: { kind: 'levels', ...LEVEL },
  coupon: { kind: 'number', isShare: true, maxBare: 0.2 },
  couponBarrier: { kind: 'number', ...LEVEL },
  memory: { kind: 'flag' },
  knockInLevel: { kind: 'number', path: ['knockIn', 'level'], ...LEVEL },
  knockInObservations: { kind: 'count', path: ['knockIn', 'observations'] },
  knockInTimes: { kind: 'times', path: ['knockIn', 'observations'] },
  knockInTouched: { kind: 'flag', path: ['knockIn', 'touched'] },
  paymentTimes: { kind: 'times', path: ['payments'] },
} satisfies Record<string, ColumnDefinition>

export type TradeColumn = keyof typeof DEFINITIONS
export const COLUMNS: Record<TradeColumn, ColumnDefinition> = DEFINITIONS
export const TRADE_COLUMNS = keysOf(COLUMNS)

export const pathOf = (column: TradeColumn): [string] | [string, string] => COLUMNS[column].path ?? [column]

/** The columns that hold a field: one, or a count's and a list's. */
export const columnsAt = (path: readonly (string | number)[]): TradeColumn[] =>
  TRADE_COLUMNS.filter((column) => pathOf(column).every((key, i) => key === path[i]))

/** The columns of each field. */
export const FIELD_COLUMNS = TRADE_COLUMNS.map((column) => columnsAt(pathOf(column))).filter(
  (columns, i) => columns[0] === TRADE_COLUMNS[i],
)

/** The value of a column's field in a trade. */
export function fieldOf(trade: object, column: TradeColumn): unknown {
  return pathOf(column).reduce<unknown>(
    (value, key) => (value as Record<string, unknown> | undefined)?.[key],
    trade,
  )
}

/** Separates the entries of a list inside one cell. No locale uses it in numbers or between cells. */
export const LIST_SEPARATOR = '|'

/** In a list of autocall levels, a date on which the note cannot be called. */
export const NO_LEVEL = 'none'
