import type { Exhibit } from '../../src-engine/analysis/exhibit'
import type { ModelUsed, RunResult } from '../../src-engine/analysis/run-result'
import type { Analysis } from '../../src-engine/analysis/schema'
import { correlationTable, parameterTable } from '../../src-engine/calibration/exhibits/parameter-tables'
import { exhibitText, printable } from '../../src-engine/report/text'
import { resultExhibits } from '../../src-engine/studies/result-exhibits'

/** A wider matrix would wrap in a terminal. It is still in the JSON and in the reports. */
const MOST_CORRELATIONS_SHOWN = 8

function marketExhibit({ market, warnings }: RunResult): Exhibit {
  return { title: 'Market', notes: market.notes, warnings, tables: [], charts: [] }
}

/** Typed parameters are not repeated back; fitted ones are news. */
function modelExhibit(model: ModelUsed): Exhibit {
  const { name, fit, correlation, notes, warnings } = model
  const size = correlation?.names.length ?? 0
  const matrix =
    correlation && size > 1 && size <= MOST_CORRELATIONS_SHOWN ? [correlationTable(correlation)] : []
  const tables = fit ? [parameterTable(model), ...matrix] : []
  return { title: `Model: ${name}`, notes, warnings, tables, charts: [] }
}

const saysSomething = ({ tables, notes, warnings }: Exhibit): boolean =>
  tables.length + notes.length + warnings.length > 0

/** A whole run for a terminal: what went into the prices, the prices, then the studies. */
export function resultText(analysis: Analysis, result: RunResult): string {
  const heading = analysis.title ? [printable(analysis.title)] : []
  const inputs = [marketExhibit(result), ...result.models.map(modelExhibit)].filter(saysSomething)
  const prices =
    result.results.length > 0
      ? resultExhibits(analysis, result).map(exhibitText)
      : ['There are no prices: those need at least one trade, one model and one method.']
  return [...heading, ...inputs.map(exhibitText), ...prices, ...result.studies.map(exhibitText)].join('\n\n')
}
