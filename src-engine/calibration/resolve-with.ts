import { InputError } from '../base/errors'
import type { Warning } from '../base/warnings'
import { resolveMarket } from '../market/resolve'
import { readerWarnings } from '../market/sources'
import { findRequirements } from '../products/requirements'
import type { Analysis } from '../schema/analysis'
import type { ResolvedMarket } from '../schema/resolved-market'
import type { ResolvedModel } from '../schema/resolved-model'
import type { MarketUsed, ModelUsed } from '../schema/results/run-result'
import type { Calibrator } from './calibration'
import { draftModel } from './resolve-model'

export interface ResolvedAnalysis {
  market: MarketUsed & ResolvedMarket
  models: (ModelUsed & ResolvedModel)[]
  /** Those that concern the market data. Each model carries its own. */
  warnings: Warning[]
}

/** `resolveAnalysis` without its import of the fitters. An analysis whose models are all typed needs no `calibrate`. */
export function resolveWith(analysis: Analysis, calibrate?: Calibrator): ResolvedAnalysis {
  const requirements = findRequirements(analysis)
  const lookedUp = resolveMarket(analysis.market, requirements)
  const drafts = analysis.models.map((model) => draftModel(model, lookedUp, requirements, calibrate))
  const problems = drafts.flatMap(({ used, problems }, i) =>
    problems.map(({ path, message }) => ({
      path: ['models', i, ...path],
      message: `Model "${used.name}": ${message}`,
    })),
  )
  if (problems.length > 0) throw new InputError(problems)
  const models = drafts.map(({ used }) => used as ModelUsed & ResolvedModel)
  return {
    market: lookedUp.market,
    models,
    warnings: [...readerWarnings(analysis.market), ...lookedUp.warnings],
  }
}
