import type { ReaderOptions } from '../analysis/market-data'
import type { Layout, Reading } from '../analysis/reading'
import type { Remarks } from '../analysis/wording'

/** One attempt to read a table. Each step records here what it detected and what the analyst should know. */
export interface Job extends Remarks {
  /** What to call an instrument that the table itself does not name. */
  defaultName: string
  options: ReaderOptions
  layout: Layout
}

export type Contents = Pick<Reading, 'series' | 'chain' | 'skipped'>
