/** What the engine can write a report as. A PDF is the HTML, printed by the desktop app. */
export const REPORT_FORMATS = ['html', 'xlsx', 'csv'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]
