import { warningFields, type Warning } from '../base/warnings'
import type { Section } from '../schema/results/section'

/** What a view draws. */
export type SectionContent = Pick<Section, 'notes' | 'tables' | 'charts' | 'figures'>

export function createSection(
  title: string,
  {
    notes = [],
    warnings = [],
    tables = [],
    charts = [],
    figures,
  }: Partial<SectionContent> & { warnings?: Warning[] },
): Section {
  return { title, notes, ...warningFields(warnings), tables, charts, ...(figures && { figures }) }
}

/** The section with these warnings in place of its own. */
export function withWarnings(section: Section, warnings: Warning[]): Section {
  return { ...section, ...warningFields(warnings) }
}
