import type { Problem } from '../base/errors'
import type { Model } from '../schema/models/registry'
import type { FactorProperties } from '../schema/results/fit'
import type { ModelUsed } from '../schema/results/run-result'
import type { Chart, Table } from '../schema/results/section'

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
