import type { XAXisComponentOption, YAXisComponentOption } from 'echarts'
import { DAY_MILLISECONDS } from '../../dates/date'
import type { Axis } from '../../schema/results/section'
import { scientific, shorten, tickLabel } from './labels'
import { CHARACTER_WIDTH, LABEL_SIZE, type ChartColours } from './theme'

export type AxisOption = XAXisComponentOption & YAXisComponentOption

type CategoryOption = Extract<XAXisComponentOption, { type?: 'category' }>
type LabelFit = NonNullable<CategoryOption['axisLabel']>

/** What axes of every scale have in common. */
interface BareAxis extends Pick<
  CategoryOption,
  'name' | 'nameLocation' | 'nameGap' | 'nameMoveOverlap' | 'nameTextStyle' | 'axisLine' | 'splitLine'
> {
  axisTick: { show: boolean; lineStyle: { color: string } }
  axisLabel: { color: string; fontSize: number; hideOverlap: boolean }
}

const MIN_WRAPPED_LABEL_WIDTH = 64
const MAX_LABEL_LENGTH = 22
const MAX_DECADES = 8

function bareAxis(name: string, side: 'x' | 'y', colours: ChartColours): BareAxis {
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
  }
}

/** Labels along the bottom lie flat if they fit in `width` pixels, wrap if there is room, and slant otherwise. */
function fitLabels(labels: string[], width: number): LabelFit {
  const room = width / labels.length - 8
  const longest = labels.reduce((max, label) => Math.max(max, label.length), 0)
  if (longest * CHARACTER_WIDTH <= room) return { interval: 0, hideOverlap: false }
  if (room >= MIN_WRAPPED_LABEL_WIDTH) {
    const threeLines = Math.floor((3.2 * room) / CHARACTER_WIDTH)
    const formatter = (label: string): string => shorten(label, threeLines)
    return { interval: 0, hideOverlap: false, width: room, overflow: 'break', formatter }
  }
  return { rotate: 45, formatter: (label: string): string => shorten(label, MAX_LABEL_LENGTH) }
}

export function categoryAxis(
  { label, ticks }: { label: string; ticks: string[] },
  side: 'x' | 'y',
  colours: ChartColours,
  width: number,
): AxisOption {
  const bare = bareAxis(label, side, colours)
  const fit =
    side === 'x' ? fitLabels(ticks, width) : { formatter: (tick: string) => shorten(tick, MAX_LABEL_LENGTH) }
  return {
    ...bare,
    type: 'category',
    data: ticks,
    axisTick: { show: false },
    splitLine: { show: false },
    axisLabel: { ...bare.axisLabel, ...fit },
  }
}

const extentOf = (values: number[]): [number, number] =>
  values.reduce(([min, max], value) => [Math.min(min, value), Math.max(max, value)], [Infinity, -Infinity])

/**
 * Round ticks that enclose the values: at 1, 2 and 5 over a short range, and at powers of ten over a long one.
 * Bars need the lowest tick to be well below them, or the shortest has no height.
 */
function logTicks(values: number[], hasBars: boolean): number[] {
  const [min, max] = extentOf(values.filter((value) => value > 0))
  if (min > max) return [1, 10]
  const foot = hasBars || min === max ? min / 1.3 : min
  const [first, last] = [Math.floor(Math.log10(foot)), Math.ceil(Math.log10(max))]
  const mantissas = max / foot < 200 ? [1, 2, 5] : [1]
  const stride = Math.ceil((last - first) / MAX_DECADES)
  const ticks: number[] = []
  for (let power = first; power < last + stride; power += stride) {
    ticks.push(...mantissas.map((mantissa) => Number(`${mantissa}e${power}`)))
  }
  return ticks.filter((_, i) => !(ticks[i + 1] <= foot) && !(ticks[i - 1] >= max))
}

/** Tick formats: years alone for a range over three years, and otherwise months with their year. */
function dateLabels(times: number[]): Record<'year' | 'month' | 'day', string> {
  const [first, last] = extentOf(times)
  const days = (last - first) / DAY_MILLISECONDS
  if (days > 3 * 365) return { year: '{yyyy}', month: '', day: '' }
  return { year: '{MMM} {yyyy}', month: '{MMM} {yyyy}', day: days > 90 ? '' : '{d} {MMM}' }
}

/**
 * A linear, log or date axis that covers `values`, in about `splits` steps. Bars start from zero, or from the lowest
 * tick of a log axis.
 */
export function numberAxis(
  axis: Axis,
  side: 'x' | 'y',
  colours: ChartColours,
  { values, hasBars, splits }: { values: number[]; hasBars: boolean; splits?: number },
): AxisOption {
  const bare = bareAxis(axis.label, side, colours)
  if (axis.scale === 'date') {
    const formatter = dateLabels(values)
    return {
      ...bare,
      type: 'time',
      minInterval: DAY_MILLISECONDS,
      splitNumber: splits,
      axisLabel: { ...bare.axisLabel, formatter },
    }
  }
  const largest = values.reduce((max, value) => Math.max(max, Math.abs(value)), 0)
  const axisLabel = {
    ...bare.axisLabel,
    formatter: (value: number) => tickLabel(value, axis.percent, largest),
  }
  if (axis.scale === 'linear')
    return { ...bare, type: 'value', scale: !hasBars, splitNumber: splits, axisLabel }
  const customValues = logTicks(values, hasBars)
  const inPowers = !axis.percent && customValues.some((tick) => tick < 1e-4 || tick > 1e8)
  return {
    ...bare,
    type: 'log',
    min: customValues[0],
    max: customValues.at(-1),
    startValue: customValues[0],
    axisLabel: { ...axisLabel, ...(inPowers && { formatter: scientific }), customValues },
    axisTick: { ...bare.axisTick, customValues },
    splitLine: { ...bare.splitLine, show: true },
  }
}
