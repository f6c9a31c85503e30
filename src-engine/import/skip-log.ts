import { LIMITS } from '../base/limits'
import type { Remarks } from '../base/warnings'
import { counted, itemised, quoted } from '../base/wording'
import type { Skipped, SkippedRow } from '../protocol/reading'
import { filledWidth, type Cell } from './table/grid'

/** Each reason to skip a row: its label, and whether it also gets a note or a warning. */
const REASONS = {
  empty: { label: 'empty', remark: 'none' },
  title: { label: 'above the table', remark: 'none' },
  text: { label: 'text, not data', remark: 'none' },
  missing: { label: 'no value', remark: 'note' },
  undated: { label: 'no readable date', remark: 'warning' },
  unreadable: { label: 'not a number', remark: 'warning' },
  unnamed: { label: 'no symbol', remark: 'warning' },
  long: { label: 'more cells than the header', remark: 'warning' },
  short: { label: 'fewer cells than the other rows', remark: 'warning' },
  repeated: { label: 'repeats a date', remark: 'none' },
  otherTable: { label: 'part of another table', remark: 'warning' },
  noStrike: { label: 'no readable strike', remark: 'warning' },
  noExpiry: { label: 'no readable expiry', remark: 'warning' },
  noTenor: { label: 'no readable tenor', remark: 'warning' },
  noRight: { label: 'neither call nor put', remark: 'warning' },
  otherUnderlying: { label: 'another underlying', remark: 'note' },
  earlier: { label: 'quoted before the last date or time in the file', remark: 'warning' },
}
export type SkipReason = keyof typeof REASONS

const MAX_TEXT_LENGTH = 160
const CELLS_SHOWN = 16
const ROWS_NAMED = 5

/** Counts the rows that a reading leaves out, and keeps them to be shown. */
export class SkipLog {
  private readonly byReason = new Map<SkipReason, { count: number; first: SkippedRow[] }>()
  private readonly rows: SkippedRow[] = []

  /** `index` counts rows from 0. */
  add(index: number, reason: SkipReason, cells: Cell[]): void {
    const entry = this.byReason.get(reason) ?? { count: 0, first: [] }
    this.byReason.set(reason, entry)
    entry.count++
    const listed = this.rows.length < LIMITS.skippedRowsListed
    if (!listed && entry.count > ROWS_NAMED) return
    const text =
      reason === 'empty'
        ? ''
        : cells
            .slice(0, Math.min(CELLS_SHOWN, filledWidth(cells)))
            .join(' | ')
            .slice(0, MAX_TEXT_LENGTH)
    const row = { row: index + 1, reason: REASONS[reason].label, text }
    if (listed) this.rows.push(row)
    if (entry.count <= ROWS_NAMED) entry.first.push(row)
  }

  count(reason: SkipReason): number {
    return this.byReason.get(reason)?.count ?? 0
  }

  remarkOn({ notes, warnings }: Remarks<string>): void {
    notes.push(...this.sentences('note'))
    warnings.push(...this.sentences('warning'))
  }

  sentences(remark: 'note' | 'warning'): string[] {
    return [...this.byReason]
      .filter(([reason]) => REASONS[reason].remark === remark)
      .map(([reason, { count, first }]) => {
        const rows = itemised(first.map(({ row }) => String(row))) + (count > first.length ? '…' : '')
        const where = `${count === 1 ? 'row' : 'rows'} ${rows}`
        return `Skipped ${counted(count, 'row')} (${REASONS[reason].label}): ${where}, as in ${quoted(first[0].text)}.`
      })
  }

  summary(): Skipped {
    const reasons = [...this.byReason].map(([reason, { count }]) => ({
      reason: REASONS[reason].label,
      count,
    }))
    return {
      count: reasons.reduce((sum, { count }) => sum + count, 0),
      reasons,
      rows: [...this.rows].sort((a, b) => a.row - b.row),
    }
  }
}
