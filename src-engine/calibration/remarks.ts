import { InputError } from '../analysis/errors'
import { formatCell } from '../analysis/format'

export { counted } from '../market/wording'

/** What a step tells the analyst: notes say what was done, and warnings what may make a price wrong. */
export interface Remarks {
  notes: string[]
  warnings: string[]
}

/** The result of some work, or the `InputError` that refused it. Any other error is a fault, and is thrown. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work()
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
}

export const percent = (value: number): string => formatCell(value, 'percent')

const MOST_LISTED = 6

/** Writes "A, B and C", ending a long list with a count of the rest. */
export function listed(items: string[]): string {
  const shown =
    items.length > MOST_LISTED + 1
      ? [...items.slice(0, MOST_LISTED), `${items.length - MOST_LISTED} more`]
      : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}
