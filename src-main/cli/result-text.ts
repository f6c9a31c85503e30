import { warningsOf } from '../../src-engine/base/warnings'
import { curveSections } from '../../src-engine/report/curve-sections'
import { printable, sectionText } from '../../src-engine/report/text'
import type { Analysis } from '../../src-engine/schema/analysis'
import type { ModelUsed, RunResult } from '../../src-engine/schema/results/run-result'
import type { Section } from '../../src-engine/schema/results/section'
import { correlationTable, parameterTable } from '../../src-engine/views/parameter-tables'
import { quoteFitTables } from '../../src-engine/views/quote-fit-tables'
import { resultSections } from '../../src-engine/views/run-sections'
import { createSection } from '../../src-engine/views/section'

/** A wider matrix would wrap in a terminal. It is still in the JSON and in the reports. */
const MAX_CORRELATIONS_SHOWN = 8

/** A longer list of pillars or dividends would bury the prices. */
const MAX_CURVE_ROWS_SHOWN = 40

function withoutLongTables(section: Section): Section {
  const long = section.tables.filter(({ rows }) => rows.length > MAX_CURVE_ROWS_SHOWN)
  const pointers = long.map(({ title, rows }) => `${title}: ${rows.length} rows, which a report lists.`)
  const tables = section.tables.filter((table) => !long.includes(table))
  return { ...section, tables, notes: [...pointers, ...section.notes] }
}

function marketSection(result: RunResult): Section {
  return createSection('Market', { notes: result.market.notes, warnings: warningsOf(result) })
}

/** Parameters are printed only when they were fitted, since the user typed the others. */
function modelSection(model: ModelUsed): Section {
  const { name, fit, correlation, notes } = model
  const size = correlation?.names.length ?? 0
  const matrix =
    correlation && size > 1 && size <= MAX_CORRELATIONS_SHOWN ? [correlationTable(correlation)] : []
  const tables = fit ? [parameterTable(model), ...matrix, ...quoteFitTables(fit)] : []
  return createSection(`Model: ${name}`, { notes, warnings: warningsOf(model), tables })
}

const hasContent = ({ tables, notes, warnings }: Section): boolean =>
  tables.length + notes.length + warnings.length > 0

/** A whole run for a terminal: what went into the prices, the prices, then the studies. */
export function resultText(analysis: Analysis, result: RunResult): string {
  const heading = analysis.title ? [printable(analysis.title)] : []
  const inputs = [
    marketSection(result),
    ...curveSections(result.market).map(withoutLongTables),
    ...result.models.map(modelSection),
  ].filter(hasContent)
  const prices =
    result.results.length > 0
      ? resultSections(analysis, result).map(sectionText)
      : ['There are no prices: those need at least one trade, one model and one method.']
  return [...heading, ...inputs.map(sectionText), ...prices, ...result.studies.map(sectionText)].join('\n\n')
}
