import type { RunResult } from '../../src-engine/analysis/run-result'
import type { Analysis } from '../../src-engine/analysis/schema'
import { exhibitText, printable } from '../../src-engine/report/text'
import { resultExhibits } from '../../src-engine/studies/result-exhibits'

/** A whole run for a terminal. */
export function resultText(analysis: Analysis, result: RunResult): string {
  const heading = analysis.title ? [printable(analysis.title)] : []
  const exhibits = [...resultExhibits(analysis, result), ...result.studies]
  return [...heading, ...exhibits.map(exhibitText)].join('\n\n')
}
