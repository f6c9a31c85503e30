// How a total says what it lacks. Its own cell stays blank, and a sum of the rest is always called partial.
import { itemised } from '../base/wording'
import type { Table } from '../schema/results/section'
import { abbreviatedList } from '../schema/results/warnings'
import { ifFilled, type Column } from './tables'

const LACKS = 'Lacks'

export const hasLacks = ({ columns }: Table): boolean => columns.some(({ label }) => label === LACKS)

/** Names the trades that keep each line from having a total. Absent if none does. */
export function lacksColumn<T>(lines: T[], missing: (line: T) => string[]): Column<T>[] {
  return ifFilled(lines, [LACKS, 'text', (line) => itemised(missing(line)) || null])
}

/** In a heading, quotes tell the names from the words around them. */
const inQuotes = (names: string[]): string => abbreviatedList(names.map((name) => `“${name}”`))

export const partialLabel = (without: string[]): string => `Partial, without ${inQuotes(without)}`

export const partialTitle = (title: string, without: string[]): string =>
  `${title}: partial, without ${inQuotes(without)}`

export const LACKS_NOTE =
  'A total is left blank when a trade that it needs has no figure, and Lacks names those trades. A partial sum leaves them out, and is not the total.'
