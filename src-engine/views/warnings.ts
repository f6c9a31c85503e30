import { groupBy, unique } from '../base/collections'
import { itemised } from '../base/wording'
import { isPriced, type Row } from '../schema/results/row'

const MAX_NAMED = 4

/** `A, B, C, D and 3 more`. */
export const someOf = (names: string[]): string => itemised(names, MAX_NAMED)

/** Each message once, after the places that it concerns, so that a large book does not repeat itself. */
export function gatherWarnings(warnings: { place: string; message: string }[]): string[] {
  return groupBy(warnings, ({ message }) => [message]).map(
    (same) => `${someOf(unique(same.map(({ place }) => place)))}: ${same[0].message}`,
  )
}

/** The warnings of rows, and the errors of those that have no price. */
export function rowWarnings(rows: Row[], placeOf: (row: Row) => string): string[] {
  return gatherWarnings(
    rows.flatMap((row) =>
      [...(isPriced(row) ? [] : [row.error]), ...row.warnings].map((message) => ({
        place: placeOf(row),
        message,
      })),
    ),
  )
}
