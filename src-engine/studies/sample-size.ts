// What the studies against sample size share: convergence, efficiency and RMSE.
import { groupBy } from '../base/collections'
import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPriced, type Row } from '../schema/results/row'
import { rowWarnings } from '../schema/results/warnings'
import { simulatedCandidates, type Candidate } from '../schema/studies/candidates'
import type { PathRange, RunsBySize, SampleSizeResult } from '../schema/studies/sample-size'
import { findCandidates, withPathCount } from './candidates'
import { findByName, priceTrades, WITHOUT_STEP_BIAS, type MethodRun, type StudyContext } from './context'
import { mapWithProgress, progressRange } from './progress'

/** As `findCandidates`, but refuses a trade that no method simulates. */
export async function sampleSizeCandidates(
  context: StudyContext,
  model: ResolvedModel,
  trade: Trade,
  names: string[] | undefined,
): Promise<SampleSizeResult> {
  const found = await findCandidates(context, model, trade, names)
  if (simulatedCandidates(found.candidates).length === 0) {
    throw new InputError(
      `"${trade.name}" is priced exactly, without paths, so it has no sample size to study.`,
    )
  }
  return { ...found, isTimeStepped: 'stepsPerYear' in model && model.stepsPerYear !== undefined }
}

/** A run with its label and its weight in the progress bar. */
type WeightedRun = MethodRun & { label: string; weight: number }

/** Each simulated candidate at sizes that double over the range. Sizes that round to the same run count once. */
export function doublingRuns(candidates: Candidate[], { minPaths, maxPaths }: PathRange): WeightedRun[] {
  return simulatedCandidates(candidates).flatMap((candidate) => {
    const runs = new Map<string, WeightedRun>()
    for (let paths = minPaths; paths <= maxPaths; paths *= 2) {
      const run = withPathCount(candidate, paths)
      const label = `${run.method.name}, ${formatNumber(paths)} paths`
      runs.set(JSON.stringify(run), { ...run, label, weight: paths })
    }
    return [...runs.values()]
  })
}

/** Prices one trade by each method at each size. `retime` may repeat a run to measure its time again. */
export async function priceAtEachSize(
  study: PathRange & { trade: string; model: string; methods?: string[] },
  context: StudyContext,
  retime?: (row: Row, reprice: () => Promise<Row[]>) => Promise<Row>,
): Promise<RunsBySize> {
  const model = findByName(context.models, study.model)
  const trade = findByName(context.analysis.trades, study.trade)
  const found = await sampleSizeCandidates(progressRange(context, 0, 0.05), model, trade, study.methods)
  const rows = await mapWithProgress(
    progressRange(context, 0.05, 1),
    doublingRuns(found.candidates, study),
    (run) => run,
    async (run, step) => {
      const price = (): Promise<Row[]> =>
        priceTrades(step, { model, trades: [trade], ...run }, WITHOUT_STEP_BIAS)
      const [row] = await price()
      return retime ? retime(row, price) : row
    },
  )
  return {
    ...found,
    warnings: [...found.warnings, ...rowWarnings(rows, (row) => row.method)],
    byMethod: groupBy(rows.filter(isPriced), (row) => [row.method]),
  }
}
