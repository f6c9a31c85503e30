import type { PlotSeries, Table } from '../../schema/results/section'
import type { RmseCurve, RmseResult, RmseStudy } from '../../schema/studies/rmse'
import type { SectionContent } from '../section'
import { positive, tableOf } from '../tables'
import { PATHS_AXIS, sampleSizeNotes } from './sample-size'

function curveSeries({ points, fit }: RmseCurve): PlotSeries[] {
  const name = points[0].method
  const x = points.map(({ paths }) => paths)
  const measured: PlotSeries = { name, mark: 'points', x, y: points.map(({ rmse }) => positive(rmse)) }
  if (!fit) return [measured]
  return [measured, { name, mark: 'dashed', x, y: x.map((paths) => fit.scale * paths ** fit.power.value) }]
}

function tables({ curves, references }: RmseResult): Table[] {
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
        ['Relative RMSE', 'number', (point) => point.relativeRmse],
      ],
    ),
    tableOf('Reference prices', references, [
      ['Trade', 'text', (row) => row.trade],
      ['Price', 'estimate', (row) => row.price],
      ['From', 'text', (row) => row.used.description],
    ]),
  ]
}

export function rmseView(result: RmseResult, study: RmseStudy): SectionContent {
  return {
    notes: [
      `Each point is the error of ${study.repeats} independent runs of each trade under ${study.model}, against the reference price.`,
      'The rate is the slope of the dashed line, fitted on three sizes or more: the error goes as paths to that power. Plain Monte Carlo has -0.5 in theory.',
      ...sampleSizeNotes(result),
    ],
    charts: [
      {
        type: 'plot',
        title: 'Root mean square error against sample size',
        x: PATHS_AXIS,
        y: { label: 'RMSE', scale: 'log' },
        series: result.curves.flatMap(curveSeries),
      },
    ],
    tables: tables(result),
  }
}
