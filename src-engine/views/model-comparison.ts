import { groupBy } from '../base/collections'
import { dependentSum, scaled } from '../base/estimate'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import type { Section } from '../schema/results/section'
import { tableOf } from './tables'

function narrowest(rows: PricedRow[]): PricedRow {
  return rows.reduce((best, row) => (row.price.halfWidth < best.price.halfWidth ? row : best))
}

/** Each trade's price under its first model against every other. Absent if no trade has two. */
export function modelComparisonSection(rows: Row[]): Section | undefined {
  const pairs = groupBy(rows.filter(isPriced), (row) => [row.trade]).flatMap((ofTrade) => {
    const [first, ...others] = groupBy(ofTrade, (row) => [row.model]).map(narrowest)
    return others.map((other) => ({
      first,
      other,
      difference: dependentSum([first.price, scaled(other.price, -1)]),
    }))
  })
  if (pairs.length === 0) return undefined
  const table = tableOf('Prices by model', pairs, [
    ['Trade', 'text', ({ first }) => first.trade],
    ['Model', 'text', ({ first }) => first.model],
    ['Price', 'estimate', ({ first }) => first.price],
    ['Against', 'text', ({ other }) => other.model],
    ['Its price', 'estimate', ({ other }) => other.price],
    ['Difference', 'estimate', ({ difference }) => difference],
  ])
  return {
    title: 'Comparison of models',
    notes: [
      "Each price is that of the method with the narrowest interval. The models draw on one seed, so their errors are not independent: the difference's half-width is the sum of the two.",
    ],
    warnings: [],
    tables: [table],
    charts: [],
  }
}
