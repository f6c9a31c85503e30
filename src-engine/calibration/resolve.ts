import { InputError } from '../analysis/errors'
import type { ResolvedMarket, ResolvedModel } from '../analysis/resolved'
import type { MarketUsed, ModelUsed } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import { readerWarnings } from '../market/uses'
import { needsOf } from './needs'
import { resolveMarket } from './resolve-market'
import { draftModel } from './resolve-model'

export interface ResolvedAnalysis {
  market: MarketUsed & ResolvedMarket
  models: (ModelUsed & ResolvedModel)[]
  /** Those that concern the market data. Each model carries its own. */
  warnings: string[]
}

/**
 * Turns a checked analysis, with its data embedded, into the numbers that the pricer needs: spots, rates, and each
 * model's parameters and correlations. Throws an `InputError` if a trade needs what the data cannot give.
 */
export function resolveAnalysis(analysis: Analysis): ResolvedAnalysis {
  const needs = needsOf(analysis)
  const lookedUp = resolveMarket(analysis.market, needs)
  const drafts = analysis.models.map((model) => draftModel(model, lookedUp, needs))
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
