import type { EChartsOption } from 'echarts'
import { heatMapOption } from './chart/heat-map'
import { shorten } from './chart/labels'
import { plotOption } from './chart/plot'
import { CHART_COLOURS, CHART_FONT, LABEL_SIZE, type ChartTheme } from './chart/theme'
import type { Chart } from './exhibit'

export interface ChartFrame {
  /** The width in pixels at which it will be drawn. Legends and labels are fitted to it. */
  width?: number
  /** False where a caption beside the chart already gives its title. */
  titled?: boolean
}

/**
 * How every chart is drawn, in the window and in reports, on a transparent background.
 * It needs ECharts' line, bar, scatter, custom and heatmap charts, and its grid, legend, title, tooltip and
 * visualMap components. Tooltips are drawn, not written as HTML, so a user's text can never become markup.
 */
export function chartOption(
  chart: Chart,
  theme: ChartTheme,
  { width = 560, titled = true }: ChartFrame = {},
): EChartsOption {
  const colours = CHART_COLOURS[theme]
  const body =
    chart.type === 'plot' ? plotOption(chart, colours, width) : heatMapOption(chart, colours, width)
  return {
    ...body,
    animation: false,
    useUTC: true,
    backgroundColor: 'transparent',
    textStyle: { fontFamily: CHART_FONT },
    title: {
      show: titled,
      text: shorten(chart.title, Math.floor(width / 7.4)),
      left: 0,
      top: 0,
      textStyle: { color: colours.text, fontSize: LABEL_SIZE + 1, fontWeight: 600 },
    },
    grid: {
      left: 6,
      right: 14,
      top: titled ? 36 : 10,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
      ...body.grid,
    },
    tooltip: {
      renderMode: 'richText',
      confine: true,
      backgroundColor: colours.surface,
      borderColor: colours.axis,
      textStyle: { color: colours.text, fontSize: LABEL_SIZE },
      axisPointer: { lineStyle: { color: colours.axis } },
      ...body.tooltip,
    },
  }
}
