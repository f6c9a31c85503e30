// Dupire's forward equation dC/dt = sigma^2 K^2 / 2 d2C/dK2, for undiscounted options on a forward of one. The unknown
// is the time value, which is the price of the out-of-the-money option and keeps its digits in both tails.
import { listOf } from '../../base/collections'

/** Strikes are even in asinh(k / `scale`), so the grid is equally fine at every maturity, from an hour up. */
const GRID = { scale: 0.005, step: 0.025, half: 318 }
const SIZE = 2 * GRID.half + 1
const AT_THE_MONEY = GRID.half

export const PDE_MONEYNESS = listOf(SIZE, (j) => GRID.scale * Math.sinh((j - GRID.half) * GRID.step))
const STRIKES = Float64Array.from(PDE_MONEYNESS, Math.exp)
const gapBelow = (j: number): number => STRIKES[j] - STRIKES[j - 1]

/** The weights of a node's neighbours in K^2 / 2 d2/dK2. Differences in K, not k, keep put-call parity exact. */
function neighbourWeights(side: 0 | 1): Float64Array {
  return STRIKES.map((strike, j) =>
    j === 0 || j === SIZE - 1 ? 0 : strike ** 2 / (gapBelow(j + side) * (gapBelow(j) + gapBelow(j + 1))),
  )
}
const [BELOW, ABOVE] = [neighbourWeights(0), neighbourWeights(1)]

/** Smaller values are flushed to zero, since subnormal numbers are many times slower. */
const NEGLIGIBLE = 1e-200

/** The backward Euler system I - dt L, factorised for the Thomas algorithm. Both ends are held at zero. */
export class ImplicitStep {
  private readonly lower = new Float64Array(SIZE)
  private readonly upper = new Float64Array(SIZE)
  private readonly inversePivots = new Float64Array(SIZE)

  /** `variances` is the local variance at each node. */
  factorise(variances: Float64Array, years: number): this {
    const { lower, upper, inversePivots } = this
    for (let j = 1; j < SIZE - 1; j++) {
      const [below, above] = [years * variances[j] * BELOW[j], years * variances[j] * ABOVE[j]]
      inversePivots[j] = 1 / (1 + below + above - below * upper[j - 1])
      lower[j] = below
      upper[j] = above * inversePivots[j]
    }
    return this
  }

  /** In place. */
  solve(values: Float64Array): void {
    const { lower, upper, inversePivots } = this
    for (let j = 1, last = 0; j < SIZE - 1; j++) {
      last = (values[j] + lower[j] * last) * inversePivots[j]
      values[j] = last = Math.abs(last) < NEGLIGIBLE ? 0 : last
    }
    for (let j = SIZE - 2, last = 0; j > 0; j--) {
      last = values[j] + upper[j] * last
      values[j] = last = Math.abs(last) < NEGLIGIBLE ? 0 : last
    }
  }
}

const STAGE = 1 - Math.SQRT1_2
const system = new ImplicitStep()

/** The time values so many years on, by one step of TR-BDF2: second order, and L-stable, so the kink does not ring. */
export function advance(values: Float64Array, variances: Float64Array, years: number): Float64Array {
  system.factorise(variances, STAGE * years)
  // The intrinsic value's kink is a source of time value at the money.
  const source = STAGE * years * variances[AT_THE_MONEY] * BELOW[AT_THE_MONEY] * gapBelow(AT_THE_MONEY)
  const next = values.slice()
  next[AT_THE_MONEY] += source
  system.solve(next)
  for (let j = 0; j < SIZE; j++) next[j] = (1 + Math.SQRT2) * next[j] - Math.SQRT2 * values[j]
  next[AT_THE_MONEY] += source
  system.solve(next)
  return next
}

/** The first interval's steps are even in the root of time. Later ones each add at most this share to the time. */
const STEPS = { first: 48, growth: 0.06, fewest: 4 }

/** The ends of the time steps over which one slice holds. The fit and the pricer must take the same ones. */
export function stepEnds(from: number, to: number): number[] {
  if (from === 0) return listOf(STEPS.first, (i) => to * ((i + 1) / STEPS.first) ** 2)
  const count = Math.max(STEPS.fewest, Math.ceil(Math.log(to / from) / STEPS.growth))
  return listOf(count, (i) => (i + 1 === count ? to : from * (to / from) ** ((i + 1) / count)))
}

export const noTimeValue = (): Float64Array => new Float64Array(SIZE)
export const atTheMoneyValue = (values: Float64Array): number => values[AT_THE_MONEY]

/** The node at or below a log moneyness, and how far toward the next its strike lies. Undefined outside the grid. */
export function locate(k: number): { node: number; share: number } | undefined {
  const node = Math.floor(Math.asinh(k / GRID.scale) / GRID.step) + GRID.half
  if (!(node >= 0 && node < SIZE - 1)) return undefined
  return { node, share: (Math.exp(k) - STRIKES[node]) / gapBelow(node + 1) }
}

/** The time value at any log moneyness, from the natural cubic spline of the call price in the strike. */
export function interpolateTimeValue(values: Float64Array): (k: number) => number {
  const [convexities, ratios] = [new Float64Array(SIZE), new Float64Array(SIZE)]
  for (let j = 1; j < SIZE - 1; j++) {
    const [below, above] = [gapBelow(j), gapBelow(j + 1)]
    const turn =
      (values[j + 1] - values[j]) / above - (values[j] - values[j - 1]) / below + (j === AT_THE_MONEY ? 1 : 0)
    const pivot = 2 * (below + above) - below * ratios[j - 1]
    ratios[j] = above / pivot
    convexities[j] = (6 * turn - below * convexities[j - 1]) / pivot
  }
  for (let j = SIZE - 2; j > 0; j--) convexities[j] -= ratios[j] * convexities[j + 1]
  return (k) => {
    const place = locate(k)
    if (!place) return 0
    const { node, share } = place
    const cubic =
      ((2 - share) * convexities[node] + (1 + share) * convexities[node + 1]) * share * (1 - share)
    return Math.max(
      0,
      values[node] + share * (values[node + 1] - values[node]) - (cubic * gapBelow(node + 1) ** 2) / 6,
    )
  }
}
