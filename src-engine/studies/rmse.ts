import { groupBy } from '../base/collections'
import { InputError } from '../base/errors'
import { finite, mean, rootMeanSquare } from '../base/statistics'
import { warning } from '../base/warnings'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import { rowWarnings } from '../schema/results/warnings'
import type { RmsePoint, RmseResult, RmseStudy } from '../schema/studies/rmse'
import {
  AUTO,
  findByName,
  priceTrades,
  selectByName,
  WITHOUT_STEP_BIAS,
  type MethodRun,
  type StudyContext,
} from './context'
import { fitPowerLaw } from './power-law'
import { mapWithProgress, progressRange } from './progress'
import { doublingRuns, sampleSizeCandidates } from './sample-size'

/** The reference runs on this many times the largest size, so that its own error is small beside the methods'. */
const REFERENCE_SIZE = 32
/** An RMSE within this many of the reference's standard errors is dominated by them, and is left out of the fit. */
const REFERENCE_MARGIN = 3

/** The exact price where there is one; otherwise a long run of `auto`. */
async function referencePrice(
  context: StudyContext,
  model: ResolvedModel,
  trade: Trade,
  paths: number,
): Promise<PricedRow> {
  const [row] = await priceTrades(
    context,
    { model, trades: [trade], method: AUTO, autoPaths: paths },
    WITHOUT_STEP_BIAS,
  )
  if (!isPriced(row)) throw new InputError(`"${trade.name}" has no reference price. ${row.error}`)
  return row
}

/** Liu's equations (2.17) and (2.18), over every trade and repeat of one method at one size. None if a run failed. */
function measureError(rows: Row[], references: PricedRow[]): RmsePoint[] {
  if (!rows.every(isPriced)) return []
  const truth = new Map(references.map((row) => [row.trade, row.price.value]))
  const errors = rows.map((row) => ({ price: row.price.value, truth: truth.get(row.trade) ?? NaN }))
  return [
    {
      method: rows[0].method,
      paths: Math.round(mean(rows.map((row) => row.paths))),
      rmse: rootMeanSquare(errors.map(({ price, truth }) => price - truth)),
      relativeRmse: finite(rootMeanSquare(errors.map(({ price, truth }) => price / truth - 1))),
    },
  ]
}

/** Root mean square error against sample size, with the fitted rate: figures 4.3 and 4.4 of Liu. */
export async function runRmse(study: RmseStudy, context: StudyContext): Promise<RmseResult> {
  const model = findByName(context.models, study.model)
  const trades = selectByName(context.analysis.trades, study.trades)
  const found = await sampleSizeCandidates(progressRange(context, 0, 0.02), model, trades[0], study.methods)
  const references = await mapWithProgress(
    progressRange(context, 0.02, 0.25),
    trades,
    (trade) => ({ label: `Reference price of ${trade.name}` }),
    (trade, step) => referencePrice(step, model, trade, REFERENCE_SIZE * study.maxPaths),
  )

  // The reference took the analysis's seed. Every other run takes the next one, so that all are independent.
  let { seed } = context.analysis.settings
  const repeat = async (run: MethodRun, step: StudyContext): Promise<Row[]> => {
    const seeds = Array.from({ length: study.repeats }, () => ++seed)
    const price = (runSeed: number, runStep: StudyContext): Promise<Row[]> =>
      priceTrades(runStep, { model, trades, ...run }, { ...WITHOUT_STEP_BIAS, seed: runSeed })
    return (await mapWithProgress(step, seeds, () => ({ label: run.method.name }), price)).flat()
  }
  const batches = await mapWithProgress(
    progressRange(context, 0.25, 1),
    doublingRuns(found.candidates, study),
    (run) => run,
    repeat,
  )

  const floor = REFERENCE_MARGIN * rootMeanSquare(references.map((row) => row.price.stdError))
  const measured = batches.flatMap((rows) => measureError(rows, references))
  const curves = groupBy(measured, ({ method }) => [method]).map((points) => ({
    points,
    fit: fitPowerLaw(
      points.filter(({ rmse }) => rmse > floor).map(({ paths, rmse }) => ({ x: paths, y: rmse })),
    ),
  }))
  const warnings = [
    ...found.warnings,
    ...rowWarnings([...references, ...batches.flat()], (row) => row.method),
  ]
  const excluded = measured.filter((point) => point.rmse <= floor).length
  if (excluded > 0) {
    const message = `Left out of the fit, as too near the reference's own error: ${excluded} of the ${measured.length} points.`
    warnings.push(warning('reference-error', message))
  }
  return { ...found, warnings, curves, references }
}
