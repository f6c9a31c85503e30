// A barrier that is watched continuously, on a Brownian motion with constant drift, by the method of images. It gives
// Reiner and Rubinstein's formulas for one level and Ikeda and Kunitomo's for two, and the same for every quanto style.
import { listOf, sum } from '../base/collections'
import { bivariateNormalCdf } from '../numerics/bivariate-normal'
import { applyMatrix, dot, type Matrix } from '../numerics/matrix'
import { normalCdf } from '../numerics/normal'
import { gaussLegendre, type Node } from '../numerics/quadrature'
import type { PowerExchangePayoff } from '../products/payoff'
import { ratioPowers } from '../products/proxy'

/** The logs at maturity. The first is watched, and starts strictly between the barriers. */
export interface Corridor {
  start: number
  lower: number
  upper: number
  means: number[]
  covariance: Matrix
}

/** A path that is reflected in the barriers ends `shift` further on, and counts with the weight `sign` exp(`logWeight`). */
interface Image {
  shift: number
  sign: number
  logWeight: number
}

/** An image that starts further than this outside the corridor, in deviations, adds nothing. */
const REACH = 9
/** A corridor narrower than this share of a deviation is surely left. */
const NARROWEST = 0.05
/** Past these log weights, the tiny probability beside one has too few digits. */
const MAX_LOG_WEIGHT = { oneFactor: 600, twoFactors: 12 }

/** Without the path itself, whose shift is zero. */
function imagesOf({ start, lower, upper, means, covariance }: Corridor): Image[] {
  const variance = covariance[0][0]
  const image = (shift: number, sign: number): Image => ({
    shift,
    sign,
    logWeight: ((means[0] - start) * shift) / variance,
  })
  const width = upper - lower
  const reflections = [lower, upper].filter(Number.isFinite).map((level) => 2 * (level - start))
  const rounds = width === Infinity ? 0 : Math.ceil((REACH * Math.sqrt(variance)) / (2 * width))
  return [
    ...reflections.map((shift) => image(shift, -1)),
    ...listOf(rounds, (round) => 2 * (round + 1) * width).flatMap((span) => [
      image(span, 1),
      image(-span, 1),
      image(reflections[0] - span, -1),
      image(reflections[1] + span, -1),
    ]),
  ]
}

/** P(low < Z < high), from the nearer tail, so that a small one keeps its digits. */
function normalBetween(low: number, high: number): number {
  if (!(high > low)) return 0
  return low > 0 ? normalCdf(-low) - normalCdf(-high) : normalCdf(high) - normalCdf(low)
}

function hitChance(corridor: Corridor): number {
  const { lower, upper, means, covariance } = corridor
  const deviation = Math.sqrt(covariance[0][0])
  if (upper - lower < NARROWEST * deviation) return 1
  const [low, high] = [lower, upper].map((level) => (level - means[0]) / deviation)
  const images = imagesOf(corridor).map(({ shift, sign, logWeight }) => {
    const inside = normalBetween(low - shift / deviation, high - shift / deviation)
    return inside === 0 ? 0 : sign * Math.exp(logWeight + Math.log(inside))
  })
  return normalCdf(low) + normalCdf(-high) - sum(images)
}

let rule: Node[] | undefined
const PANELS = 30

/** E[exp(-r t); the barrier is hit at t before maturity], where `growth` is r times the maturity. It is integrated by parts. */
export function discountedHit(corridor: Corridor, growth: number): number {
  const { start, means, covariance } = corridor
  const by = (share: number): number =>
    Math.exp(-growth * share) *
    hitChance({
      ...corridor,
      means: [start + share * (means[0] - start)],
      covariance: [[share * covariance[0][0]]],
    })
  let integral = 0
  // The panels halve toward today, when a barrier that is near is hit.
  for (let panel = 0, end = 1; growth !== 0 && panel < PANELS; panel++, end /= 2)
    for (const { place, weight } of (rule ??= gaussLegendre(16)))
      integral += ((weight * end) / 4) * by((end * (3 + place)) / 4)
  return by(1) + growth * integral
}

/** Whether the payoff's exercise depends on the watched log alone. */
const isOnWatched = (payoff: PowerExchangePayoff): boolean =>
  ratioPowers(payoff).every((power, i) => i === 0 || power === 0)

/** The payoff's mean over the paths that end with the watched log between two levels, if the logs have these means. */
function meanBetween(
  payoff: PowerExchangePayoff,
  means: number[],
  covariance: Matrix,
  from: number,
  to: number,
): number {
  const { side, long, short } = payoff
  const ratio = ratioPowers(payoff).map((power) => side * power)
  const deviation = Math.sqrt(covariance[0][0])
  const ratioLoadings = applyMatrix(covariance, ratio)
  const ratioDeviation = Math.sqrt(dot(ratio, ratioLoadings))
  const legs = [long, short].map(({ scale, powers }) => {
    // Each leg is the numeraire of a measure under which the means move by its covariance with them.
    const moves = applyMatrix(covariance, powers)
    const moved = means.map((mean, i) => mean + moves[i])
    const [low, high] = [from, to].map((level) => (level - moved[0]) / deviation)
    const exercise =
      (side * Math.log(long.scale / Math.max(short.scale, 0)) + dot(ratio, moved)) / ratioDeviation
    const below = (level: number): number =>
      bivariateNormalCdf(level, exercise, -ratioLoadings[0] / (deviation * ratioDeviation))
    const onWatched = (): number =>
      ratio[0] > 0
        ? normalBetween(Math.max(low, -exercise), high)
        : normalBetween(low, Math.min(high, exercise))
    return (
      scale *
      Math.exp(dot(powers, means) + dot(powers, moves) / 2) *
      (isOnWatched(payoff) ? onWatched() : below(high) - below(low))
    )
  })
  return side * (legs[0] - legs[1])
}

export interface BarrierMeans {
  /** The payoff's mean over the paths that touch no barrier, and over those that do. */
  out: number
  in: number
  hitChance: number
}

/** Undiscounted. Undefined where the drift is so large beside the volatility that the images lose their digits. */
export function barrierMeans(payoff: PowerExchangePayoff, corridor: Corridor): BarrierMeans | undefined {
  const { lower, upper, means, covariance } = corridor
  const between = (from: number, to: number, shift = 0): number =>
    from < to
      ? meanBetween(
          payoff,
          means.map((mean, i) => mean + (shift * covariance[i][0]) / covariance[0][0]),
          covariance,
          from,
          to,
        )
      : 0
  if (upper - lower < NARROWEST * Math.sqrt(covariance[0][0]))
    return { out: 0, in: between(-Infinity, Infinity), hitChance: 1 }
  const images = imagesOf(corridor)
  if (
    images.some(
      ({ logWeight }) => logWeight > MAX_LOG_WEIGHT[isOnWatched(payoff) ? 'oneFactor' : 'twoFactors'],
    )
  )
    return undefined
  const reflected = sum(
    images.map(({ shift, sign, logWeight }) => sign * Math.exp(logWeight) * between(lower, upper, shift)),
  )
  const found = {
    out: Math.max(0, between(lower, upper) + reflected),
    in: Math.max(0, between(-Infinity, lower) + between(upper, Infinity) - reflected),
    hitChance: hitChance(corridor),
  }
  return Number.isFinite(found.out + found.in) ? found : undefined
}
