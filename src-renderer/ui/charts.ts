import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts'
import {
  GridComponent,
  LegendComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components'
import { init, use, type ECharts } from 'echarts/core'
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers'
import type { Chart } from '../../src-engine/schema/results/section'
import { chartOption } from '../../src-engine/views/chart/option'
import { CHART_COLOURS } from '../../src-engine/views/chart/theme'

use([BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart, CanvasRenderer, SVGRenderer])
use([GridComponent, LegendComponent, TitleComponent, TooltipComponent, VisualMapComponent])

const IMAGE_SIZE = { width: 900, height: 500 }

function renderPng(drawing: ECharts): Uint8Array {
  const [, base64] = drawing.getDataURL({ type: 'png', pixelRatio: 2 }).split(',')
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
}

/** A chart as a file for a document: titled, on white, and of one size whatever the window's. */
export function chartImage(chart: Chart, format: 'png' | 'svg'): Uint8Array | string {
  const drawing =
    format === 'svg'
      ? init(null, null, { ...IMAGE_SIZE, renderer: 'svg', ssr: true })
      : init(document.createElement('div'), null, IMAGE_SIZE)
  try {
    const option = chartOption(chart, 'light', { width: IMAGE_SIZE.width, interactive: false })
    // Drawn in one pass: a progressive drawing would be caught with some of its points missing.
    drawing.setOption({ ...option, backgroundColor: CHART_COLOURS.light.surface, progressive: 0 })
    return format === 'svg' ? drawing.renderToSVGString() : renderPng(drawing)
  } finally {
    drawing.dispose()
  }
}
