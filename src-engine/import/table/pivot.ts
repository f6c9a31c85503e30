import { InputError } from '../../base/errors'
import { formatCount } from '../../base/format'
import { LIMITS } from '../../base/limits'

export interface Entry<R, C> {
  row: R
  column: C
  value: number
  /** Names the point in a message, as in "rate at 3M". */
  what: string
}

export interface Axis<T> {
  compare(a: T, b: T): number
  limit: number
  /** What its points are, in the plural. */
  noun: string
}

function placesOn<T>(keys: T[], { compare, limit, noun }: Axis<T>): Map<T, number> {
  const distinct = [...new Set(keys)].sort(compare)
  if (distinct.length > limit)
    throw new InputError(
      `It has ${formatCount(distinct.length)} ${noun}; the limit is ${formatCount(limit)}.`,
    )
  return new Map(distinct.map((key, i) => [key, i]))
}

/** Points as a grid with sorted axes, null where there is none. A point that has two different values is refused. */
export function pivot<R, C>(
  entries: Entry<R, C>[],
  rowAxis: Axis<R>,
  columnAxis: Axis<C>,
): { rows: R[]; columns: C[]; values: (number | null)[][] } {
  const rows = placesOn(
    entries.map(({ row }) => row),
    rowAxis,
  )
  const columns = placesOn(
    entries.map(({ column }) => column),
    columnAxis,
  )
  if (rows.size * columns.size > LIMITS.marketFileValues)
    throw new InputError(`It spans over ${formatCount(LIMITS.marketFileValues)} values.`)
  const values = Array.from(rows, () => new Array<number | null>(columns.size).fill(null))
  for (const { row, column, value, what } of entries) {
    const [cells, place] = [values[rows.get(row)!], columns.get(column)!]
    if ((cells[place] ??= value) !== value)
      throw new InputError(
        `The ${what} is given twice, as ${cells[place]} and as ${value}. Keep one in the file.`,
      )
  }
  return { rows: [...rows.keys()], columns: [...columns.keys()], values }
}
