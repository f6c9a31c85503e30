import { InputError } from '../analysis/errors'
import type { ResolvedMarket, ResolvedModel } from '../analysis/resolved'
import type { MarketUsed, ModelUsed } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import { readerWarnings } from '../market/uses'
import type { Calibrator } from './calibration'
import { needsOf } from './needs'
import { resolveMarket } from './resolve-market'
import { draftModel } from './resolve-model'

export interface ResolvedAnalysis {
  market: MarketUsed & ResolvedMarket
  models: (ModelUsed & ResolvedModel)[]
  /** Those that concern the market data. Each model carries its own. */
  warnings: string[]
}

/** `resolveAnalysis` without its import of the fitters. An analysis whose models are all typed needs no `calibrate`. */
export function resolveWith(analysis: Analysis, calibrate?: Calibrator): ResolvedAnalysis {
  const needs = needsOf(analysis)
  const lookedUp = resolveMarket(analysis.market, needs)
  const drafts = analysis.models.map((model) => draftModel(model, lookedUp, needs, calibrate))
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
