import type { Exhibit, Table } from '../analysis/exhibit'

export interface Section {
  title: string
  exhibits: Exhibit[]
}

/** What a report says, apart from how any one format lays it out. */
export interface Report {
  title: string
  description?: string
  /** What identifies the run, shown under the title. */
  facts: [label: string, value: string][]
  /** How many warnings the section of that name lists. */
  warningCount: number
  sections: Section[]
  /** Every result as one flat table, for programs to read. */
  records: Table
  /** The text of an analysis file that repeats the run, and how to use it. */
  repeat: { steps: string[]; analysisFile: string }
}

export const WARNINGS_TITLE = 'Warnings'
export const REPEAT_TITLE = 'Repeating this run'

export function exhibitOf(title: string, parts: Partial<Exhibit>): Exhibit {
  return { title, notes: [], warnings: [], tables: [], charts: [], ...parts }
}
