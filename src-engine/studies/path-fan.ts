import { InputError } from '../base/errors'
import { formatNumber } from '../base/format'
import { thinned } from '../base/statistics'
import { samplePaths } from '../pricing/inspect'
import type { Chart, PlotSeries, Table } from '../schema/results/section'
import { FAN_FACTORS, type StudyOf } from '../schema/studies/registry'
import { tableOf, type Column } from '../views/tables'
import { named, type Findings, type Job } from './context'
import { inBatches, quantile, sortedValues } from './simulated-values'

const PERCENTILES = [5, 25, 50, 75, 95]
const PERCENTILE_PATHS = 4000
const CHARTED_TIMES = 130
const TABULATED_TIMES = 7
/** Simulated levels in one batch, and in all of them. */
const BATCH_VALUES = 250_000
const MAX_VALUES = 50_000_000

interface Fan {
  factor: string
  times: number[]
  drawn: number[][]
  /** By time, the levels of every path in rising order. */
  levels: Float64Array[]
}

function fanChart({ factor, times, drawn, levels }: Fan): Chart {
  const percentile = (name: string, mark: PlotSeries['mark'], share: number): PlotSeries => ({
    name,
    mark,
    x: times,
    y: levels.map((sorted) => quantile(sorted, share)),
  })
  return {
    type: 'plot',
    title: `Simulated paths of ${factor}`,
    x: { label: 'Years', scale: 'linear' },
    y: { label: factor, scale: 'linear' },
    series: [
      ...drawn.map((y): PlotSeries => ({ name: 'Paths', mark: 'faint', x: times, y })),
      percentile('Median', 'line', 0.5),
      percentile('5% and 95%', 'dashed', 0.05),
      percentile('5% and 95%', 'dashed', 0.95),
    ],
  }
}

function fanTable(fans: Fan[]): Table {
  const lines = fans.flatMap(({ factor, times, levels }) =>
    thinned(
      times.map((time, i) => ({ factor, time, sorted: levels[i] })),
      TABULATED_TIMES,
    ),
  )
  type Line = (typeof lines)[number]
  return tableOf('Percentiles of the simulated paths', lines, [
    ['Factor', 'text', (line) => line.factor],
    ['Years', 'number', (line) => line.time],
    ...PERCENTILES.map((p): Column<Line> => [`${p}%`, 'number', (line) => quantile(line.sorted, p / 100)]),
  ])
}

/** Some paths of a trade's factors, with the percentiles of many. */
export async function pathFan(study: StudyOf<'path-fan'>, job: Job): Promise<Findings> {
  const trade = named(job.analysis.trades, study.trade)
  const setting = { market: job.market, model: named(job.models, study.model), trade }
  const first = samplePaths(setting, { count: 1, seed: 0 })
  const simulated = first.factors.map(({ name }) => name)
  const shown = study.factors ?? simulated.slice(0, FAN_FACTORS)
  const stranger = shown.find((name) => !simulated.includes(name))
  if (stranger) {
    throw new InputError(
      `"${trade.name}" does not simulate "${stranger}". It simulates ${simulated.join(', ')}.`,
    )
  }

  const valuesPerPath = first.times.length * simulated.length
  const total = Math.max(study.paths, Math.min(PERCENTILE_PATHS, Math.floor(MAX_VALUES / valuesPerPath)))
  const batches = await inBatches(job, { total, batch: Math.ceil(BATCH_VALUES / valuesPerPath) }, (size) => {
    const { factors } = samplePaths(setting, size)
    return shown.map((name) => named(factors, name).paths.map((path) => thinned(path, CHARTED_TIMES)))
  })

  const times = thinned(first.times, CHARTED_TIMES)
  const fans = shown.map((factor, f): Fan => {
    const paths = batches.flatMap((batch) => batch[f])
    const levels = times.map((_, t) => sortedValues(paths.map((path) => path[t])))
    return { factor, times, drawn: paths.slice(0, study.paths), levels }
  })
  const notes = [
    `${trade.name} under ${setting.model.name}, in the domestic pricing measure: these are no forecast. The percentiles come from ${formatNumber(total)} simulated paths, of which ${study.paths} are drawn.`,
  ]
  if (shown.length < simulated.length) notes.push(`${shown.length} of ${simulated.length} factors are shown.`)
  return { notes, warnings: [], charts: fans.map(fanChart), tables: [fanTable(fans)] }
}
