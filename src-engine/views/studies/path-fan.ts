import { formatNumber } from '../../base/format'
import { downsample } from '../../base/statistics'
import type { Chart, PlotSeries, Table } from '../../schema/results/section'
import {
  FAN_PERCENTILES,
  type FactorFan,
  type PathFanResult,
  type PathFanStudy,
} from '../../schema/studies/path-fan'
import type { SectionContent } from '../section'
import { tableOf, type Column } from '../tables'

const TABULATED_TIMES = 7

function fanChart({ factor, paths, percentiles }: FactorFan, times: number[]): Chart {
  const series = (name: string, mark: PlotSeries['mark'], y: number[]): PlotSeries => ({
    name,
    mark,
    x: times,
    y,
  })
  return {
    type: 'plot',
    title: `Simulated paths of ${factor}`,
    x: { label: 'Years', scale: 'linear' },
    y: { label: factor, scale: 'linear' },
    series: [
      ...paths.map((path) => series('Paths', 'faint', path)),
      series('Median', 'line', percentiles[50]),
      series('5% and 95%', 'dashed', percentiles[5]),
      series('5% and 95%', 'dashed', percentiles[95]),
    ],
  }
}

function percentileTable({ fans, times }: PathFanResult): Table {
  const lines = fans.flatMap((fan) => downsample([...times.keys()], TABULATED_TIMES).map((t) => ({ fan, t })))
  type Line = (typeof lines)[number]
  return tableOf('Percentiles of the simulated paths', lines, [
    ['Factor', 'text', ({ fan }) => fan.factor],
    ['Years', 'number', ({ t }) => times[t]],
    ...FAN_PERCENTILES.map((p): Column<Line> => [`${p}%`, 'number', ({ fan, t }) => fan.percentiles[p][t]]),
  ])
}

export function pathFanView(result: PathFanResult, study: PathFanStudy): SectionContent {
  const { fans, times, simulatedPaths, simulatedFactors } = result
  const notes = [
    `${study.trade} under ${study.model}, in the domestic pricing measure: these are no forecast. The percentiles come from ${formatNumber(simulatedPaths)} simulated paths, of which ${study.paths} are drawn.`,
  ]
  if (fans.length < simulatedFactors) notes.push(`${fans.length} of ${simulatedFactors} factors are shown.`)
  return { notes, charts: fans.map((fan) => fanChart(fan, times)), tables: [percentileTable(result)] }
}
