import type { EngineAnswers, EngineInput, EngineRequestName } from '../analysis/messages'
import type { RequestContext } from './context'
import { prepareAnalysis, runAnalysis, runNamedStudy } from './run-analysis'

type Handler<N extends EngineRequestName> = (
  input: EngineInput<N>,
  context: RequestContext,
) => Promise<EngineAnswers[N]>

/**
 * One entry for each request of `analysis/messages.ts`, whose schema the input has passed. A handler has a
 * worker thread to itself and may block it, since Cancel ends the thread. Import heavy modules with `import()`.
 */
export const handlers: { [N in EngineRequestName]: Handler<N> } = {
  run: async ({ analysis }, context) => runAnalysis(await prepareAnalysis(analysis, context), context),

  reviewModel: async ({ analysis, model }) =>
    (await import('../calibration/review')).reviewModel(analysis, model),

  study: async ({ analysis, name }, context) =>
    runNamedStudy(name, await prepareAnalysis(analysis, context), context),

  report: async ({ analysis, result, format }) =>
    (await import('../report/render')).renderReport(analysis, result, format),
}
