import type { EChartsOption } from 'echarts'
import type { Chart } from '../../schema/results/section'
import { heatMapOption } from './heat-map'
import { shorten } from './labels'
import { plotOption } from './plot'
import { CHART_COLOURS, CHART_FONT, LABEL_SIZE, type ChartViewport, type ChartTheme } from './theme'

const TITLE_CHARACTER_WIDTH = 7.4
const DEFAULT_FRAME: ChartViewport = { width: 560, titled: true, interactive: true }

/**
 * How every chart is drawn, in the window and in reports, on a transparent background.
 * It needs ECharts' line, bar, scatter, custom and heatmap charts, and its grid, legend, title, tooltip and
 * visualMap components. Tooltips are drawn, not written as HTML, so a user's text can never become markup.
 */
export function chartOption(
  chart: Chart,
  theme: ChartTheme,
  where: Partial<ChartViewport> = {},
): EChartsOption {
  const colours = CHART_COLOURS[theme]
  const frame = { ...DEFAULT_FRAME, ...where }
  const {
    grid,
    tooltip: contents,
    ...body
  } = chart.type === 'plot' ? plotOption(chart, colours, frame) : heatMapOption(chart, colours, frame.width)
  const title: EChartsOption['title'] = {
    text: shorten(chart.title, Math.floor(frame.width / TITLE_CHARACTER_WIDTH)),
    left: 0,
    top: 0,
    textStyle: { color: colours.text, fontSize: LABEL_SIZE + 1, fontWeight: 600 },
  }
  const tooltip: EChartsOption['tooltip'] = {
    renderMode: 'richText',
    confine: true,
    backgroundColor: colours.surface,
    borderColor: colours.axis,
    textStyle: { color: colours.text, fontSize: LABEL_SIZE },
    axisPointer: { lineStyle: { color: colours.axis } },
    ...contents,
  }
  return {
    ...body,
    ...(frame.titled && { title }),
    ...(frame.interactive && { tooltip }),
    animation: false,
    useUTC: true,
    backgroundColor: 'transparent',
    textStyle: { fontFamily: CHART_FONT },
    grid: {
      left: 6,
      right: 14,
      top: frame.titled ? 36 : 10,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
      ...grid,
    },
  }
}
