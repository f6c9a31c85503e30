import { version } from '../../package.json'
import { checkStudy } from '../analysis/check-study'
import { compareMethods } from '../analysis/comparison'
import { InputError } from '../analysis/errors'
import type { Exhibit } from '../analysis/exhibit'
import { parseAnalysis } from '../analysis/parse'
import type { Progress } from '../analysis/results'
import type { RunResult } from '../analysis/run-result'
import type { Analysis } from '../analysis/schema'
import type { Study } from '../analysis/studies'
import { needsOf } from '../calibration/needs'
import { resolveWith, type ResolvedAnalysis } from '../calibration/resolve-with'
import { priceBook } from '../pricing/price-book'
import { comparableTimes } from '../studies/warm-times'
import { namedFiles } from './analysis-file'
import { pricingContext, type RequestContext } from './context'

/** An analysis that has passed its checks and embeds its data, with every number of its market and models. */
export type Prepared = { analysis: Analysis } & ResolvedAnalysis

/** The reader is loaded only when there is a file to read. */
export async function embedFiles(
  analysis: Analysis,
  readFile: RequestContext['readFile'],
): Promise<Analysis> {
  if (namedFiles(analysis.market).length === 0) return analysis
  const { embedData } = await import('../market/embed')
  return embedData(analysis, readFile)
}

/** The fitters are loaded only when there is a model to fit. */
async function resolveModels(analysis: Analysis): Promise<ResolvedAnalysis> {
  const isTyped = analysis.models.every((model) => model.type === 'hull-white' || !model.calibrate)
  return isTyped ? resolveWith(analysis) : (await import('../calibration/resolve')).resolveAnalysis(analysis)
}

/** Checks, embeds and calibrates. An edit to a trade, a method or a setting does not fit the models again. */
export async function prepareAnalysis(input: unknown, context: RequestContext): Promise<Prepared> {
  const analysis = await embedFiles(parseAnalysis(input), context.readFile)
  const { factors, groups } = needsOf(analysis)
  const inputs = ['resolve', analysis.market, analysis.models, [...factors], groups]
  const resolved = await context.remember(inputs, () => {
    context.onProgress?.({ label: 'Calibrating', fraction: 0 })
    return resolveModels(analysis)
  })
  return { analysis, ...resolved }
}

/** Reports one of several equal stages as progress of the whole. */
function stage(index: number, count: number, context: RequestContext): (progress: Progress) => void {
  return (progress) => context.onProgress?.({ ...progress, fraction: (index + progress.fraction) / count })
}

async function exhibitOf(
  study: Study,
  { analysis, market, models }: Prepared,
  context: RequestContext,
): Promise<Exhibit> {
  const { runStudy } = await import('../studies/run-study')
  const pricing = pricingContext(analysis.settings, context)
  return runStudy(study, { analysis, market, models }, pricing, context.onProgress)
}

export async function runNamedStudy(
  name: string,
  prepared: Prepared,
  context: RequestContext,
): Promise<Exhibit> {
  const study = prepared.analysis.studies.find((candidate) => candidate.name === name)
  if (!study) throw new InputError(`The analysis has no study named "${name}".`, ['studies'])
  return exhibitOf(study, prepared, context)
}

/** Prices every trade under every model by every method, then runs the studies. */
export async function runAnalysis(prepared: Prepared, context: RequestContext): Promise<RunResult> {
  const { analysis, market, models, warnings } = prepared
  const { trades, methods, settings } = analysis
  const problems = analysis.studies.flatMap((study) => checkStudy(study, analysis))
  if (problems.length > 0) throw new InputError(problems)
  const stages = 1 + analysis.studies.length
  const book = { market, models, trades, methods, settings }
  const pricing = pricingContext(settings, context)
  const results = await comparableTimes(
    book,
    await priceBook(book, pricing, stage(0, stages, context)),
    pricing,
  )
  const studies: Exhibit[] = []
  for (const [i, study] of analysis.studies.entries()) {
    studies.push(await exhibitOf(study, prepared, { ...context, onProgress: stage(i + 1, stages, context) }))
  }
  const comparisons = compareMethods(results, settings)
  return { engine: version, market, models, results, comparisons, studies, warnings }
}
