import type { EChartsOption, SeriesOption, TooltipComponentFormatterCallbackParams } from 'echarts'
import { unique } from '../../base/collections'
import { formatCell } from '../../base/format'
import { DAY_MILLISECONDS, toEpochDay } from '../../dates/date'
import type { Axis, ChartOf, PlotSeries } from '../../schema/results/section'
import { categoryAxis, numberAxis } from './axes'
import { band, BAR_LAYOUT, whiskers, type Slot, type Span } from './intervals'
import { literal, shorten } from './labels'
import { legendHeight, legendNames, legendOption, MAX_NAME_LENGTH } from './legend'
import type { ChartColours, ChartViewport } from './theme'
import { waterfallSeries, waterfallSpans } from './waterfall'

type Plot = ChartOf<'plot'>

/** A series placed on the axes. A point that an axis cannot show has a null y, which breaks the line. */
interface Placed extends PlotSeries {
  points: [number, number | null][]
  spans: Span[]
  colour: string
  symbol: string
}

const SYMBOLS = ['circle', 'diamond', 'triangle', 'rect']
const MAX_TOOLTIP_LINES = 12

function place(series: PlotSeries, plot: Plot, categories: string[]): Pick<Placed, 'points' | 'spans'> {
  const position = (x: number | string): number => {
    if (plot.x.scale === 'category') return categories.indexOf(String(x))
    return plot.x.scale === 'date' && typeof x === 'string' ? toEpochDay(x) * DAY_MILLISECONDS : Number(x)
  }
  const fits = (value: number, axis: Axis): boolean =>
    Number.isFinite(value) && (axis.scale !== 'log' || value > 0)
  const points = series.x.map((at, i): Placed['points'][number] => {
    const [x, y] = [position(at), series.y[i] ?? NaN]
    return [x, fits(x, plot.x) && fits(y, plot.y) ? y : null]
  })
  if (series.mark === 'waterfall') return { points, spans: waterfallSpans(points, series.halfWidth) }
  const spans = points.flatMap(([x, y], i): Span[] => {
    const halfWidth = series.halfWidth?.[i]
    if (y === null || halfWidth === undefined) return []
    // An interval that reaches zero has no end on a log axis, so it is drawn a decade long.
    return [[x, fits(y - halfWidth, plot.y) ? y - halfWidth : y / 10, y + halfWidth]]
  })
  return { points, spans: spans.some(([, lower, upper]) => lower < upper) ? spans : [] }
}

function slotOf(series: Placed, all: Placed[], plot: Plot): Slot {
  const peers = all.filter(({ mark }) => mark === series.mark)
  const index = peers.indexOf(series)
  if (series.mark === 'bars') return { bars: true, index, count: peers.length }
  const sideBySide = plot.x.scale === 'category' && series.mark === 'points'
  return { bars: false, shift: sideBySide ? (index - (peers.length - 1) / 2) * 12 : 0 }
}

function markOf(series: Placed, slot: Slot, plot: Plot): SeriesOption {
  const { name, mark, points, colour, symbol } = series
  const common = { name, data: points, itemStyle: { color: colour }, z: 3 }
  if (slot.bars) {
    const layout = plot.x.scale === 'category' ? BAR_LAYOUT : { barCategoryGap: '8%', barGap: '0%' }
    return { ...common, ...layout, type: 'bar' }
  }
  if (mark === 'points') {
    const symbolSize = points.length > 500 ? 3 : points.length > 60 ? 5 : 8
    const look = { symbol, symbolSize, symbolOffset: [slot.shift, 0], symbolKeepAspect: true }
    return { ...common, ...look, type: 'scatter', progressive: 0 }
  }
  const line = { ...common, type: 'line', symbol, symbolSize: 7 } as const
  if (mark === 'faint') {
    const lineStyle = { width: 0.8, opacity: 0.3 }
    return { ...line, showSymbol: false, silent: true, tooltip: { show: false }, lineStyle, z: 2 }
  }
  return {
    ...line,
    showSymbol: mark === 'line-points' || points.length === 1,
    sampling: points.length > 2000 ? 'minmax' : undefined,
    lineStyle: { width: points.length > 200 ? 1.25 : 2, type: mark === 'dashed' ? [6, 4] : 'solid' },
  }
}

