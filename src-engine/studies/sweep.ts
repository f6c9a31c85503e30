import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { warning, warningsOf, type Warning } from '../base/warnings'
import { maturityNotes } from '../schema/products/maturity'
import { isPlainMonteCarlo, varianceRatio } from '../schema/results/comparison'
import { isPriced, type PricedRow } from '../schema/results/row'
import { gatherWarnings, rowWarnings } from '../schema/results/warnings'
import { exactCandidate, simulatedCandidates } from '../schema/studies/candidates'
import type { SweepCurve, SweepResult, SweepStudy } from '../schema/studies/sweep'
import { sweepChoices } from '../schema/studies/sweep-suggestions'
import { SWEPT_LABELS } from '../schema/swept-parameters'
import { findCandidates, withPathCount } from './candidates'
import { findByName, priceTrades, type MethodRun, type StudyContext } from './context'
import { mapWithProgress, progressRange } from './progress'
import { vary } from './vary'

/** Every method's row at one value of the swept parameter. An invalid value has no rows, and a warning that says why. */
interface SweepPoint {
  rows: PricedRow[]
  warnings: Warning[]
}

async function priceVaried(
  context: StudyContext,
  varied: ReturnType<typeof vary>,
  runs: MethodRun[],
): Promise<SweepPoint> {
  const { market, model, trade } = varied
  const byRun = await mapWithProgress(
    { ...context, market },
    runs,
    ({ method }) => ({ label: method.name }),
    (run, step) => priceTrades(step, { model, trades: [trade], ...run }),
  )
  const rows = byRun.flat()
  return {
    rows: rows.filter(isPriced),
    warnings: [...warningsOf(varied), ...rowWarnings(rows, (row) => row.method)],
  }
}

/** Plain Monte Carlo's standard error over a row's, on as many paths. */
function errorRatio(row: PricedRow | undefined, { rows }: SweepPoint): number | null {
  const baseline = rows.find(({ used }) => isPlainMonteCarlo(used))
  const ratio = row && varianceRatio(row, baseline)
  return ratio === undefined ? null : Math.sqrt(ratio)
}

function sweepCurve(method: string, isCompared: boolean, points: SweepPoint[]): SweepCurve {
  const rows = points.map((point) => point.rows.find((row) => row.method === method))
  return {
    method,
    isCompared,
    prices: rows.map((row) => row?.price ?? null),
    errorRatios: rows.map((row, i) => errorRatio(row, points[i])),
  }
}

/** Price and each method's error ratio as one parameter moves: the tables of Liang and Xu. */
export async function runSweep(study: SweepStudy, context: StudyContext): Promise<SweepResult> {
  const { parameter } = study
  const model = findByName(context.models, study.model)
  const trade = findByName(context.analysis.trades, study.trade)
  const choices = sweepChoices(context.analysis, study)
  const factors = study.factors ?? choices.find((choice) => choice.parameter === parameter)?.factors ?? []

  const { candidates, warnings } = await findCandidates(
    progressRange(context, 0, 0.05),
    model,
    trade,
    study.methods,
  )
  const simulated = simulatedCandidates(candidates).map((candidate) => withPathCount(candidate, study.paths))
  const formula = exactCandidate(candidates)
  const runs = formula ? [...simulated, { method: formula.method }] : simulated
  const values = [...study.values].sort((a, b) => a - b)
  const points = await mapWithProgress(
    progressRange(context, 0.05, 1),
    values,
    (value) => ({ label: `${SWEPT_LABELS[parameter].label} ${formatNumber(value)}` }),
    (value, step): SweepPoint | Promise<SweepPoint> => {
      const varied = attempt(() =>
        vary({ market: context.market, model, trade }, { parameter, factors }, value),
      )
      if (varied instanceof InputError)
        return { rows: [], warnings: [warning('invalid-value', varied.message)] }
      return priceVaried(step, varied, runs)
    },
  )

  const pointWarnings = points.flatMap((point, i) =>
    point.warnings.map((entry) => ({ ...entry, place: `At ${formatNumber(values[i])}` })),
  )
  return {
    candidates,
    factors,
    values,
    curves: runs.map(({ method }, i) =>
      sweepCurve(method.name, i < simulated.length && !isPlainMonteCarlo(method), points),
    ),
    maturityNotes: parameter === 'maturity' ? maturityNotes(trade, context.market) : [],
    warnings: [...warnings, ...gatherWarnings(pointWarnings)],
  }
}
