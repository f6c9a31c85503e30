import { formatCount } from '../base/format'
import { counted } from '../base/wording'
import type { Layout, Skipped } from '../protocol/reading'
import type { DateOrder, FileKind } from '../schema/market-data'
import type { Table } from '../schema/results/section'

export const DATE_ORDER_NAMES: Record<DateOrder, string> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
  roc: 'Taiwan’s calendar',
  ym: 'year and month',
}

export const KIND_NAMES: Record<FileKind, string> = {
  history: 'a history',
  chain: 'an option chain',
  curve: 'a yield curve',
  dividends: 'a dividend list',
  surface: 'a volatility grid',
  correlation: 'a correlation matrix',
}

export const SEPARATOR_NAMES: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '|': 'bar',
  ' ': 'space',
}

export function describeLayout({ encoding, separator, sheet, dateOrder, decimal }: Layout): string {
  const parts = [
    sheet === undefined ? `${encoding} text` : `the sheet "${sheet}"`,
    separator && `separated by ${SEPARATOR_NAMES[separator] ?? `"${separator}"`}`,
    dateOrder && `dates ${DATE_ORDER_NAMES[dateOrder]}`,
    decimal && `decimal ${decimal}`,
  ]
  return `Read as ${parts.filter(Boolean).join(', ')}.`
}

export function describeSkipped({ count, reasons }: Skipped): string {
  if (count === 0) return 'No row was skipped.'
  const parts = reasons.map(({ reason, count }) => `${reason}: ${formatCount(count)}`)
  return `${counted(count, 'row was', 'rows were')} skipped (${parts.join('; ')}).`
}

export function skippedTable({ count, rows }: Skipped): Table {
  return {
    title: rows.length < count ? `The first ${formatCount(rows.length)} skipped rows` : 'Skipped rows',
    columns: [
      { label: 'Row', format: 'integer' },
      { label: 'Reason', format: 'text' },
      { label: 'Contents', format: 'text' },
    ],
    rows: rows.map(({ row, reason, text }) => [row, reason, text]),
  }
}
