import { compareModels } from '../schema/results/model-comparison'
import type { Row } from '../schema/results/row'
import type { Section } from '../schema/results/section'
import { createSection } from './section'
import { tableOf } from './tables'

/** Each trade's price under its first model against every other. Absent if no trade has two. */
export function modelComparisonSection(rows: Row[]): Section | undefined {
  const pairs = compareModels(rows)
  if (pairs.length === 0) return undefined
  const table = tableOf('Prices by model', pairs, [
    ['Trade', 'text', ({ first }) => first.trade],
    ['Model', 'text', ({ first }) => first.model],
    ['Price', 'estimate', ({ first }) => first.price],
    ['Against', 'text', ({ other }) => other.model],
    ['Its price', 'estimate', ({ other }) => other.price],
    ['Difference', 'estimate', ({ difference }) => difference],
  ])
  return createSection('Comparison of models', {
    notes: [
      "Each price is that of the method with the narrowest interval. The models draw on one seed, so their errors are not independent: the difference's half-width is the sum of the two.",
    ],
    tables: [table],
  })
}
