import { LIMITS } from '../analysis/limits'
import type { Skipped, SkippedRow } from '../analysis/reading'
import { filledWidth, type Cell } from './table/grid'
import { counted, listOf, quoted } from './wording'

/** Why a row is left out, and whether it may have held data, in which case a note says so. */
const REASONS = {
  empty: { label: 'empty', noted: false },
  title: { label: 'above the table', noted: false },
  text: { label: 'text, not data', noted: false },
  missing: { label: 'no value', noted: true },
  undated: { label: 'no readable date', noted: true },
  unreadable: { label: 'not a number', noted: true },
  unnamed: { label: 'no symbol', noted: true },
  long: { label: 'more cells than the header', noted: true },
  short: { label: 'fewer cells than the other rows', noted: true },
  repeated: { label: 'repeats a date', noted: false },
  otherTable: { label: 'part of another table', noted: true },
  noStrike: { label: 'no readable strike', noted: true },
  noExpiry: { label: 'no readable expiry', noted: true },
  noRight: { label: 'neither call nor put', noted: true },
  otherUnderlying: { label: 'another underlying', noted: true },
  earlier: { label: 'quoted before the last date or time in the file', noted: true },
}
export type SkipReason = keyof typeof REASONS

const LONGEST_TEXT = 160
const CELLS_SHOWN = 16
const ROWS_NAMED = 5

/** Counts the rows that a reading leaves out, and keeps them to be shown. */
export class SkipLog {
  private readonly byReason = new Map<SkipReason, { count: number; first: SkippedRow[] }>()
  private readonly rows: SkippedRow[] = []

  /** `index` counts rows from 0. */
  add(index: number, reason: SkipReason, cells: Cell[]): void {
    const tally = this.byReason.get(reason) ?? { count: 0, first: [] }
    this.byReason.set(reason, tally)
    tally.count++
    const listed = this.rows.length < LIMITS.skippedRowsListed
    if (!listed && tally.count > ROWS_NAMED) return
    const text =
      reason === 'empty'
        ? ''
        : cells
            .slice(0, Math.min(CELLS_SHOWN, filledWidth(cells)))
            .join(' | ')
            .slice(0, LONGEST_TEXT)
    const row = { row: index + 1, reason: REASONS[reason].label, text }
    if (listed) this.rows.push(row)
    if (tally.count <= ROWS_NAMED) tally.first.push(row)
  }

  count(reason: SkipReason): number {
    return this.byReason.get(reason)?.count ?? 0
  }

  /** A sentence for each reason that may have cost data. */
  notes(): string[] {
    return [...this.byReason]
      .filter(([reason]) => REASONS[reason].noted)
      .map(([reason, { count, first }]) => {
        const rows = listOf(first.map(({ row }) => String(row))) + (count > first.length ? '…' : '')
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
