import type { Section, Table } from '../schema/results/section'

export interface Chapter {
  title: string
  sections: Section[]
}

/** What a report says, apart from how any one format lays it out. */
export interface Report {
  title: string
  description?: string
  /** What identifies the run, shown under the title. */
  facts: [label: string, value: string][]
  /** How many warnings the section of that name lists. */
  warningCount: number
  chapters: Chapter[]
  /** Every result as one flat table, for programs to read. */
  records: Table
  /** Every figure of the risk studies, for the workbook. */
  riskFigures?: Table
  /** The text of an analysis file that repeats the run, and how to use it. */
  repeat: { steps: string[]; analysisFile: string }
}

export const WARNINGS_TITLE = 'Warnings'
export const REPEAT_TITLE = 'Repeating this run'
