import { warning, warningsOf } from '../base/warnings'
import type { Analysis } from '../schema/analysis'
import type { RunResult } from '../schema/results/run-result'
import type { Section } from '../schema/results/section'
import { runGreeksSections } from './greeks'
import { lifeCycleSection } from './life-cycle'
import { methodComparisonSection } from './method-comparison'
import { modelComparisonSection } from './model-comparison'
import { isAlwaysShown } from './price-warnings'
import { pricesSection } from './prices'
import { withWarnings } from './section'

/** In one document, a section under the prices does not repeat all their warnings. */
function withPointer(section: Section): Section {
  const warnings = warningsOf(section)
  const pointer = warning('many-warnings', 'Warnings under Prices concern these figures too.')
  return withWarnings(section, [
    ...warnings.filter(isAlwaysShown),
    ...(warnings.every(isAlwaysShown) ? [] : [pointer]),
  ])
}

/** A run's prices, then whichever it has of the life cycle, the two comparisons and the Greeks. Its studies are sections already. */
export function resultSections({ trades, settings }: Analysis, result: RunResult): Section[] {
  const { results: rows, market } = result
  const others = [
    lifeCycleSection(trades, rows, market.currency),
    methodComparisonSection(rows, settings),
    modelComparisonSection(rows),
    ...runGreeksSections(trades, result),
  ].filter((section) => section !== undefined)
  return [pricesSection(trades, rows, market.currency), ...others.map(withPointer)]
}
