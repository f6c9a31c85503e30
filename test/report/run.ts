import { loadSampleFile } from '../../resources/samples'
import type { RequestContext } from '../../src-engine/host/context'
import { prepareAnalysis, runAnalysis } from '../../src-engine/host/run-analysis'

/** Runs an analysis on this thread. Its market files are the samples', unless `readFile` says otherwise. */
export async function run(input, readFile = loadSampleFile) {
  const context: RequestContext = {
    signal: new AbortController().signal,
    readFile,
    runTask: () => Promise.reject(new Error('One thread needs no pool.')),
    memoize: async (_key, compute) => compute(),
  }
  const prepared = await prepareAnalysis({ ...input, settings: { ...input.settings, threads: 1 } }, context)
  return { analysis: prepared.analysis, result: await runAnalysis(prepared, context) }
}
