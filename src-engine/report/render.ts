import type { ReportFormat } from '../analysis/report-formats'
import type { RunResult } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import { tableToCsv } from '../analysis/table-text'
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
