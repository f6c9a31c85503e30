/** The usual numbers of new shares for an old one. The largest are changes of unit, such as pence to pounds. */
const SPLIT_RATIOS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50, 100, 1000]

/** The split, below 1 for a reverse one, that is nearest to an old price over a new one, and within `tolerance` in logs. */
export function nearestSplit(ratio: number, tolerance: number): number | undefined {
  const miss = (split: number): number => Math.abs(Math.abs(Math.log(ratio)) - Math.log(split))
  const nearest = SPLIT_RATIOS.reduce((a, b) => (miss(b) < miss(a) ? b : a))
  if (!(miss(nearest) < tolerance)) return undefined
  return ratio > 1 ? nearest : 1 / nearest
}

/** "4-for-1", "3-for-2", "1-for-10". */
export function splitName(ratio: number): string {
  const size = divided(Math.max(ratio, 1 / ratio), 1)
  const terms = size === 1.5 ? [3, 2] : [size, 1]
  return (ratio > 1 ? terms : terms.reverse()).join('-for-')
}

/** A price or a quantity after a split, without the noise of binary division. */
export const divided = (value: number, ratio: number): number => Number((value / ratio).toPrecision(14))
