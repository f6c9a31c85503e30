import type { Exhibit } from './exhibit'
import type { EmbeddedChain, EmbeddedSeries, Source } from './market-data'
import type { Flag, Layout, Question, Skipped } from './reading'
import type { Remarks } from './wording'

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
export interface FileContents extends Remarks {
  source: Source
  series: SeriesSummary[]
  /** The series that were asked for. With none asked for, all of a small file's and none of a large one's. */
  data: EmbeddedSeries[]
  chain?: EmbeddedChain
  skipped: Skipped
}

/** Even a file that is refused shows its first rows, so that an override can be tried. */
export type Inspection = { layout: Layout } & (
  | { status: 'read'; contents: FileContents }
  | { status: 'unsettled'; question: Question }
  | { status: 'refused'; message: string }
)

/** A spot or a rate as the pricer will have it, or why it will not. */
export interface LookedUp extends Remarks {
  value?: number
  error?: string
}

export interface FactorStatus {
  name: string
  spot: LookedUp
  /** A currency's interest rate. */
  rate?: LookedUp
  /** Flagged points that distort returns and have not been excluded. */
  doubts: number
}

export interface MarketReview {
  rate: LookedUp
  factors: FactorStatus[]
}

export interface HistoryReview {
  /** Statistics, and the charts of prices and returns. */
  exhibit: Exhibit
  /** Those of the whole history, so that an excluded point can be put back. */
  flags: Flag[]
}
