// An option to exchange B for A, from the transform M(z) = E[A^z B^(1 - z)]. The integral of M(z) / (2 pi i z (z - 1))
// up a line is the call where Re z > 1, the put where Re z < 0, and the call less E A between. The line is put through
// the integrand's saddle point (Lord and Kahl), so that a price far out of the money keeps its relative accuracy. It is
// then bent into a hyperbola, on which the integrand dies out quickly and the trapezoid rule converges exponentially.
import { Complex } from '../numerics/complex'
import { cos, sin } from '../numerics/trigonometry'
import type { Side } from '../products/payoff'

/** ln M(z). Undefined at a real z where M is infinite. */
export type LogTransform = (z: Complex) => Complex | undefined

/** A point between the poles or beyond one, with the log of the integrand's size there. */
interface Saddle {
  place: number
  logSize: number
}

/** Each maps the real line onto one of the three intervals. */
const INTERVALS = [
  (x: number) => 1 + Math.exp(x),
  (x: number) => -Math.exp(x),
  (x: number) => 1 / (1 + Math.exp(x)),
]
const SEARCH = { reach: 24, passes: 28 }
const GOLDEN = (Math.sqrt(5) - 1) / 2
/** Below this log the integral underflows. */
const LOG_OF_ZERO = -700
/** The hyperbola's angles from the vertical. A Gaussian's transform grows past a quarter of pi. */
const ANGLES = [0, Math.PI / 8, -Math.PI / 8]
const TRAPEZOID = { firstStep: 0.5, farthest: 45, halvings: 10 }
/** Relative to the integrand at the saddle point, where it is cut off. */
const NEGLIGIBLE = 1e-17
/** Halving the step about squares the error, so two sums that agree to this have converged. */
const AGREEMENT = 1e-10
/** The integrand's size may be so many times the price, before rounding spoils the price's eighth digit. */
const MAX_CANCELLATION = 1e7

function logSizeAt(transform: LogTransform, place: number): number {
  const log = (transform(new Complex(place))?.re ?? NaN) - Math.log(Math.abs(place * (place - 1)))
  return Number.isNaN(log) ? Infinity : log
}

/** The log size is convex where it is finite, which it is nearest the pole. This is a golden-section search. */
function saddleIn(transform: LogTransform, toPlace: (x: number) => number): Saddle {
  const at = (x: number): Saddle & { x: number } => ({
    x,
    place: toPlace(x),
    logSize: logSizeAt(transform, toPlace(x)),
  })
  let [low, high] = [-SEARCH.reach, SEARCH.reach]
  let [near, far] = [at(high - GOLDEN * (high - low)), at(low + GOLDEN * (high - low))]
  for (let pass = 0; pass < SEARCH.passes; pass++) {
    if (near.logSize <= far.logSize) {
      high = far.x
      ;[near, far] = [at(high - GOLDEN * (high - low)), near]
    } else {
      low = near.x
      ;[near, far] = [far, at(low + GOLDEN * (high - low))]
    }
  }
  return near.logSize <= far.logSize ? near : far
}

/** A distance from the saddle point within which the integrand has no singularity, and changes by a modest factor. */
function widthAt(transform: LogTransform, { place, logSize }: Saddle): number {
  let width = Math.min(Math.abs(place), Math.abs(place - 1)) / 2
  const rise = (): number =>
    logSizeAt(transform, place + width) + logSizeAt(transform, place - width) - 2 * logSize
  while (width > 1e-12 * Math.abs(place) && !(rise() < 2)) width /= 2
  return width
}

/** The integrand along a hyperbola, over its size at the saddle point. The integral is that of its imaginary part. */
function alongHyperbola(
  transform: LogTransform,
  saddle: Saddle,
  width: number,
  angle: number,
): (y: number) => Complex {
  const [across, up] = [width * sin(angle), width * cos(angle)]
  return (y) => {
    const [cosh, sinh] = [Math.cosh(y), Math.sinh(y)]
    const z = new Complex(saddle.place + across * (cosh - 1), up * sinh)
    const moment = (transform(z) ?? new Complex(NaN)).affine(1, -saddle.logSize).exp()
    return moment.times(new Complex(across * sinh, up * cosh)).over(z.times(z.affine(1, -1)))
  }
}

/** The first, coarse sum: of the integrand and of its size, and where it dies out. */
interface Contour {
  integrand: (y: number) => Complex
  sum: number
  size: number
  end: number
}

function survey(integrand: Contour['integrand']): Contour | undefined {
  const first = integrand(0)
  let [sum, size] = [first.im / 2, first.abs() / 2]
  for (let y = TRAPEZOID.firstStep; y <= TRAPEZOID.farthest; y += TRAPEZOID.firstStep) {
    const value = integrand(y)
    if (!(value.abs() < MAX_CANCELLATION * first.abs())) return undefined
    if (value.abs() < NEGLIGIBLE * first.abs()) return { integrand, sum, size, end: y }
    sum += value.im
    size += value.abs()
  }
  return undefined
}

function integrate({ integrand, sum: firstSum, size, end }: Contour): number | undefined {
  let [step, sum] = [TRAPEZOID.firstStep, firstSum]
  const scale = size * step
  for (let halving = 0; halving < TRAPEZOID.halvings; halving++) {
    const before = sum * step
    for (let y = step / 2; y < end; y += step) sum += integrand(y).im
    step /= 2
    const integral = sum * step
    if (halving > 0 && Math.abs(integral - before) <= AGREEMENT * Math.abs(integral) + 1e-15 * scale)
      return scale < MAX_CANCELLATION * Math.abs(integral) ? integral : undefined
  }
  return undefined
}

/** The integral through a saddle point, on the hyperbola along which it dies out soonest. */
function integralThrough(transform: LogTransform, saddle: Saddle): number | undefined {
  if (saddle.logSize < LOG_OF_ZERO) return 0
  const width = widthAt(transform, saddle)
  const contours = ANGLES.flatMap((angle) => survey(alongHyperbola(transform, saddle, width, angle)) ?? [])
  for (const contour of contours.sort((a, b) => a.end - b.end)) {
    const integral = integrate(contour)
    if (integral !== undefined) return (Math.exp(saddle.logSize) * integral) / Math.PI
  }
  return undefined
}

/** E[max(side (A - B), 0)]. Undefined where the integral does not settle to about eight digits. */
export function exchangeByFourier(transform: LogTransform, side: Side): number | undefined {
  const [long, short] = [1, 0].map((z) => Math.exp(transform(new Complex(z))?.re ?? NaN))
  if (Number.isNaN(long + short)) return undefined
  const saddles = INTERVALS.map((toPlace) => saddleIn(transform, toPlace))
  for (const saddle of saddles
    .filter(({ logSize }) => logSize < Infinity)
    .sort((a, b) => a.logSize - b.logSize)) {
    const integral = integralThrough(transform, saddle)
    if (integral === undefined) continue
    const { place } = saddle
    // The residues of the poles that lie between the line and the one for this side.
    const residues =
      side === 1
        ? (place < 1 ? long : 0) - (place < 0 ? short : 0)
        : (place > 0 ? short : 0) - (place > 1 ? long : 0)
    const price = integral + residues
    if (Math.abs(integral) <= MAX_CANCELLATION * price) return price
  }
  return undefined
}
