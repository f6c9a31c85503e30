import type { z } from 'zod'
import type { analysisSchema } from '../../src-engine/schema/analysis'

export type AnalysisFile = z.input<typeof analysisSchema>

/** What one sample puts in resources/samples. */
export interface SampleFiles {
  id: string
  analysis: AnalysisFile
  /** The text of each market file that the analysis names. */
  marketFiles?: Record<string, string>
}
