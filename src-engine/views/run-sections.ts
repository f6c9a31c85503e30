import type { Analysis } from '../schema/analysis'
import type { RunResult } from '../schema/results/run-result'
import type { Section } from '../schema/results/section'
import { runGreeksSections } from './greeks'
import { methodComparisonSection } from './method-comparison'
import { modelComparisonSection } from './model-comparison'
import { pricesSection } from './prices'

/** A run's prices, then whichever it has of the two comparisons and the Greeks. Its studies are sections already. */
export function resultSections(analysis: Analysis, result: RunResult): Section[] {
  const rows = result.results
  return [
    pricesSection(analysis.trades, rows, result.market.currency),
    methodComparisonSection(rows, analysis.settings),
    modelComparisonSection(rows),
    ...runGreeksSections(analysis.trades, result),
  ].filter((section) => section !== undefined)
}
