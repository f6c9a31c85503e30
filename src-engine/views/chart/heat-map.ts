import type { EChartsOption } from 'echarts'
import { formatNumber } from '../../base/format'
import type { ChartOf } from '../../schema/results/section'
import { categoryAxis } from './axes'
import { cellLabel, literal } from './labels'
import { CHARACTER_WIDTH, LABEL_SIZE, type ChartColours } from './theme'

type HeatMap = ChartOf<'heat-map'>
type HeatCell = [column: number, row: number, value: number]

const MAX_LABELLED_ROWS = 15

function tooltipText({ x, y }: HeatMap, [column, row, value]: HeatCell): string {
  const line = (label: string, tick: string): string => literal(label ? `${label}: ${tick}` : tick)
  return [line(x.label, x.ticks[column]), line(y.label, y.ticks[row]), formatNumber(value)].join('\n')
}

/** Rows run from the top, as in a table. Cells show their values if these fit; if not, a colour scale does. */
export function heatMapOption(map: HeatMap, colours: ChartColours, width: number): EChartsOption {
  const cells = map.values.flatMap((values, row) =>
    values.flatMap((value, column): HeatCell[] => (value === null ? [] : [[column, row, value]])),
  )
  const largest = cells.reduce((max, cell) => Math.max(max, Math.abs(cell[2])), 0) || 1
  const plotWidth = width - 100
  const longest = cells.reduce((max, cell) => Math.max(max, cellLabel(cell[2], largest).length), 0)
  const labelled =
    longest * CHARACTER_WIDTH <= plotWidth / map.x.ticks.length && map.y.ticks.length <= MAX_LABELLED_ROWS
  return {
    grid: { bottom: 6, right: labelled ? 12 : 72 },
    xAxis: { ...categoryAxis(map.x, 'x', colours, plotWidth), axisLine: { show: false } },
    yAxis: { ...categoryAxis(map.y, 'y', colours, plotWidth), inverse: true },
    tooltip: {
      trigger: 'item',
      formatter: (hovered) => tooltipText(map, cells[[hovered].flat()[0].dataIndex]),
    },
    visualMap: {
      type: 'continuous',
      show: !labelled,
      min: -largest,
      max: largest,
      inRange: { color: colours.diverging },
      text: [cellLabel(largest, largest), cellLabel(-largest, largest)],
      textStyle: { color: colours.muted, fontSize: LABEL_SIZE - 1 },
      right: 4,
      top: 'middle',
      itemWidth: 10,
    },
    series: [
      {
        type: 'heatmap',
        data: cells,
        progressive: 0,
        itemStyle: { borderColor: colours.surface, borderWidth: labelled ? 1.5 : 0 },
        label: {
          show: labelled,
          color: colours.text,
          fontSize: LABEL_SIZE - 1,
          formatter: ({ dataIndex }) => cellLabel(cells[dataIndex][2], largest),
        },
      },
    ],
  }
}
