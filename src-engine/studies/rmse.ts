import { groupBy } from '../base/collections'
import { InputError } from '../base/errors'
import { finite, mean, rootMeanSquare } from '../base/statistics'
import type { Trade } from '../schema/products/registry'
import type { ResolvedModel } from '../schema/resolved-model'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import type { PlotSeries, Table } from '../schema/results/section'
import type { StudyOf } from '../schema/studies/registry'
import { positive, tableOf } from '../views/tables'
import { rowWarnings } from '../views/warnings'
import { doublings, NOISE_ONLY, simulatingLineup } from './candidates'
import { AUTO, chosen, inTurn, named, part, priceTrades, type Findings, type Job, type Run } from './context'
import { fitPowerLaw, type PowerLaw } from './power-law'
import { PATHS_AXIS } from './sample-size'

/** The reference runs on this many times the largest size, so that its own error hardly counts. */
const REFERENCE_SIZE = 32
/** An error within this many of the reference's standard errors says more about the reference than the method. */
const REFERENCE_MARGIN = 3

interface Measured {
  method: string
  paths: number
  rmse: number
  relative?: number
}

interface Curve {
  points: Measured[]
  fit?: PowerLaw
}

/** The exact price where there is one; otherwise a long run of `auto`. */
async function referencePrice(
  job: Job,
  model: ResolvedModel,
  trade: Trade,
  paths: number,
): Promise<PricedRow> {
  const [row] = await priceTrades(job, { model, trades: [trade], method: AUTO, autoPaths: paths }, NOISE_ONLY)
  if (!isPriced(row)) throw new InputError(`"${trade.name}" has no reference price. ${row.error}`)
  return row
}

/** Liu's equations (2.17) and (2.18), over every trade and repeat of one method at one size. */
function measure(rows: Row[], references: PricedRow[]): Measured[] {
  if (!rows.every(isPriced)) return []
  const truth = new Map(references.map((row) => [row.trade, row.price.value]))
  const errors = rows.map((row) => ({ price: row.price.value, truth: truth.get(row.trade) ?? NaN }))
  return [
    {
      method: rows[0].method,
      paths: Math.round(mean(rows.map((row) => row.paths))),
      rmse: rootMeanSquare(errors.map(({ price, truth }) => price - truth)),
      relative: finite(rootMeanSquare(errors.map(({ price, truth }) => price / truth - 1))),
    },
  ]
}

function seriesOf({ points, fit }: Curve): PlotSeries[] {
  const name = points[0].method
  const x = points.map(({ paths }) => paths)
  const measured: PlotSeries = { name, mark: 'points', x, y: points.map(({ rmse }) => positive(rmse)) }
  if (!fit) return [measured]
  return [measured, { name, mark: 'dashed', x, y: x.map((paths) => fit.scale * paths ** fit.power.value) }]
}

function tables(curves: Curve[], references: PricedRow[]): Table[] {
  return [
    tableOf('Fitted rate of convergence', curves, [
      ['Method', 'text', ({ points }) => points[0].method],
      ['Rate', 'estimate', ({ fit }) => fit?.power],
    ]),
    tableOf(
      'Root mean square error',
      curves.flatMap(({ points }) => points),
      [
        ['Method', 'text', (point) => point.method],
        ['Paths', 'integer', (point) => point.paths],
        ['RMSE', 'number', (point) => point.rmse],
        ['Relative RMSE', 'number', (point) => point.relative],
      ],
    ),
    tableOf('Reference prices', references, [
      ['Trade', 'text', (row) => row.trade],
      ['Price', 'estimate', (row) => row.price],
      ['From', 'text', (row) => row.used.description],
    ]),
  ]
}

/** Root mean square error against sample size, with the fitted rate: figures 4.3 and 4.4 of Liu. */
export async function rmse(study: StudyOf<'rmse'>, job: Job): Promise<Findings> {
  const model = named(job.models, study.model)
  const trades = chosen(job.analysis.trades, study.trades)
  const lineup = await simulatingLineup(part(job, 0, 0.02), model, trades[0], study.methods)
  const references = await inTurn(
    part(job, 0.02, 0.25),
    trades,
    (trade) => ({ label: `Reference price of ${trade.name}` }),
    (trade, step) => referencePrice(step, model, trade, REFERENCE_SIZE * study.maxPaths),
  )

  // The reference took the analysis's seed. Every other run takes the next one, so that all are independent.
  let { seed } = job.analysis.settings
  const repeat = async (run: Run, step: Job): Promise<Row[]> => {
    const seeds = Array.from({ length: study.repeats }, () => ++seed)
    const price = (own: number, one: Job): Promise<Row[]> =>
      priceTrades(one, { model, trades, ...run }, { ...NOISE_ONLY, seed: own })
    return (await inTurn(step, seeds, () => ({ label: run.method.name }), price)).flat()
  }
  const batches = await inTurn(
    part(job, 0.25, 1),
    lineup.contenders.flatMap((contender) => doublings(contender, study)),
    (run) => run,
    repeat,
  )

  const floor = REFERENCE_MARGIN * rootMeanSquare(references.map((row) => row.price.stdError))
  const measured = batches.flatMap((rows) => measure(rows, references))
  const curves = groupBy(measured, ({ method }) => [method]).map((points) => ({
    points,
    fit: fitPowerLaw(
      points.filter(({ rmse }) => rmse > floor).map(({ paths, rmse }) => ({ x: paths, y: rmse })),
    ),
  }))
  const blurred = measured.filter((point) => point.rmse <= floor).length
  return {
    notes: [
      `Each point is the error of ${study.repeats} independent runs of each trade under ${model.name}, against the reference price.`,
      'The rate is the slope of the dashed line, fitted on three sizes or more: the error goes as paths to that power. Plain Monte Carlo has -0.5 in theory.',
      ...lineup.notes,
    ],
    warnings: [
      ...lineup.warnings,
      ...rowWarnings([...references, ...batches.flat()], (row) => row.method),
      ...(blurred > 0
        ? [
            `Left out of the fit, as too near the reference's own error: ${blurred} of the ${measured.length} points.`,
          ]
        : []),
    ],
    charts: [
      {
        type: 'plot',
        title: 'Root mean square error against sample size',
        x: PATHS_AXIS,
        y: { label: 'RMSE', scale: 'log' },
        series: curves.flatMap(seriesOf),
      },
    ],
    tables: tables(curves, references),
  }
}
