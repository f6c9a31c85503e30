import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, VisualMapContinuousComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Chart } from '../../schema/results/section'
import { legendHeight } from '../../views/chart/legend'
import { chartOption } from '../../views/chart/option'
import type { ChartViewport } from '../../views/chart/theme'
import { escape } from './escape'

use([
  BarChart,
  CustomChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  VisualMapContinuousComponent,
  SVGRenderer,
])

/** Charts are drawn a little large and scaled down to the page, so that their labels match its small type. */
const FULL: ChartViewport = { width: 800, titled: false, interactive: false }
const HALF: ChartViewport = { ...FULL, width: 420 }

/** In pixels. A legend adds to the plot's height. */
const PLOT_HEIGHT = 240
const TALLEST_LEGEND_AT_HALF = 80

function heightOf(chart: Chart, frame: ChartViewport): number {
  if (chart.type === 'heat-map') return Math.min(640, 80 + 30 * chart.y.ticks.length)
  return PLOT_HEIGHT + legendHeight(chart, frame)
}

function chartSvg(chart: Chart, frame: ChartViewport): string {
  const drawing = init(null, null, {
    renderer: 'svg',
    ssr: true,
    width: frame.width,
    height: heightOf(chart, frame),
  })
  try {
    drawing.setOption(chartOption(chart, 'light', frame))
    return drawing.renderToSVGString()
  } finally {
    drawing.dispose()
  }
}

function figure(chart: Chart, frame: ChartViewport): string {
  const title = escape(chart.title)
  const image = `<div role="img" aria-label="Chart: ${title}">${chartSvg(chart, frame)}</div>`
  return `<figure><figcaption>${title}</figcaption>${image}</figure>`
}

function fitsHalf(chart: Chart): boolean {
  if (chart.type === 'heat-map') return chart.x.ticks.length <= 5
  const crowded =
    chart.x.scale === 'category' && chart.series.some(({ x }) => x.length > 5 && x.join('').length > 40)
  return !crowded && legendHeight(chart, HALF) <= TALLEST_LEGEND_AT_HALF
}

/** Charts as inline SVG. Neighbours that are simple enough stand side by side. */
export function chartsHtml(charts: Chart[]): string {
  const rows: Chart[][] = []
  for (const chart of charts) {
    const row = rows.at(-1)
    if (row?.length === 1 && fitsHalf(row[0]) && fitsHalf(chart)) row.push(chart)
    else rows.push([chart])
  }
  const figures = (row: Chart[]): string =>
    row.map((chart) => figure(chart, row.length === 2 ? HALF : FULL)).join('')
  return rows.map((row) => `<div class="charts">${figures(row)}</div>`).join('\n')
}
