import type { ReaderOptions } from '../analysis/market-data'
import type { Layout, ReaderRemarks, Reading } from '../analysis/reading'

/** One attempt to read a table. Each step records here what it detected and what the analyst should know. */
export interface Job extends ReaderRemarks {
  /** What to call an instrument that the table itself does not name. */
  defaultName: string
  options: ReaderOptions
  layout: Layout
}

export type Contents = Pick<Reading, 'series' | 'chain' | 'skipped'>
