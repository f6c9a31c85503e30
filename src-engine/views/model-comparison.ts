import { unique } from '../base/collections'
import { compareModels } from '../schema/results/model-comparison'
import { isFinished } from '../schema/results/past'
import type { Row } from '../schema/results/row'
import type { Section } from '../schema/results/section'
import { abbreviatedList } from '../schema/results/warnings'
import { priceWarnings } from './price-warnings'
import { createSection } from './section'
import { tableOf } from './tables'

/** Each trade's price under its first model against every other. Absent if no unfinished trade has two. */
export function modelComparisonSection(rows: Row[]): Section | undefined {
  const pairs = compareModels(rows.filter((row) => !isFinished(row)))
  if (pairs.length === 0) return undefined
  const table = tableOf('Prices by model', pairs, [
    ['Trade', 'text', ({ first }) => first.trade],
    ['Model', 'text', ({ first }) => first.model],
    ['Price', 'estimate', ({ first }) => first.price],
    ['Against', 'text', ({ other }) => other.model],
    ['Its price', 'estimate', ({ other }) => other.price],
    ['Difference', 'estimate', ({ difference }) => difference],
  ])
  const finished = unique(rows.filter(isFinished).map(({ trade }) => trade))
  return createSection('Comparison of models', {
    notes: [
      "Each price is that of the method with the narrowest interval. The models draw on one seed, so their errors are not independent: the difference's half-width is the sum of the two.",
      ...(finished.length > 0
        ? [
            `Finished trades are worth the same under any model, and are left out: ${abbreviatedList(finished)}.`,
          ]
        : []),
    ],
    warnings: priceWarnings(unique(pairs.flatMap(({ first, other }) => [first, other]))),
    tables: [table],
  })
}
