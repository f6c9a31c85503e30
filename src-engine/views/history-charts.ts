import type { Point } from '../protocol/market-review'
import type { Flag } from '../protocol/reading'
import type { Series } from '../schema/market-data'
import type { Chart, PlotSeries } from '../schema/results/section'

const BUCKETS = 500
/** A price that has grown more than this many times is easier to read on a log scale. */
const LOG_SCALE_RANGE = 30

/**
 * Min-max downsampling: keeps the end points and each bucket's lowest and highest point, so that no spike is hidden.
 */
function downsampleMinMax(points: Point[]): Point[] {
  const size = Math.ceil(points.length / BUCKETS)
  if (size <= 2) return points
  const kept = new Set([0, points.length - 1])
  for (let start = 0; start < points.length; start += size) {
    const values = points.slice(start, start + size).map(({ value }) => value)
    kept.add(start + values.indexOf(Math.min(...values))).add(start + values.indexOf(Math.max(...values)))
  }
  return points.filter((_, i) => kept.has(i))
}

function plotted(name: string, mark: PlotSeries['mark'], points: Point[]): PlotSeries {
  return { name, mark, x: points.map(({ date }) => date), y: points.map(({ value }) => value) }
}

export function priceChart(name: string, { column, dates, values }: Series, flags: Flag[]): Chart {
  const points = dates.map((date, i) => ({ date, value: values[i] }))
  const line = downsampleMinMax(points)
  const flaggedDates = new Set(flags.map(({ date }) => date))
  const flagged = points.filter(({ date }) => flaggedDates.has(date)).slice(0, BUCKETS)
  const [lowest, highest] = [Math.min, Math.max].map((extreme) => extreme(...line.map(({ value }) => value)))
  return {
    type: 'plot',
    title: `Price of ${name}`,
    x: { label: 'Date', scale: 'date' },
    y: { label: column, scale: lowest > 0 && highest > LOG_SCALE_RANGE * lowest ? 'log' : 'linear' },
    series: [
      plotted(name, 'line', line),
      ...(flagged.length > 0 ? [plotted('Flagged', 'points', flagged)] : []),
    ],
  }
}

export function returnChart(name: string, returns: Point[]): Chart {
  return {
    type: 'plot',
    title: `Returns of ${name}`,
    x: { label: 'Date', scale: 'date' },
    y: { label: 'Log return', scale: 'linear', percent: true },
    series: [plotted(name, 'line', downsampleMinMax(returns))],
  }
}
