import { attempt, InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import type { Method } from '../schema/methods'
import { maturityNotes } from '../schema/products/terms'
import { isPlainMonteCarlo, varianceRatio } from '../schema/results/comparison'
import { isPriced, type PricedRow, type Row } from '../schema/results/row'
import type { Chart, PlotSeries, Table } from '../schema/results/section'
import type { StudyOf } from '../schema/studies/registry'
import { sweptParameters } from '../schema/sweep-choices'
import { SWEPT_LABELS } from '../schema/swept-parameters'
import { estimateSeries, positive, tableOf, type Column } from '../views/tables'
import { gatherWarnings, rowWarnings } from '../views/warnings'
import { lineupOf, sized } from './candidates'
import { inTurn, named, part, priceTrades, type Findings, type Job, type Run } from './context'
import { vary, type Knob, type Setting } from './vary'

/** What every method made of one value. An impossible value has no rows, and a warning that says why. */
interface Stop {
  value: number
  rows: Row[]
  warnings: string[]
}

async function priceAt(job: Job, setting: Setting, knob: Knob, value: number, runs: Run[]): Promise<Stop> {
  const varied = attempt(() => vary(setting, knob, value))
  if (varied instanceof InputError) return { value, rows: [], warnings: [varied.message] }
  const { market, model, trade, warnings } = varied
  const rows = await inTurn(
    { ...job, market },
    runs,
    ({ method }) => ({ label: method.name }),
    (run, step) => priceTrades(step, { model, trades: [trade], ...run }),
  )
  return { value, rows: rows.flat(), warnings }
}

function rowOf({ rows }: Stop, method: Method): PricedRow | undefined {
  return rows.filter(isPriced).find((row) => row.method === method.name)
}

/** Plain Monte Carlo's standard error over a method's, on as many paths. */
function errorRatio(stop: Stop, method: Method): number | undefined {
  const row = rowOf(stop, method)
  const plain = stop.rows.filter(isPriced).find(({ used }) => isPlainMonteCarlo(used))
  const ratio = row && varianceRatio(row, plain)
  return ratio && Math.sqrt(ratio)
}

interface Swept {
  axis: { label: string; percent?: boolean }
  stops: Stop[]
  methods: Method[]
  /** The methods that have an error to set against plain Monte Carlo's. */
  rivals: Method[]
}

function tables({ axis, stops, methods, rivals }: Swept): Table[] {
  const value: Column<Stop> = [axis.label, axis.percent ? 'percent' : 'number', (stop) => stop.value]
  const prices = methods.map((method): Column<Stop> => [
    method.name,
    'estimate',
    (stop) => rowOf(stop, method)?.price,
  ])
  const ratios = rivals.map((method): Column<Stop> => [
    method.name,
    'ratio',
    (stop) => errorRatio(stop, method),
  ])
  return [
    tableOf('Price', stops, [value, ...prices]),
    ...(rivals.length > 0 ? [tableOf('Error ratio', stops, [value, ...ratios])] : []),
  ]
}

function charts({ axis, stops, methods, rivals }: Swept): Chart[] {
  const x = stops.map((stop) => stop.value)
  const plot = (label: string, scale: 'linear' | 'log', series: PlotSeries[]): Chart => ({
    type: 'plot',
    title: label,
    x: { ...axis, scale: 'linear' },
    y: { label, scale },
    series,
  })
  const prices = methods.map((method) =>
    estimateSeries(
      method.name,
      'line-points',
      x,
      stops.map((stop) => rowOf(stop, method)?.price),
    ),
  )
  const ratios = methods.map((method): PlotSeries => ({
    name: method.name,
    mark: rivals.includes(method) ? 'line-points' : 'dashed',
    x,
    y: stops.map((stop) => positive(errorRatio(stop, method))),
  }))
  const measured = ratios.filter(({ y }) => y.some((ratio) => ratio !== null))
  return [
    plot('Price', 'linear', prices),
    ...(rivals.length > 0 ? [plot('Error ratio', 'log', measured)] : []),
  ]
}

/** Price and each method's error ratio as one parameter moves: the tables of Liang and Xu. */
export async function sweep(study: StudyOf<'sweep'>, job: Job): Promise<Findings> {
  const { parameter } = study
  const model = named(job.models, study.model)
  const trade = named(job.analysis.trades, study.trade)
  const choices = sweptParameters(trade, model.type, job.analysis.market)
  const factors = study.factors ?? choices.find((choice) => choice.parameter === parameter)?.factors ?? []
  const { label, percent } = SWEPT_LABELS[parameter]

  const lineup = await lineupOf(part(job, 0, 0.05), model, trade, study.methods)
  const simulated = lineup.contenders.map((contender) => sized(contender, study.paths))
  const exact = lineup.exact ? [{ method: lineup.exact.method }] : []
  const runs: Run[] = [...simulated, ...exact]
  const stops = await inTurn(
    part(job, 0.05, 1),
    [...study.values].sort((a, b) => a - b),
    (value) => ({ label: `${label} ${formatNumber(value)}` }),
    (value, step) => priceAt(step, { market: job.market, model, trade }, { parameter, factors }, value, runs),
  )

  const placed = stops.flatMap(({ value, rows, warnings }) =>
    [...warnings, ...rowWarnings(rows, (row) => row.method)].map((message) => ({
      place: `At ${formatNumber(value)}`,
      message,
    })),
  )
  const methods = runs.map(({ method }) => method)
  const rivals = simulated.map(({ method }) => method).filter((method) => !isPlainMonteCarlo(method))
  const swept = { axis: { label, percent }, stops, methods, rivals }
  return {
    notes: [
      `${trade.name} under ${model.name}, on about ${formatNumber(study.paths)} paths a price. ${label}${factors.length > 0 ? ` of ${factors.join(', ')}` : ''} moves, and every other input stays as it is now.`,
      "The error ratio is plain Monte Carlo's standard error over the method's, on as many paths. It leaves time out.",
      ...(parameter === 'maturity' ? maturityNotes(trade, job.market.date) : []),
      ...lineup.notes,
    ],
    warnings: [...lineup.warnings, ...gatherWarnings(placed)],
    tables: tables(swept),
    charts: charts(swept),
  }
}
