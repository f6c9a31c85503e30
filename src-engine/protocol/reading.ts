import type { Remarks } from '../base/warnings'
import type {
  Chain,
  CurveData,
  FileKind,
  ReaderOptions,
  Series,
  Source,
  SurfaceData,
} from '../schema/market-data'
import type { Correlation } from '../schema/models/correlation-field'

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

/** A cash dividend on its ex-dividend date. A special one is not expected again. */
export interface PaidDividend {
  date: string
  amount: number
  special?: true
}

/**
 * A market file as the reader understood it. The field named by `kind` holds its data. A table of another kind that
 * also reads as dated values has `series` too.
 */
export interface Reading extends Remarks<string> {
  kind: FileKind
  source: Source
  layout: Layout
  series: ReadSeries[]
  chain?: Chain
  curve?: CurveData
  /** Oldest first. */
  dividends?: PaidDividend[]
  surface?: SurfaceData
  correlation?: Correlation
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
