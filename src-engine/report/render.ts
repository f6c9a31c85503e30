import type { ReportFormat } from '../protocol/report-formats'
import type { Analysis } from '../schema/analysis'
import type { RunResult } from '../schema/results/run-result'
import { tableToCsv } from '../views/table-text'
import { buildReport } from './build-report'

/**
 * The bytes of a report on `result`, which must be that of `analysis`, with its market data embedded.
 * A PDF is the HTML, printed. The chart and workbook libraries are large, so each loads when first needed.
 */
export async function renderReport(
  analysis: Analysis,
  result: RunResult,
  format: ReportFormat,
): Promise<Uint8Array> {
  const report = buildReport(analysis, result)
  switch (format) {
    case 'html':
      return new TextEncoder().encode((await import('./html/page')).reportHtml(report))
    case 'xlsx':
      return (await import('./workbook')).reportWorkbook(report)
    case 'csv':
      return new TextEncoder().encode(tableToCsv(report.records))
  }
}
