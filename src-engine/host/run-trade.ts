import { InputError } from '../base/errors'
import { warning } from '../base/warnings'
import type { Analysis } from '../schema/analysis'
import type { RunResult } from '../schema/results/run-result'
import type { RequestContext } from './context'
import { prepareAnalysis, runAnalysis, type Prepared } from './run-analysis'

/**
 * A fit uses the dates common to the factors that the trades need, so it takes the whole book to get the book's fit.
 * If another trade stands in the way of that, `alone` is calibrated by itself, with a warning.
 */
async function prepareInBook(book: Analysis, alone: Analysis, context: RequestContext): Promise<Prepared> {
  try {
    const prepared = await prepareAnalysis(book, context)
    return { ...prepared, analysis: { ...prepared.analysis, trades: alone.trades } }
  } catch (error) {
    if (!(error instanceof InputError) || book.trades.length === alone.trades.length) throw error
    const prepared = await prepareAnalysis(alone, context)
    const message = `The model is set up for this trade alone, and the price may change once the whole book can run. ${error.problems[0].message}`
    return { ...prepared, warnings: [warning('calibrated-alone', message), ...prepared.warnings] }
  }
}

/** The rows of one trade, as a run of the whole book would give them. */
export async function runTrade(book: Analysis, name: string, context: RequestContext): Promise<RunResult> {
  const trades = book.trades.filter((trade) => trade.name === name)
  if (trades.length === 0) throw new InputError(`The analysis has no trade named "${name}".`, ['trades'])
  return runAnalysis(await prepareInBook(book, { ...book, trades }, context), context)
}
