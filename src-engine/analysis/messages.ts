import { z } from 'zod'
import type { Exhibit } from './exhibit'
import { historySchema, marketSchema } from './market'
import { readerOptionsSchema, type ReaderOptions } from './market-data'
import type { HistoryReview, Inspection, MarketReview } from './market-review'
import type { ModelReview } from './model-review'
import { runResultSchema, type RunResult } from './run-result'
import { analysisSchema } from './schema'

/** What the engine can write a report as. A PDF is the HTML, printed by the desktop app. */
export const REPORT_FORMATS = ['html', 'xlsx', 'csv'] as const
export type ReportFormat = (typeof REPORT_FORMATS)[number]

/**
 * Every request that the window may make of the engine: the schema of its input here, and its answer in
 * `EngineAnswers`. The renderer names a file only by the handle that the main process gave it.
 */
export const engineRequests = {
  /** Reads a market file for its preview. `take` names the series whose data is wanted. */
  inspectFile: z.strictObject({
    handle: z.string(),
    options: readerOptionsSchema,
    take: z.array(z.string()).optional(),
  }),

  /** Looks up the spots and rates. */
  reviewMarket: z.strictObject({ market: marketSchema }),

  /** The charts, statistics and flagged points of one factor's history. */
  reviewHistory: z.strictObject({ name: z.string(), history: historySchema }),

  /** Prices every trade under every model by every method, then runs the studies. */
  run: z.strictObject({ analysis: analysisSchema }),

  /** Calibrates one model, given by its place in the list, and says what stops it from pricing. */
  reviewModel: z.strictObject({ analysis: analysisSchema, model: z.int().min(0) }),

  /** Runs one study of the analysis. */
  study: z.strictObject({ analysis: analysisSchema, name: z.string() }),

  /** The bytes of a report on the analysis's own, up-to-date result. */
  report: z.strictObject({
    analysis: analysisSchema,
    result: runResultSchema,
    format: z.enum(REPORT_FORMATS),
  }),
}

export interface EngineAnswers {
  inspectFile: Inspection

  reviewMarket: MarketReview

  reviewHistory: HistoryReview

  run: RunResult

  reviewModel: ModelReview

  study: Exhibit

  report: Uint8Array
}

export type EngineRequestName = keyof typeof engineRequests
export type EngineInput<N extends EngineRequestName> = z.infer<(typeof engineRequests)[N]>

/** A file that the user chose or dropped. */
export interface ChosenFile {
  handle: string
  name: string
  options?: ReaderOptions
}
