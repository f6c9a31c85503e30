import type { Remarks } from '../base/warnings'
import type { Layout, Reading } from '../protocol/reading'
import type { ReaderOptions } from '../schema/market-data'

/** One attempt to read a table. Each step records here what it detected and what the analyst should know. */
export interface ReadContext extends Remarks<string> {
  /** What to call an instrument that the table itself does not name. */
  defaultName: string
  options: ReaderOptions
  layout: Layout
}

export type Contents = Pick<Reading, 'series' | 'chain' | 'skipped'>
