import type { Problem } from './errors'
import type { Chart, Table } from './exhibit'
import type { Model } from './models'
import type { ModelUsed } from './run-result'

/** What a factor's parameters imply. Volatilities are annual. */
export interface FactorProperties {
  startingVol: number
  /** Absent for an explosive GARCH factor, and for models without a long run. */
  longRunVol?: number
  /** GARCH, under the physical and the pricing measure. */
  persistence?: { physical: number; pricing: number }
  /** Heston: the variance never reaches zero if `pull`, 2κθ, is at least `noise`, ξ². */
  feller?: { pull: number; noise: number }
}

/** One model as far as it resolves, with all that the Models screen shows of it. */
export interface ModelReview {
  used: ModelUsed
  /** What stops it from pricing the trades. The paths start inside the model. */
  problems: Problem[]
  marketWarnings: string[]
  properties: Record<string, FactorProperties>
  /** For a GARCH model, Black-Scholes at its long-run volatilities. */
  twin?: Model
  fitTables: Table[]
  residualTable?: Table
  /** By factor. */
  historyCharts: Record<string, Chart>
  residualCharts: Record<string, Chart[]>
}
