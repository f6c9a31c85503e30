// A trade as a row of a list. `import/trades/terms.ts` reads each cell back.
import type { Time } from '../../dates/day-count'
import type { Schedule } from '../../dates/schedule'
import { toCellText } from './cell-text'
import { COLUMNS, fieldOf, LIST_SEPARATOR, NO_LEVEL, type TradeColumn } from './columns'
import type { Trade } from './registry'
import { isSchedule } from './times'

export type TermCell = string | number | null

const listCell = (entries: string[]): TermCell => entries.join(` ${LIST_SEPARATOR} `) || null

/** No spreadsheet converts a number inside text, so 1.125 is written 1.1250, which no locale reads as 1,125. */
function entryText(entry: Time): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(String(entry)) ? `${entry}0` : String(entry)
}

/** Moves the decimal point, since multiplying by 100 could change the last digit. */
export function percentText(value: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e')
  const point = Number(exponent) + 3
  const digits = '0'.repeat(Math.max(0, 1 - point)) + mantissa.replace('.', '').padEnd(point, '0')
  const [whole, fraction] = [digits.slice(0, Math.max(1, point)), digits.slice(Math.max(1, point))]
  return `${value < 0 ? '-' : ''}${entryText(value === 0 ? 0 : fraction ? `${whole}.${fraction}` : whole)}%`
}

function byAssetCell(values: Record<string, number>): TermCell {
  return listCell(
    Object.entries(values).map(([name, value]) => `${toCellText(name, true)}=${entryText(value)}`),
  )
}

function scheduleCell({ from, to, every, calendar, roll }: Schedule): TermCell {
  return listCell([`every ${every} from ${from} to ${to}`, calendar ?? [], roll ?? []].flat())
}

/** A trade's cell in one column. Null where it has no such term. */
export function termCell(trade: Trade, column: TradeColumn): TermCell {
  const value = fieldOf(trade, column)
  if (value === undefined) return null
  const { kind, maxBare = Infinity } = COLUMNS[column]
  const share = (level: number): string | number => (level > maxBare ? percentText(level) : level)
  switch (kind) {
    case 'text':
      return toCellText(value as string)
    case 'keyword':
    case 'time':
      return value as Time
    case 'flag':
      return value ? 'yes' : 'no'
    case 'number':
      return share(value as number)
    case 'numbers':
      return listCell((value as number[]).map(entryText))
    case 'names':
      return listCell((value as string[]).map((name) => toCellText(name, true)))
    case 'by-asset':
      return byAssetCell(value as Record<string, number>)
    case 'count':
      if (Array.isArray(value)) return value.length === 0 ? 0 : null
      return typeof value === 'object' ? null : (value as number | string)
    case 'times':
      if (Array.isArray(value)) return listCell(value.map(entryText))
      return isSchedule(value as Schedule) ? scheduleCell(value as Schedule) : null
    case 'initial':
      if (typeof value === 'object') return byAssetCell(value as Record<string, number>)
      return typeof value === 'number' ? `${entryText(value)}y` : (value as string)
    case 'levels': {
      if (!Array.isArray(value)) return share(value as number)
      const cell = listCell(value.map((level) => (level === null ? NO_LEVEL : entryText(share(level)))))
      // A bar after a lone entry keeps it a list.
      return value.length === 1 ? `${cell} ${LIST_SEPARATOR}` : cell
    }
  }
}
