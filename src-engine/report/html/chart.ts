import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import { GridComponent, LegendComponent, VisualMapContinuousComponent } from 'echarts/components'
import { init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import { chartOption } from '../../analysis/chart-option'
import { legendHeight } from '../../analysis/chart/legend'
import type { Chart } from '../../analysis/exhibit'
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
const WIDTH = { full: 800, half: 420 }
/** Without the legend. */
const PLOT_HEIGHT = 240

function chartSvg(chart: Chart, width: number): string {
  const height =
    chart.type === 'plot'
      ? PLOT_HEIGHT + legendHeight(chart, width)
      : Math.min(640, 80 + 30 * chart.y.ticks.length)
  const drawing = init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    const option = chartOption(chart, 'light', { width, titled: false })
    delete option.title
    delete option.tooltip
    drawing.setOption(option)
    return drawing.renderToSVGString()
  } finally {
    drawing.dispose()
  }
}

function figure(chart: Chart, size: keyof typeof WIDTH): string {
  const title = escape(chart.title)
  const image = `<div role="img" aria-label="Chart: ${title}">${chartSvg(chart, WIDTH[size])}</div>`
  return `<figure class="${size}"><figcaption>${title}</figcaption>${image}</figure>`
}

function isSimple(chart: Chart | undefined): boolean {
  if (chart?.type !== 'plot') return chart !== undefined && chart.x.ticks.length <= 7
  const crowded =
    chart.x.scale === 'category' && chart.series.some(({ x }) => x.length > 5 && x.join('').length > 40)
  return !crowded && new Set(chart.series.map(({ name }) => name)).size <= 6
}

/** Charts as inline SVG. Neighbours that are simple enough stand side by side. */
export function chartsHtml(charts: Chart[]): string {
  const rows: string[] = []
  for (let i = 0; i < charts.length;) {
    const pair = isSimple(charts[i]) && isSimple(charts[i + 1])
    const row = charts.slice(i, (i += pair ? 2 : 1))
    rows.push(
      `<div class="charts">${row.map((chart) => figure(chart, pair ? 'half' : 'full')).join('')}</div>`,
    )
  }
  return rows.join('\n')
}
