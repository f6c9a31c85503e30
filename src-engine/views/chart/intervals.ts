import type { CustomSeriesOption, CustomSeriesRenderItem } from 'echarts'

/** An x position with the lower and upper ends of its interval. */
export type Span = [x: number, lower: number, upper: number]

/** A series' offset among those that share an x position. */
export type Slot = { bars: true; index: number; count: number } | { bars: false; shift: number }

export const BAR_LAYOUT = { barGap: '12%', barCategoryGap: '30%', barMaxWidth: 56 }
const CAP_HALF_WIDTH = 4

/** The overlay takes its series' name, so that the legend toggles both together. */
function overlay(name: string, spans: Span[], renderItem: CustomSeriesRenderItem): CustomSeriesOption {
  const encode = { x: 0, y: [1, 2] }
  return {
    type: 'custom',
    name,
    data: spans,
    encode,
    renderItem,
    silent: true,
    clip: true,
    tooltip: { show: false },
  }
}

export function band(name: string, spans: Span[], colour: string): CustomSeriesOption {
  const draw: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    if (dataIndex > 0) return undefined
    const upper = spans.map(([x, , y]) => api.coord([x, y]))
    const lower = spans.map(([x, y]) => api.coord([x, y])).reverse()
    return {
      type: 'polygon',
      shape: { points: [...upper, ...lower] },
      style: { fill: colour, opacity: 0.18 },
    }
  }
  return { ...overlay(name, spans, draw), z: 1 }
}

export function whiskers(name: string, spans: Span[], colour: string, slot: Slot): CustomSeriesOption {
  const draw: CustomSeriesRenderItem = ({ dataIndex }, api) => {
    const [at, lower, upper] = spans[dataIndex]
    const [centre, bottom] = api.coord([at, lower])
    const top = api.coord([at, upper])[1]
    const shift = slot.bars
      ? (api.barLayout({ ...BAR_LAYOUT, count: slot.count })?.[slot.index].offsetCenter ?? 0)
      : slot.shift
    const x = centre + shift
    const [left, right] = [x - CAP_HALF_WIDTH, x + CAP_HALF_WIDTH]
    const pathData = `M${left} ${top}H${right}M${x} ${top}V${bottom}M${left} ${bottom}H${right}`
    return { type: 'path', shape: { pathData }, style: { stroke: colour, fill: 'none', lineWidth: 1.3 } }
  }
  return { ...overlay(name, spans, draw), z: 4 }
}
