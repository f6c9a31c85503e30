// One interpolation serves all three term structures: -ln P of a discount curve, ln(F / S) of a forward curve, and
// the total variance of a volatility curve.
import { unique } from '../base/collections'

/** A function of time that is zero at zero, linear between its pillars, and keeps its last slope beyond them. */
export interface Curve {
  /** Rising, above zero, and at least one. */
  times: number[]
  values: number[]
}

export function curveThrough<P extends { time: number }>(pillars: P[], value: (pillar: P) => number): Curve {
  return { times: pillars.map(({ time }) => time), values: pillars.map(value) }
}

/** The index of the pillar that ends the segment holding `time`: the last one, for a time beyond them all. */
export function segmentAt<T extends number | string>(times: ArrayLike<T>, time: T): number {
  let [low, high] = [0, times.length - 1]
  while (low < high) {
    const middle = (low + high) >> 1
    if (times[middle] < time) low = middle + 1
    else high = middle
  }
  return low
}

export function curveAt({ times, values }: Curve, time: number): number {
  const end = segmentAt(times, time)
  const [startTime, startValue] = end === 0 ? [0, 0] : [times[end - 1], values[end - 1]]
  return startValue + ((values[end] - startValue) * (time - startTime)) / (times[end] - startTime)
}

/** The indices of the pillars on which the curve's values at these times depend. */
export function pillarsAround(pillars: { time: number }[], times: number[]): number[] {
  const pillarTimes = pillars.map(({ time }) => time)
  const indices = times.flatMap((time) => {
    const end = segmentAt(pillarTimes, time)
    if (time <= 0) return []
    return end === 0 || pillarTimes[end] === time ? [end] : [end - 1, end]
  })
  return unique(indices).sort((a, b) => a - b)
}

/** The pillars so many years on, each keeping its date and its quote. Those that have passed go, unless all have. */
export function pillarsAfter<P extends { time: number }>(pillars: P[], years: number): P[] {
  const later = pillars
    .filter(({ time }) => time > years)
    .map((pillar) => ({ ...pillar, time: pillar.time - years }))
  return later.length > 0 ? later : pillars
}
