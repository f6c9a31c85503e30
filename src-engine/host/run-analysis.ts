import { version } from '../../package.json'
import { InputError } from '../base/errors'
import { warningFields } from '../base/warnings'
import { resolveWith, type ResolvedAnalysis } from '../calibration/resolve-with'
import { withOutlooks } from '../pricing/outlook'
import { findRequirements } from '../products/requirements'
import { valueBook } from '../risk/value-book'
import type { Analysis } from '../schema/analysis'
import { isFitted } from '../schema/models/terms'
import { parseAnalysis } from '../schema/parse'
import { withoutCloses } from '../schema/resolved-market'
import { compareMethods } from '../schema/results/comparison'
import type { Progress } from '../schema/results/row'
import type { RunResult } from '../schema/results/run-result'
import type { Section } from '../schema/results/section'
import { checkStudy } from '../schema/studies/check'
import type { Study } from '../schema/studies/registry'
import { comparableTimes } from '../studies/warm-times'
import { isOfAgedTrade, studyLeftOut } from './aged-studies'
import { allNamedFiles, namedFiles } from './analysis-file'
import { pricingContext, type RequestContext } from './context'

/** An analysis that has passed its checks and embeds its data, with every number of its market and models. */
export type Prepared = { analysis: Analysis } & ResolvedAnalysis

/** The reader is loaded only when there is a file to read. */
export async function embedFiles(
  analysis: Analysis,
  readFile: RequestContext['readFile'],
): Promise<Analysis> {
  if (allNamedFiles(analysis).length === 0) return analysis
  const { embedData } = await import('../import/embed')
  const embedded = await embedData(analysis, readFile)
  const { lastRoll } = analysis
  if (!lastRoll || namedFiles(lastRoll.market).length === 0) return embedded
  const { market } = await embedData({ ...analysis, market: lastRoll.market }, readFile)
  return { ...embedded, lastRoll: { ...lastRoll, market: { ...market, date: lastRoll.market.date } } }
}

/** The fitters are loaded only when there is a model to fit. */
async function resolveModels(analysis: Analysis): Promise<ResolvedAnalysis> {
  const isTyped = analysis.models.every((model) => !isFitted(model))
  return isTyped ? resolveWith(analysis) : (await import('../calibration/resolve')).resolveAnalysis(analysis)
}

/** Checks, embeds and calibrates. An edit to a trade, a method or a setting does not fit the models again. */
export async function prepareAnalysis(input: unknown, context: RequestContext): Promise<Prepared> {
  return prepareEmbedded(await embedFiles(parseAnalysis(input), context.readFile), context)
}

/** The same for an analysis that has passed its checks and embeds its data. */
export async function prepareEmbedded(analysis: Analysis, context: RequestContext): Promise<Prepared> {
  const { factors, groups, held } = findRequirements(analysis)
  const inputs = ['resolve', analysis.market, analysis.models, [...factors], groups, held]
  const resolved = await context.memoize(inputs, () => {
    context.onProgress?.({ label: 'Calibrating', fraction: 0 })
    return resolveModels(analysis)
  })
  return { analysis, ...resolved }
}

/** Reports one of several equal stages as progress of the whole. */
function stage(index: number, count: number, context: RequestContext): (progress: Progress) => void {
  return (progress) => context.onProgress?.({ ...progress, fraction: (index + progress.fraction) / count })
}

async function sectionOf(
  study: Study,
  { analysis, market, models }: Prepared,
  context: RequestContext,
): Promise<Section> {
  const { runStudy } = await import('../studies/run-study')
  const pricing = pricingContext(analysis.settings, context)
  return runStudy(study, { analysis, market, models }, pricing, context.onProgress)
}

export async function runNamedStudy(
  name: string,
  prepared: Prepared,
  context: RequestContext,
): Promise<Section> {
  const study = prepared.analysis.studies.find((candidate) => candidate.name === name)
  if (!study) throw new InputError(`The analysis has no study named "${name}".`, ['studies'])
  return sectionOf(study, prepared, context)
}

/** Prices every trade under every model by every method, then runs the studies. */
export async function runAnalysis(prepared: Prepared, context: RequestContext): Promise<RunResult> {
  const { analysis, market, models, warnings } = prepared
  const { trades, methods, settings } = analysis
  const aged = analysis.studies.filter((study) => isOfAgedTrade(study, trades, market))
  const problems = analysis.studies.flatMap((study) =>
    aged.includes(study) ? [] : checkStudy(study, analysis),
  )
  if (problems.length > 0) throw new InputError(problems)
  const stages = 1 + analysis.studies.length
  const book = { market, models, trades, methods, settings }
  const pricing = pricingContext(settings, context)
  const rows = await valueBook(book, pricing, stage(0, stages, context))
  const results = await withOutlooks(book, await comparableTimes(book, rows, pricing), pricing)
  const studies: Section[] = []
  for (const [i, study] of analysis.studies.entries()) {
    const section = sectionOf(study, prepared, { ...context, onProgress: stage(i + 1, stages, context) })
    studies.push(
      await (aged.includes(study) ? section.catch((error) => studyLeftOut(study, error)) : section),
    )
  }
  const comparisons = compareMethods(results, settings)
  return {
    engine: version,
    market: withoutCloses(market),
    models,
    results,
    comparisons,
    studies,
    ...warningFields(warnings),
  }
}
