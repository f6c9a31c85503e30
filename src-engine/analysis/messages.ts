import { z } from 'zod'
import type { Exhibit } from './exhibit'
import type { ReaderOptions } from './market-data'
import type { RunResult } from './run-result'
import { analysisSchema } from './schema'

/**
 * Every request that the window may make of the engine: the schema of its input here, and its answer in
 * `EngineAnswers`. The renderer names a file only by the handle that the main process gave it.
 */
export const engineRequests = {
  /** Prices every trade under every model by every method, then runs the studies. */
  run: z.strictObject({ analysis: analysisSchema }),

  /** Runs one study of the analysis. */
  study: z.strictObject({ analysis: analysisSchema, name: z.string() }),
}

export interface EngineAnswers {
  run: RunResult

  study: Exhibit
}

export type EngineRequestName = keyof typeof engineRequests
export type EngineInput<N extends EngineRequestName> = z.infer<(typeof engineRequests)[N]>

/** A file that the user chose or dropped. */
export interface ChosenFile {
  handle: string
  name: string
  options?: ReaderOptions
}
