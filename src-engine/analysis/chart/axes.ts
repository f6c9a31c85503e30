import type { XAXisComponentOption, YAXisComponentOption } from 'echarts'
import type { Axis } from '../exhibit'
import { shorten, tickLabel } from './labels'
import { CHARACTER_WIDTH, LABEL_SIZE, type ChartColours } from './theme'

export type AxisOption = XAXisComponentOption & YAXisComponentOption

const NARROWEST_WRAPPED_LABEL = 64
const LONGEST_LABEL = 22

function bareAxis(name: string, side: 'x' | 'y', colours: ChartColours) {
  return {
    name: shorten(name, side === 'x' ? 70 : 40),
    nameLocation: 'middle',
    nameGap: side === 'x' ? 28 : 36,
    nameMoveOverlap: true,
    nameTextStyle: { color: colours.muted, fontSize: LABEL_SIZE },
    axisLine: { show: side === 'x', onZero: false, lineStyle: { color: colours.axis } },
    axisTick: { show: side === 'x', lineStyle: { color: colours.axis } },
    axisLabel: { color: colours.muted, fontSize: LABEL_SIZE - 1, hideOverlap: true },
    splitLine: { show: side === 'y', lineStyle: { color: colours.grid } },
  } as const
}

/** Labels along the bottom lie flat if they fit in `width` pixels, wrap if there is room, and slant otherwise. */
function fitLabels(labels: string[], width: number) {
  const room = width / labels.length - 8
  const longest = labels.reduce((most, label) => Math.max(most, label.length), 0)
  if (longest * CHARACTER_WIDTH <= room) return { interval: 0, hideOverlap: false }
  if (room >= NARROWEST_WRAPPED_LABEL) {
    const threeLines = Math.floor((2.6 * room) / CHARACTER_WIDTH)
    const formatter = (label: string): string => shorten(label, threeLines)
    return { interval: 0, hideOverlap: false, width: room, overflow: 'break', formatter } as const
  }
  return { rotate: 45, formatter: (label: string): string => shorten(label, LONGEST_LABEL) }
}

export function categoryAxis(
  { label, ticks }: { label: string; ticks: string[] },
  side: 'x' | 'y',
  colours: ChartColours,
  width: number,
): AxisOption {
  const bare = bareAxis(label, side, colours)
  const fit =
    side === 'x' ? fitLabels(ticks, width) : { formatter: (tick: string) => shorten(tick, LONGEST_LABEL) }
  return {
    ...bare,
    type: 'category',
    data: ticks,
    axisTick: { show: false },
    splitLine: { show: false },
    axisLabel: { ...bare.axisLabel, ...fit },
  }
}

/** Whole decades around the values. Bars need the lowest to be strictly below them, or one has no height. */
function decades(values: number[], hasBars: boolean): { min: number; max: number } | undefined {
  const powers = values.filter((value) => value > 0).map(Math.log10)
  if (powers.length === 0) return undefined
  const lowest = Math.floor(powers.reduce((a, b) => Math.min(a, b)) - (hasBars ? 0.1 : 0))
  const highest = Math.ceil(powers.reduce((a, b) => Math.max(a, b)))
  return { min: Number(`1e${lowest}`), max: Number(`1e${Math.max(highest, lowest + 1)}`) }
}

/** A linear, log or date axis that holds `values`. Bars grow from zero, or on a log axis from its foot. */
export function numberAxis(
  axis: Axis,
  side: 'x' | 'y',
  colours: ChartColours,
  { values, hasBars }: { values: number[]; hasBars: boolean },
): AxisOption {
  const bare = bareAxis(axis.label, side, colours)
  if (axis.scale === 'date') {
    const formatter = { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}' }
    return { ...bare, type: 'time', minInterval: 86_400_000, axisLabel: { ...bare.axisLabel, formatter } }
  }
  const axisLabel = { ...bare.axisLabel, formatter: (value: number) => tickLabel(value, axis.percent) }
  if (axis.scale === 'linear') return { ...bare, type: 'value', scale: !hasBars, axisLabel }
  const range = decades(values, hasBars)
  const splitLine = { ...bare.splitLine, show: true }
  return { ...bare, type: 'log', ...range, startValue: range?.min, axisLabel, splitLine }
}
