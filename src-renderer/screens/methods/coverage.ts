import type { Analysis } from '../../../src-engine/schema/analysis'
import { unsupportedReason } from '../../../src-engine/schema/applicability'
import { ESTIMATORS, type EstimatorName } from '../../../src-engine/schema/methods'

/** How much of the book an estimator can price, counted in pairs of a trade and a model. */
export interface Coverage {
  priced: number
  pairs: number
  /** False if it can price none of them. With no trades or no models yet, everything is on offer. */
  offered: boolean
  /** Why it cannot price the first pair that it leaves out. */
  reason?: string
}

function coverageOf(estimator: EstimatorName, { trades, models }: Analysis): Coverage {
  const reasons = trades.flatMap((trade) =>
    models.map((model) => unsupportedReason(estimator, trade, model.type)),
  )
  const priced = reasons.filter((reason) => reason === undefined).length
  return {
    priced,
    pairs: reasons.length,
    offered: priced > 0 || reasons.length === 0,
    reason: reasons.find(Boolean),
  }
}

export function coverageByEstimator(analysis: Analysis): Record<EstimatorName, Coverage> {
  const entries = ESTIMATORS.map((estimator) => [estimator, coverageOf(estimator, analysis)])
  return Object.fromEntries(entries) as Record<EstimatorName, Coverage>
}
