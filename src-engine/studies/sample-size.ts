import { groupBy } from '../base/collections'
import { efficiency, sampleVariance } from '../schema/results/comparison'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import type { Chart, PlotSeries } from '../schema/results/section'
import type { StudyOf } from '../schema/studies/registry'
import { estimateSeries, positive, tableOf, type Column } from '../views/tables'
import { rowWarnings } from '../views/warnings'
import { doublings, NOISE_ONLY, simulatingLineup, type Lineup } from './candidates'
import { inTurn, named, part, priceTrades, type Findings, type Job } from './context'
import { warmTime } from './warm-times'

export const PATHS_AXIS = { label: 'Paths', scale: 'log' } as const

const SIZE_COLUMNS: Column<PricedRow>[] = [
  ['Method', 'text', (row) => row.method],
  ['Paths', 'integer', (row) => row.paths],
  ['Samples', 'integer', (row) => row.used.samples],
]

/** Each method's rows, from the smallest run to the largest. */
async function runSizes(
  study: StudyOf<'convergence' | 'efficiency'>,
  job: Job,
): Promise<Omit<Lineup, 'contenders'> & { byMethod: PricedRow[][] }> {
  const model = named(job.models, study.model)
  const trade = named(job.analysis.trades, study.trade)
  const lineup = await simulatingLineup(part(job, 0, 0.05), model, trade, study.methods)
  const rows = await inTurn(
    part(job, 0.05, 1),
    lineup.contenders.flatMap((contender) => doublings(contender, study)),
    (run) => run,
    async (run, step) => {
      const price = (): Promise<Row[]> => priceTrades(step, { model, trades: [trade], ...run }, NOISE_ONLY)
      const [row] = await price()
      return study.type === 'efficiency' ? warmTime(row, price, job.context) : row
    },
  )
  return {
    exact: lineup.exact,
    notes: [`${trade.name} under ${model.name}.`, ...lineup.notes],
    warnings: [...lineup.warnings, ...rowWarnings(rows, (row) => row.method)],
    byMethod: groupBy(rows.filter(isPriced), (row) => [row.method]),
  }
}

function logChart(
  title: string,
  label: string,
  byMethod: PricedRow[][],
  figure: (row: PricedRow) => number | undefined,
): Chart {
  const series = byMethod.map((rows): PlotSeries => ({
    name: rows[0].method,
    mark: 'line-points',
    x: rows.map((row) => row.paths),
    y: rows.map((row) => positive(figure(row))),
  }))
  return { type: 'plot', title, x: PATHS_AXIS, y: { label, scale: 'log' }, series }
}

/** Price and interval against sample size. */
export async function convergence(study: StudyOf<'convergence'>, job: Job): Promise<Findings> {
  const { byMethod, exact, notes, warnings } = await runSizes(study, job)
  const series = byMethod.map((rows) =>
    estimateSeries(
      rows[0].method,
      'line',
      rows.map((row) => row.paths),
      rows.map((row) => row.price),
    ),
  )
  if (exact) {
    const sizes = byMethod.flat().map((row) => row.paths)
    const x = [Math.min(...sizes), Math.max(...sizes)]
    series.push({ name: 'Exact', mark: 'dashed', x, y: x.map(() => exact.trial.price.value) })
  }
  const title = 'Price and 95% interval against sample size'
  return {
    notes,
    warnings,
    charts: [
      { type: 'plot', title, x: PATHS_AXIS, y: { label: 'Price', scale: 'linear' }, series },
      logChart('Half-width against sample size', 'Half-width', byMethod, (row) => row.price.halfWidth),
    ],
    tables: [
      tableOf(title, byMethod.flat(), [
        ...SIZE_COLUMNS,
        ['Price', 'estimate', (row) => row.price],
        ['Standard error', 'number', (row) => row.price.stdError],
      ]),
    ],
  }
}

/** Variance and time against sample size: figures 6 to 8 of Teng and Zhao. */
export async function varianceAndTime(study: StudyOf<'efficiency'>, job: Job): Promise<Findings> {
  // Short runs would use one thread and long ones several, which would bend the times.
  const oneThread = { ...job, context: { ...job.context, pool: undefined } }
  const { byMethod, notes, warnings } = await runSizes(study, oneThread)
  return {
    notes: [
      ...notes,
      'The variance is that of one independent sample. It settles as a run grows, except for a point set, whose sample is a whole copy that lengthens. Times are on one thread, set-up included, and a short run counts its best of several.',
    ],
    warnings,
    charts: [
      logChart('Variance against sample size', 'Variance a sample', byMethod, sampleVariance),
      logChart('Time against sample size', 'Seconds', byMethod, (row) => row.priceSeconds),
    ],
    tables: [
      tableOf('Variance and time against sample size', byMethod.flat(), [
        ...SIZE_COLUMNS,
        ['Variance a sample', 'scientific', sampleVariance],
        ['Time', 'seconds', (row) => row.priceSeconds],
        ['Efficiency', 'scientific', efficiency],
      ]),
    ],
  }
}
