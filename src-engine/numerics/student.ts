import studentQuantile from '@stdlib/stats-base-dists-t-quantile'

const NORMAL_975 = 1.959963984540054
const SERIES_FROM = 1000
const known = new Map<number, number>()

/** How many standard errors make a 95% half-width. */
export function studentMultiplier(degreesOfFreedom: number): number {
  if (degreesOfFreedom > SERIES_FROM) {
    // Fisher's expansion, whose next term is below 3e-9 here.
    const z = NORMAL_975
    return (
      z +
      (z ** 3 + z) / (4 * degreesOfFreedom) +
      (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degreesOfFreedom ** 2)
    )
  }
  const multiplier = known.get(degreesOfFreedom) ?? studentQuantile(0.975, degreesOfFreedom)
  known.set(degreesOfFreedom, multiplier)
  return multiplier
}
