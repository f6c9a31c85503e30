import { z } from 'zod'
import { analysisSchema } from '../schema/analysis'
import { time } from '../schema/fields'
import { historySchema, marketSchema } from '../schema/market'
import { readerOptionsSchema, type ReaderOptions } from '../schema/market-data'
import { correlationSchema } from '../schema/models/correlation-field'
import { tradeSchema } from '../schema/products/registry'
import type { TradeLife } from '../schema/results/life-cycle'
import { runResultSchema, type MarketUsed, type RunResult } from '../schema/results/run-result'
import type { Chart, Section } from '../schema/results/section'
import type { SmileReview } from './curve-review'
import type { HistoryReview, Inspection, MarketReview } from './market-review'
import type { ModelReview } from './model-review'
import type { HistoryYield } from './reading'
import { REPORT_FORMATS } from './report-formats'
import type { RollReview } from './roll-review'
import { columnChoicesSchema, type TradeImport } from './trade-import'

const bookSchema = analysisSchema.pick({ market: true, trades: true })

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

  /** Looks up the spots, rates and forward curves. */
  reviewMarket: z.strictObject({ market: marketSchema }),

  /** The implied volatilities of one factor's chain and grid. */
  reviewSmile: z.strictObject({ market: marketSchema, factor: z.string() }),

  /** The charts, statistics and flagged points of one factor's history. */
  reviewHistory: z.strictObject({
    name: z.string(),
    history: historySchema,
    isVolatility: z.boolean().optional(),
  }),

  /** Prices every trade under every model by every method, then runs the studies. */
  run: z.strictObject({ analysis: analysisSchema }),

  /** Prices the one trade of this name, under models that are calibrated as they are for the whole book. */
  runTrade: z.strictObject({ analysis: analysisSchema, trade: z.string() }),

  /** Calibrates one model, given by its place in the list, and says what stops it from pricing. */
  reviewModel: z.strictObject({ analysis: analysisSchema, model: z.int().min(0) }),

  /** Every spot and rate that can be looked up. A factor that lacks one is left out. */
  marketToday: z.strictObject({ market: marketSchema }),

  /** Each trade's status, payments and barriers on the market's date, and with `withEvents` its timeline. No model is needed. */
  reviewTrades: z.strictObject({
    market: marketSchema,
    trades: analysisSchema.shape.trades,
    withEvents: z.boolean().optional(),
  }),

  /** What a roll from one market and book to another does to the trades, and what it brings to warn of. */
  reviewRoll: z.strictObject({ before: bookSchema, after: bookSchema }),

  /** A trade's payoff against one factor, or without `along` against all its underlyings at once. */
  payoffDiagram: z.strictObject({
    trade: tradeSchema,
    market: marketSchema,
    along: z.string().optional(),
  }),

  /** Each factor's forward price for one time. */
  forwardPrices: z.strictObject({ market: marketSchema, time }),

  /** The dividend yields that the assets' histories show, for an import to offer. */
  historyYields: z.strictObject({ market: marketSchema }),

  /** Whether a file is a list of trades, and not market data. `names` are those of the book's trades. */
  isTradeList: z.strictObject({ handle: z.string(), names: z.array(z.string()) }),

  /** Reads a list of trades, and says how it would change the book's `trades`. `columns` settles doubtful headers. */
  importTrades: z.strictObject({
    handle: z.string(),
    options: readerOptionsSchema,
    market: marketSchema,
    trades: analysisSchema.shape.trades,
    columns: columnChoicesSchema.optional(),
  }),

  /** The nearest correlation matrix that is jointly admissible with these spot-volatility correlations. */
  nearestMatrix: z
    .strictObject({ matrix: correlationSchema.shape.matrix, spotVol: correlationSchema.shape.matrix.element })
    .refine(({ matrix, spotVol }) => [matrix, ...matrix].every(({ length }) => length === spotVol.length)),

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

  historyYields: HistoryYield[]

  reviewMarket: MarketReview

  reviewSmile: SmileReview

  reviewHistory: HistoryReview

  run: RunResult

  runTrade: RunResult

  reviewModel: ModelReview

  nearestMatrix: number[][]

  marketToday: MarketUsed

  reviewTrades: TradeLife[]

  reviewRoll: RollReview

  payoffDiagram: Chart

  forwardPrices: Record<string, number>

  isTradeList: boolean

  importTrades: TradeImport

  study: Section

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
