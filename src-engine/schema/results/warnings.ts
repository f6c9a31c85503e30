import { groupBy, unique } from '../../base/collections'
import { warning, warningsOf, type Warning } from '../../base/warnings'
import { itemised } from '../../base/wording'
import { isPriced, type Row } from './row'

const MAX_NAMED = 4

/** `A, B, C, D and 3 more`. */
export const abbreviatedList = (names: string[]): string => itemised(names, MAX_NAMED)

/** A warning with what it concerns, such as a trade's name. */
export interface PlacedWarning extends Warning {
  place: string
}

/** Merges equal messages into one, prefixed with their places, so that a large book does not repeat itself. */
export function gatherWarnings(warnings: PlacedWarning[]): Warning[] {
  return groupBy(warnings, ({ message }) => [message]).map((group) => {
    const [{ code, message }] = group
    return warning(code, `${abbreviatedList(unique(group.map(({ place }) => place)))}: ${message}`)
  })
}

/** The warnings of rows, and the errors of those that have no price. */
export function rowWarnings(rows: Row[], placeOf: (row: Row) => string): Warning[] {
  return gatherWarnings(
    rows.flatMap((row) => {
      const errors = isPriced(row) ? [] : [warning('no-price', row.error)]
      return [...errors, ...warningsOf(row)].map((entry) => ({ ...entry, place: placeOf(row) }))
    }),
  )
}
