import type { Remarks, WarningFields } from '../base/warnings'
import type { Spacing } from '../dates/spacing'
import type {
  EmbeddedChain,
  EmbeddedCurve,
  EmbeddedSeries,
  EmbeddedSurface,
  FileKind,
  Source,
} from '../schema/market-data'
import type { Correlation } from '../schema/models/correlation-field'
import type { Section } from '../schema/results/section'
import type { ForwardCurve, RateCurve } from './curve-review'
import type { Flag, Layout, PaidDividend, Question, Skipped } from './reading'

export interface Point {
  date: string
  value: number
}

export interface SeriesSummary {
  name: string
  column: string
  observations: number
  first: Point
  last: Point
  spacing: string
  /** Whether its column is a close, as for a share, and not just some value, as for a rate. */
  isClose: boolean
}

/** A file that has been read, for the analyst to look over before any of it joins the analysis. */
export interface FileContents extends Remarks<string> {
  kind: FileKind
  source: Source
  series: SeriesSummary[]
  /** The series that were asked for. With none asked for, all of a small file's and none of a large one's. */
  data: EmbeddedSeries[]
  chain?: EmbeddedChain
  curve?: EmbeddedCurve
  dividends?: PaidDividend[]
  surface?: EmbeddedSurface
  correlation?: Correlation
  skipped: Skipped
}

/** Even a file that is refused shows its first rows, so that an override can be tried. */
export type Inspection = { layout: Layout } & (
  | { status: 'read'; contents: FileContents }
  | { status: 'ambiguous'; question: Question }
  | { status: 'refused'; message: string }
)

/** A spot or a rate as the pricer will use it, or the error that prevents its look-up. */
export interface LookedUp extends WarningFields {
  notes: string[]
  value?: number
  error?: string
}

/** With a `curve`, `value` is only its one-year zero rate. */
export interface RateStatus extends LookedUp {
  curve?: RateCurve
}

/** `value` is an asset's dividend yield. There is neither a curve nor an error while its spot or its rates are lacking. */
export interface ForwardStatus extends LookedUp {
  curve?: ForwardCurve
  /** Whether no dividends are stated, and the history gives a yield that could be taken. */
  offersHistoryYield?: boolean
}

export interface FactorStatus {
  name: string
  spot: LookedUp
  /** A currency's interest rate. */
  rate?: RateStatus
  forward: ForwardStatus
  /** The number of flagged points that distort returns and have not been excluded. */
  flaggedCount: number
}

export interface MarketReview {
  rate: RateStatus
  factors: FactorStatus[]
}

export interface HistoryReview {
  /** Statistics, and the charts of prices and returns. */
  section: Section
  /** The flags of the whole history, excluded dates included, so that an exclusion can be undone. */
  flags: Flag[]
}

/** Of log returns. The mean and the volatility are annual, by the series' own spacing. */
export interface Statistics {
  spacing: Spacing
  returns: Point[]
  mean?: number
  vol?: number
  skewness?: number
  excessKurtosis?: number
  worst?: Point
  best?: Point
}
