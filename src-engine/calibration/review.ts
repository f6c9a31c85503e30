import { InputError } from '../base/errors'
import { resolveMarket, type LookedUpMarket } from '../market/resolve'
import { propertiesOf } from '../models/properties'
import { findRequirements } from '../products/requirements'
import type { ModelReview } from '../protocol/model-review'
import type { Analysis } from '../schema/analysis'
import { checkAnalysis } from '../schema/check-analysis'
import type { ModelUsed } from '../schema/results/run-result'
import { fitTables, residualTable } from '../views/fit-tables'
import { expiryFitTables } from '../views/quote-fit-tables'
import {
  fittedHistories,
  historiesOf,
  residualCharts,
  volatilityChart,
  type FactorHistory,
} from './fit-history'
import { calibrate } from './registry'
import { draftModel } from './resolve-model'
import { blackScholesTwin } from './twin'

/** A factor outside the fit shows about five years of its own history. */
const POINTS_SHOWN = 1260

/** The analysis without the trades that are not yet fit to run. A fault in the market or in the model is refused. */
function withSoundTrades(analysis: Analysis, index: number): Analysis {
  const problems = checkAnalysis(analysis)
  const blocking = problems.filter(
    ({ path }) => path[0] === 'market' || (path[0] === 'models' && path[1] === index),
  )
  if (blocking.length > 0) throw new InputError(blocking)
  const unsound = new Set(problems.filter(({ path }) => path[0] === 'trades').map(({ path }) => path[1]))
  return { ...analysis, trades: analysis.trades.filter((_, i) => !unsound.has(i)) }
}

function everyHistory(used: ModelUsed, { market, factors }: LookedUpMarket): FactorHistory[] {
  const fitted = fittedHistories(used, factors)
  return factors.flatMap((factor) => {
    const own = fitted.find(({ name }) => name === factor.name)
    if (own) return [own]
    const past = factor.history?.data?.dates.filter((date) => date <= (market.date ?? date))
    return historiesOf(used, [factor], { from: past?.at(-POINTS_SHOWN), to: market.date })
  })
}

/** Resolves one model of an analysis in progress, as far as it goes, for the Models screen. */
export function reviewModel(analysis: Analysis, index: number): ModelReview {
  const model = analysis.models[index]
  if (!model) throw new InputError(`The analysis has no model number ${index + 1}.`)
  const requirements = findRequirements(withSoundTrades(analysis, index))
  const lookedUp = resolveMarket(analysis.market, requirements)
  const { used, problems } = draftModel(model, lookedUp, requirements, calibrate)
  const properties = propertiesOf(used, lookedUp.factors)
  const histories = everyHistory(used, lookedUp)
  return {
    used,
    problems,
    marketWarnings: lookedUp.warnings.map(({ message }) => message),
    properties,
    twin: blackScholesTwin(used),
    fitTables: [...fitTables(used), ...expiryFitTables(used.fit)],
    residualTable: residualTable(used),
    historyCharts: Object.fromEntries(
      histories.map((history) => [history.name, volatilityChart(history, model, properties[history.name])]),
    ),
    residualCharts: Object.fromEntries(histories.map((history) => [history.name, residualCharts(history)])),
  }
}
