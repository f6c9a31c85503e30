// What the results of the studies of the book share.
import type { ModelType } from '../models/registry'
import type { ScenarioMatrix } from '../results/scenarios'
import type { StudyResultBase } from './definition'

export interface BookStudyResult extends StudyResultBase {
  /** The domestic currency, in which all money is given. */
  currency?: string
  /** Decides what a volatility shift moves. */
  modelType: ModelType
  method: string
}

export interface ScenarioStudyResult extends BookStudyResult {
  /** The factors whose spots or volatilities move, all together. */
  shiftedFactors: string[]
  pnl: ScenarioMatrix
}
