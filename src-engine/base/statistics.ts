import { listOf, sum } from './collections'

export const mean = (values: number[]): number => sum(values) / values.length

export const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value ** 2)))

/** For an even count, the upper of the two middle values. */
export function median(values: ArrayLike<number>): number {
  return Float64Array.from(values).sort()[Math.floor(values.length / 2)]
}

/** Downsamples to at most `count` evenly spaced items, keeping the first and the last. */
export function downsample<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items
  return listOf(count, (i) => items[Math.round((i * (items.length - 1)) / (count - 1))])
}

export const finite = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined)
