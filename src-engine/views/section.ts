import { warningFields, type Warning } from '../base/warnings'
import type { Section } from '../schema/results/section'

/** What a view draws. */
export type SectionContent = Pick<Section, 'notes' | 'tables' | 'charts'>

export function createSection(
  title: string,
  { notes = [], warnings = [], tables = [], charts = [] }: Partial<SectionContent> & { warnings?: Warning[] },
): Section {
  return { title, notes, ...warningFields(warnings), tables, charts }
}

/** The section with these warnings in place of its own. */
export function withWarnings(section: Section, warnings: Warning[]): Section {
  return { ...section, ...warningFields(warnings) }
}
