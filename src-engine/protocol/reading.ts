import type { Remarks } from '../base/warnings'
import type { Chain, ReaderOptions, Series, Source } from '../schema/market-data'

/** A suspect point or range in a series. The data is not changed unless the analyst excludes it. */
export interface Flag {
  kind: 'not-positive' | 'spike' | 'split' | 'jump' | 'stale' | 'gap'
  date: string
  /** What is odd about that date, as a phrase: "1.8015 between 29.254 and 30.11". */
  detail: string
  /** The dates whose exclusion clears the flag. Empty where excluding would not help, as for a split or a gap. */
  suspects: string[]
}

export interface SkippedRow {
  /** Counted from 1, as a spreadsheet would show the file. */
  row: number
  reason: string
  text: string
}

/** `count` is of all skipped rows; `rows` stops at `LIMITS.skippedRowsListed`. */
export interface Skipped {
  count: number
  reasons: { reason: string; count: number }[]
  rows: SkippedRow[]
}

/** What the reader detected or was told, as far as it got, and the choices that the file offers. */
export interface Layout extends ReaderOptions {
  /** The file's first rows, split into cells. */
  head: string[][]
  /** Index in `head` of the first row of data. */
  firstDataRow?: number
  sheets?: string[]
  /** Every column's header, and of these the ones that hold numbers. */
  headers?: string[]
  valueColumns?: string[]
}

/** A series with the remarks that concern it alone, such as repeated dates. */
export type ReadSeries = Series & Remarks<string>

/** A market file as the reader understood it: histories, or a chain and no series. */
export interface Reading extends Remarks<string> {
  source: Source
  layout: Layout
  series: ReadSeries[]
  chain?: Chain
  skipped: Skipped
}

/** An ambiguity for the user to resolve by setting `option`. With no choices, the answer is typed. */
export interface Question {
  option: keyof ReaderOptions
  text: string
  choices: { value: string; label: string }[]
}

/** Whether a flag marks a false return. A gap or a stale run only leaves some out. */
export function isDistorting({ kind }: Flag): boolean {
  return kind !== 'gap' && kind !== 'stale'
}
