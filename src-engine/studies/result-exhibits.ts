import type { Exhibit } from '../analysis/exhibit'
import { runGreeksExhibits } from '../analysis/exhibits/greeks'
import { methodComparisonExhibit } from '../analysis/exhibits/method-comparison'
import { modelComparisonExhibit } from '../analysis/exhibits/model-comparison'
import { pricesExhibit } from '../analysis/exhibits/prices'
import type { RunResult } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'

/** A run's prices, then whichever it has of the two comparisons and the Greeks. Its studies are exhibits already. */
export function resultExhibits(analysis: Analysis, result: RunResult): Exhibit[] {
  const rows = result.results
  return [
    pricesExhibit(analysis.trades, rows, result.market.currency),
    methodComparisonExhibit(rows, analysis.settings),
    modelComparisonExhibit(rows),
    ...runGreeksExhibits(analysis.trades, result),
  ].filter((exhibit) => exhibit !== undefined)
}
