import { formatNumber } from '../../base/format'
import type { Chart, PlotSeries, Table } from '../../schema/results/section'
import type { SweepResult, SweepStudy } from '../../schema/studies/sweep'
import { SWEPT_LABELS } from '../../schema/swept-parameters'
import type { SectionContent } from '../section'
import { estimateSeries, positive, tableOf, type Column } from '../tables'
import { candidateNotes } from './candidates'

interface SweptAxis {
  label: string
  percent?: boolean
}

function tables({ values, curves }: SweepResult, axis: SweptAxis): Table[] {
  const indices = [...values.keys()]
  const value: Column<number> = [axis.label, axis.percent ? 'percent' : 'number', (i) => values[i]]
  const prices = curves.map((curve): Column<number> => [curve.method, 'estimate', (i) => curve.prices[i]])
  const ratios = curves
    .filter((curve) => curve.isCompared)
    .map((curve): Column<number> => [curve.method, 'ratio', (i) => curve.errorRatios[i]])
  return [
    tableOf('Price', indices, [value, ...prices]),
    ...(ratios.length > 0 ? [tableOf('Error ratio', indices, [value, ...ratios])] : []),
  ]
}

function charts({ values, curves }: SweepResult, axis: SweptAxis): Chart[] {
  const plot = (label: string, scale: 'linear' | 'log', series: PlotSeries[]): Chart => ({
    type: 'plot',
    title: label,
    x: { ...axis, scale: 'linear' },
    y: { label, scale },
    series,
  })
  const prices = curves.map((curve) => estimateSeries(curve.method, 'line-points', values, curve.prices))
  const ratios = curves.map((curve): PlotSeries => ({
    name: curve.method,
    mark: curve.isCompared ? 'line-points' : 'dashed',
    x: values,
    y: curve.errorRatios.map(positive),
  }))
  const measured = ratios.filter(({ y }) => y.some((ratio) => ratio !== null))
  return [
    plot('Price', 'linear', prices),
    ...(curves.some((curve) => curve.isCompared) ? [plot('Error ratio', 'log', measured)] : []),
  ]
}

export function sweepView(result: SweepResult, study: SweepStudy): SectionContent {
  const { label, percent } = SWEPT_LABELS[study.parameter]
  const swept = result.factors.length > 0 ? `${label} of ${result.factors.join(', ')}` : label
  return {
    notes: [
      `${study.trade} under ${study.model}, on about ${formatNumber(study.paths)} paths a price. ${swept} moves, and every other input stays as it is now.`,
      "The error ratio is plain Monte Carlo's standard error over the method's, on as many paths. It leaves time out.",
      ...result.maturityNotes,
      ...candidateNotes(result.candidates),
    ],
    tables: tables(result, { label, percent }),
    charts: charts(result, { label, percent }),
  }
}
