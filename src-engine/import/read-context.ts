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

export type Contents = Pick<Reading, 'series' | 'chain' | 'skipped'>
