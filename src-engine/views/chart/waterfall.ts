import type { CustomSeriesOption, CustomSeriesRenderItem } from 'echarts'
import { BAR_LAYOUT, type Span } from './intervals'
import { cellLabel } from './labels'
import { LABEL_SIZE, type ChartColours } from './theme'

type Point = [x: number, y: number | null]

/** Room above the highest bar for its label, as a share of the range. */
const HEADROOM = 0.08
/** A share of the longest bar that is about two pixels. */
const VISIBLE = 0.01

/** Where each bar starts and ends. The last is the total, and starts from zero. */
function waterfallBars(points: Point[]): Span[] {
  let level = 0
  return points.map(([x, y], i) => {
    const from = i === points.length - 1 ? 0 : level
    level = from + (y ?? 0)
    return [x, from, level]
  })
}

/** Each bar's interval, about its end. One too narrow to see would only smudge the bar. */
export function waterfallSpans(points: Point[], halfWidths: number[] = []): Span[] {
  const largest = Math.max(...points.map(([, y]) => Math.abs(y ?? 0)))
  return waterfallBars(points).flatMap(([x, , end], i): Span[] =>
    halfWidths[i] > VISIBLE * largest ? [[x, end - halfWidths[i], end + halfWidths[i]]] : [],
  )
}

/** Gains, losses and the total have a colour each, and every bar its amount. A line joins each bar to the next. */
export function waterfallSeries(name: string, points: Point[], colours: ChartColours): CustomSeriesOption {
  const bars = waterfallBars(points)
  const levels = bars.flatMap(([, from, to]) => [from, to])
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)]
  const largest = Math.max(...bars.map(([, from, to]) => Math.abs(to - from))) || 1
  const renderItem: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const [at, from, to] = bars[dataIndex]
    const isTotal = dataIndex === bars.length - 1
    const [[x, start], [next, end]] = [api.coord([at, from]), api.coord([at + 1, to])]
    const slot = [api.size?.([1, 0]) ?? 0].flat()[0]
    const width = Math.min(BAR_LAYOUT.barMaxWidth, 0.7 * slot)
    const top = Math.min(start, end)
    const amount = points[dataIndex][1] ?? 0
    const fill = isTotal ? colours.muted : colours.series[amount < 0 ? 1 : 0]
    const text = cellLabel(amount, largest)
    const link = { x1: x - width / 2, y1: end, x2: isTotal ? x + width / 2 : next + width / 2, y2: end }
    return {
      type: 'group',
      children: [
        { type: 'line', shape: link, style: { stroke: colours.axis, lineWidth: 1 } },
        {
          type: 'rect',
          shape: { x: x - width / 2, y: top, width, height: Math.abs(end - start) },
          style: { fill },
          ignore: amount === 0,
        },
        {
          type: 'text',
          z2: 1,
          style: {
            text: amount > 0 && text !== '0' ? `+${text}` : text,
            x,
            y: top - 4,
            align: 'center',
            verticalAlign: 'bottom',
            fill: colours.text,
            font: api.font({ fontSize: LABEL_SIZE - 1 }),
          },
        },
      ],
    }
  }
  const ceiling = highest + HEADROOM * (highest - lowest)
  const data = bars.map((bar) => [...bar, ceiling])
  return {
    type: 'custom',
    name,
    data,
    encode: { x: 0, y: [1, 2, 3] },
    renderItem,
    itemStyle: { color: colours.muted },
    z: 3,
  }
}
