import { InputError } from '../base/errors'
import { bookGreeks } from '../schema/results/book-greeks'
import { rowWarnings } from '../schema/results/warnings'
import type { GreeksResult, GreeksStudy } from '../schema/studies/greeks'
import { findByName, methodOrAuto, priceTrades, selectByName, type StudyContext } from './context'

/** The Greeks of each trade, and their sums for the book. */
export async function runGreeks(study: GreeksStudy, context: StudyContext): Promise<GreeksResult> {
  const trades = selectByName(context.analysis.trades, study.trades)
  if (trades.length === 0) throw new InputError(`The study "${study.name}" has no trades to price.`)
  const model = findByName(context.models, study.model)
  const method = methodOrAuto(context, study.method)
  const rows = await priceTrades(context, { model, trades, method }, { greeks: true })
  return {
    currency: context.market.currency,
    date: context.market.date,
    modelType: model.type,
    method: method.name,
    greeks: bookGreeks(trades, context.market, rows),
    warnings: rowWarnings(rows, (row) => row.trade),
  }
}
