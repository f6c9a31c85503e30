import type { Remarks } from '../base/warnings'
import type { Layout, Reading } from '../protocol/reading'
import type { ReaderOptions } from '../schema/market-data'

/** The state of one attempt to read a table. Each step records what it detected, and its notes and warnings. */
export interface ReadContext extends Remarks<string> {
  /** What to call an instrument that the table itself does not name. */
  defaultName: string
  options: ReaderOptions
  layout: Layout
}

export type Contents = Omit<Reading, 'kind' | 'source' | 'layout' | keyof Remarks>

/** Reads a table that has been recognised as being of one kind. */
export type TableReader = (context: ReadContext) => Contents

export function createContext(
  defaultName: string,
  options: ReaderOptions,
  layout: Layout = { head: [] },
): ReadContext {
  return { defaultName, options, layout, notes: [], warnings: [] }
}

export function kindOf(contents: Contents): Reading['kind'] {
  return (
    (['chain', 'curve', 'dividends', 'surface', 'correlation'] as const).find((kind) => contents[kind]) ??
    'history'
  )
}
