// Rate curves, forward curves and smiles as they are drawn. Times are years from the valuation date.
import type { WarningFields } from '../base/warnings'
import type { IsoDate } from '../dates/date'
import type { QuoteFit } from '../schema/results/fit'

/** Continuously compounded. */
export interface RateCurve {
  /** `forward` is the forward rate from the pillar before. */
  pillars: { time: number; zero: number; discount: number; forward: number }[]
  /** The zero rate at the pillars and between them. */
  line: { time: number; zero: number }[]
}

export interface ForwardPoint {
  time: number
  price: number
  /** The one continuous yield that would give this forward. */
  impliedYield: number
}

export interface ForwardCurve {
  /** From the spot, with a point on each side of every dividend. */
  line: { time: number; price: number }[]
  /** At a few round terms, the same for every factor. */
  terms: ForwardPoint[]
  quoted: ForwardPoint[]
  /** Each with the forward just after its drop. */
  dividends: (ForwardPoint & { amount?: number; share?: number })[]
}

export interface ChainSmile {
  expiry: IsoDate
  time: number
  forward: number
  /** The mid's, interpolated at the forward. Absent unless quotes lie on both sides. */
  atTheMoneyVol?: number
  /** By strike. */
  quotes: QuoteFit[]
}

export interface GridSmile {
  time: number
  forward: number
  atTheMoneyVol?: number
  points: { strike: number; vol: number }[]
}

export interface Smiles<Smile> extends WarningFields {
  notes: string[]
  smiles: Smile[]
  error?: string
}

export interface SmileReview {
  /** The day that a grid's times count from. */
  date?: IsoDate
  chain?: Smiles<ChainSmile>
  grid?: Smiles<GridSmile>
}