function intervalsOf(series: Placed, slot: Slot, colours: ChartColours): SeriesOption[] {
  const { name, mark, spans, colour } = series
  if (spans.length === 0) return []
  if (mark === 'bars' || mark === 'waterfall') return [whiskers(name, spans, colours.text, slot)]
  return [
    mark === 'points' || spans.length === 1 ? whiskers(name, spans, colour, slot) : band(name, spans, colour),
  ]
}

function valueText(value: number | string, axis: Axis, halfWidth = 0): string {
  if (typeof value === 'string' || halfWidth === 0)
    return formatCell(value, axis.percent ? 'percent' : 'number')
  const scale = axis.percent ? 100 : 1
  const text = formatCell({ value: value * scale, halfWidth: halfWidth * scale, stdError: 0 }, 'estimate')
  return axis.percent ? `${text}%` : text
}

function tooltipText(plot: Plot, hovered: TooltipComponentFormatterCallbackParams): string {
  const items = [hovered].flat().flatMap(({ seriesIndex = -1, dataIndex, marker }) => {
    const series: PlotSeries | undefined = plot.series[seriesIndex]
    const y = series?.y[dataIndex]
    if (series === undefined || typeof y !== 'number') return []
    const text = `${shorten(series.name, MAX_NAME_LENGTH)}: ${valueText(y, plot.y, series.halfWidth?.[dataIndex])}`
    return [{ x: series.x[dataIndex], line: `${typeof marker === 'string' ? marker : ''}${literal(text)}` }]
  })
  if (items.length === 0) return ''
  const heading = [plot.x.label, valueText(items[0].x, plot.x)].filter(Boolean).join(': ')
  return [literal(heading), ...items.slice(0, MAX_TOOLTIP_LINES).map(({ line }) => line)].join('\n')
}

/** The axes, series, legend and tooltip of a plot. */
export function plotOption(plot: Plot, colours: ChartColours, frame: ChartViewport): EChartsOption {
  const { width } = frame
  const names = legendNames(plot)
  const categories = plot.x.scale === 'category' ? unique(plot.series.flatMap(({ x }) => x.map(String))) : []
  const placed = plot.series.map((series): Placed => {
    const index = names.indexOf(series.name)
    const colour = index < 0 ? colours.muted : colours.series[index % colours.series.length]
    const symbol = SYMBOLS[Math.max(0, index) % SYMBOLS.length]
    return { ...series, ...place(series, plot, categories), colour, symbol }
  })
  const slots = placed.map((series) => slotOf(series, placed, plot))
  const xs = placed.flatMap(({ points }) => points.map(([x]) => x))
  const ys = placed.flatMap(({ points, spans }) => [
    ...points.flatMap(([, y]) => y ?? []),
    ...spans.flatMap(([, lower, upper]) => [lower, upper]),
  ])
  const scattered = plot.x.scale !== 'category' && placed.every(({ mark }) => mark === 'points')
  return {
    legend: legendOption(plot, colours, frame),
    grid: { bottom: legendHeight(plot, frame) + 6 },
    tooltip: { trigger: scattered ? 'item' : 'axis', formatter: (hovered) => tooltipText(plot, hovered) },
    xAxis:
      plot.x.scale === 'category'
        ? categoryAxis({ label: plot.x.label, ticks: categories }, 'x', colours, width - 90)
        : numberAxis(plot.x, 'x', colours, {
            values: xs,
            hasBars: false,
            splits: Math.max(3, Math.round(width / 130)),
          }),
    yAxis: numberAxis(plot.y, 'y', colours, { values: ys, hasBars: slots.some(({ bars }) => bars) }),
    // The marks come first and in order, since the tooltip finds a series by its index.
    series: [
      ...placed.map((series, i) =>
        series.mark === 'waterfall'
          ? waterfallSeries(series.name, series.points, colours)
          : markOf(series, slots[i], plot),
      ),
      ...placed.flatMap((series, i) => intervalsOf(series, slots[i], colours)),
    ],
  }
}
