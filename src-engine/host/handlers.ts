import type { EngineAnswers, EngineInput, EngineRequestName } from '../protocol/requests'
import { withoutCloses } from '../schema/resolved-market'
import type { RequestContext } from './context'
import { prepareAnalysis, runAnalysis, runNamedStudy } from './run-analysis'

type Handler<N extends EngineRequestName> = (
  input: EngineInput<N>,
  context: RequestContext,
) => Promise<EngineAnswers[N]>

/**
 * One handler for each request of `protocol/requests.ts`, whose schema has validated the input. A handler has a
 * worker thread to itself and may block it, since Cancel terminates the thread. Import heavy modules with `import()`.
 */
export const handlers: { [N in EngineRequestName]: Handler<N> } = {
  inspectFile: async ({ handle, options, take }, context) =>
    (await import('../import/inspect')).inspectFile(await context.readFile(handle), options, take),

  historyYields: async ({ market }) => (await import('../market/history-yields')).historyYields(market),

  reviewMarket: async ({ market }) => (await import('../market/review')).reviewMarket(market),

  reviewSmile: async ({ market, factor }) =>
    (await import('../market/review-smile')).reviewSmile(market, factor),

  reviewHistory: async ({ name, history, isVolatility }) =>
    (await import('../market/review')).reviewHistory(name, history, isVolatility),

  run: async ({ analysis }, context) => runAnalysis(await prepareAnalysis(analysis, context), context),

  runTrade: async ({ analysis, trade }, context) =>
    (await import('./run-trade')).runTrade(analysis, trade, context),

  reviewModel: async ({ analysis, model }) =>
    (await import('../calibration/review')).reviewModel(analysis, model),

  marketToday: async ({ market }) => withoutCloses((await import('./review-trades')).marketToday(market)),

  reviewTrades: async ({ market, trades, withEvents }) =>
    (await import('./review-trades')).reviewTrades(market, trades, withEvents),

  reviewRoll: async ({ before, after }) => (await import('./review-roll')).reviewRoll(before, after),

  payoffDiagram: async ({ trade, market, along }) => {
    const today = (await import('./review-trades')).marketToday(market)
    return (await import('../products/payoff-diagram')).payoffDiagram(trade, today, along)
  },

  forwardPrices: async ({ market, time }) =>
    (await import('../market/forward-prices')).forwardPrices(market, time),

  isTradeList: async ({ handle, names }, context) =>
    (await import('../import/trades/recognise')).isTradeList((await context.readFile(handle)).bytes, names),

  importTrades: async ({ handle, options, columns, ...book }, context) => {
    const { bytes } = await context.readFile(handle)
    return (await import('./import-trades')).importAndReplay(bytes, book, { ...options, columns })
  },

  nearestMatrix: async ({ matrix, spotVol }) =>
    (await import('../calibration/nearest')).nearestAdmissible(matrix, spotVol),

  study: async ({ analysis, name }, context) =>
    runNamedStudy(name, await prepareAnalysis(analysis, context), context),

  report: async ({ analysis, result, format }) =>
    (await import('../report/render')).renderReport(analysis, result, format),
}
