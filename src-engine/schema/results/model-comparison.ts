import { groupBy } from '../../base/collections'
import { dependentSum, scaled, type Estimate } from '../../base/estimate'
import { isPriced, type PricedRow, type Row } from './row'

export interface ModelDifference {
  first: PricedRow
  other: PricedRow
  /** The first price less the other. Both drew on one seed, so their errors are added. */
  difference: Estimate
}

function narrowest(rows: PricedRow[]): PricedRow {
  return rows.reduce((best, row) => (row.price.halfWidth < best.price.halfWidth ? row : best))
}

/** Each trade's price under its first model against every other, each by the method with the narrowest interval. */
export function compareModels(rows: Row[]): ModelDifference[] {
  return groupBy(rows.filter(isPriced), (row) => [row.trade]).flatMap((tradeRows) => {
    const [first, ...others] = groupBy(tradeRows, (row) => [row.model]).map(narrowest)
    return others.map((other) => ({
      first,
      other,
      difference: dependentSum([first.price, scaled(other.price, -1)]),
    }))
  })
}
