// Control variates from a daily hedge under GARCH. Each gain is a martingale increment: a weight known before the
// day's shock times a zero-mean quantity. So approximate weights affect the variance, never the mean.
import { accumulate, add, addProduct, splat, bytes, constant, div, get, mul, PAIR, put, sub } from './lanes'

const NUMBERS = memory.data<f64>([
  1, -1, 0.5, 0.7978845608028654, 0.31746, 0.3906, 1.23046875, -1.640625, 1.4765625, -0.703125, 0.13671875,
])
const ONE = 0
const MINUS_ONE = 1
const HALF = 2
const MEAN_ABSOLUTE_NORMAL = 3
// The normal density is approximated by the polynomial bump PEAK (1 - t^2)^4, with t = d / 3.15, and Phi by its
// integral.
const TO_BUMP = 4
const PEAK = 5
const BUMP_INTEGRAL = 6

/**
 * Adds one factor's contribution to three rows: the forecast of the remaining variance, and the parts of the
 * forecast's innovation that are even and odd in today's shock z. `bySize` uses |z| for the even part, as EGARCH
 * does, instead of z^2.
 */
export function addVarianceInnovation(
  out: usize,
  vol: usize,
  shock: usize,
  forecastSlope: f64,
  even: f64,
  odd: f64,
  bySize: bool,
  width: i32,
): void {
  const size = bytes(width)
  for (let i: usize = 0; i < size; i += PAIR) {
    const h = mul(get(vol + i), get(vol + i))
    const z = get(shock + i)
    const surprise = bySize
      ? sub(f64x2.abs(z), constant(NUMBERS, MEAN_ABSOLUTE_NORMAL))
      : sub(mul(z, z), constant(NUMBERS, ONE))
    accumulate(out + i, mul(splat(forecastSlope), h))
    accumulate(out + size + i, mul(mul(splat(even), h), surprise))
    accumulate(out + 2 * size + i, mul(mul(splat(odd), h), z))
  }
}

function bumpPlace(d: v128): v128 {
  return f64x2.pmin(
    f64x2.pmax(mul(d, constant(NUMBERS, TO_BUMP)), constant(NUMBERS, MINUS_ONE)),
    constant(NUMBERS, ONE),
  )
}

/** Approximates Phi(d) - 1/2. */
function bumpIntegral(t: v128, t2: v128): v128 {
  const t4 = mul(t2, t2)
  const low = addProduct(constant(NUMBERS, BUMP_INTEGRAL), constant(NUMBERS, BUMP_INTEGRAL + 1), t2)
  const high = addProduct(constant(NUMBERS, BUMP_INTEGRAL + 2), constant(NUMBERS, BUMP_INTEGRAL + 3), t2)
  return mul(t, addProduct(low, t4, addProduct(high, t4, constant(NUMBERS, BUMP_INTEGRAL + 4))))
}

// Rows of the `day` block, which all strikes on the same long and short legs share.
const REMAINING_VARIANCE = 0
const EVEN_NEWS = 1
const ODD_NEWS = 2
const MOVE = 3
const MOVE_VARIANCE = 4
const SHORT_MOVE = 5
const LOG_RATIO = 6
const LONG_LEVEL = 7
const SHORT_LEVEL = 8
const INVERSE_DEVIATION = 9
const D_AT_THE_MONEY = 10
const LONG_GAIN = 11
const SHORT_GAIN = 12
const GAMMA_GAIN = 13

function rowOf(block: usize, row: i32, width: i32): usize {
  return block + bytes(row * width)
}

/** Computes the day's strike-independent hedge gains, then advances the legs' levels to the next day. */
export function prepareHedgeDay(day: usize, width: i32): void {
  for (let at = day; at < day + bytes(width); at += PAIR) {
    const half = constant(NUMBERS, HALF)
    const variance = f64x2.pmin(get(rowOf(at, REMAINING_VARIANCE, width)), splat(1e100))
    const deviation = f64x2.sqrt(variance)
    // Damps the hedge by 1 / (1 + V^2) in the remaining variance V, to bound the gains on a path whose variance
    // explodes.
    const fading = addProduct(constant(NUMBERS, ONE), variance, variance)
    const fadedInverse = div(constant(NUMBERS, ONE), mul(deviation, fading))
    const inverse = mul(fadedInverse, fading)
    const kept = mul(fadedInverse, deviation)
    const logRatio = get(rowOf(at, LOG_RATIO, width))
    const move = get(rowOf(at, MOVE, width))
    const moveVariance = get(rowOf(at, MOVE_VARIANCE, width))
    const shortMove = get(rowOf(at, SHORT_MOVE, width))
    const long = get(rowOf(at, LONG_LEVEL, width))
    const longGain = mul(mul(long, kept), add(move, shortMove))
    const shortGain = mul(mul(get(rowOf(at, SHORT_LEVEL, width)), kept), shortMove)
    const vega = mul(long, fadedInverse)
    put(rowOf(at, INVERSE_DEVIATION, width), inverse)
    put(rowOf(at, D_AT_THE_MONEY, width), mul(addProduct(logRatio, half, variance), inverse))
    put(rowOf(at, LONG_GAIN, width), longGain)
    put(rowOf(at, SHORT_GAIN, width), shortGain)
    put(rowOf(at, GAMMA_GAIN, width), mul(vega, sub(mul(move, move), moveVariance)))
    put(rowOf(at, EVEN_NEWS, width), mul(vega, get(rowOf(at, EVEN_NEWS, width))))
    put(rowOf(at, ODD_NEWS, width), mul(vega, get(rowOf(at, ODD_NEWS, width))))
    put(rowOf(at, LOG_RATIO, width), sub(add(logRatio, move), mul(half, moveVariance)))
    put(rowOf(at, LONG_LEVEL, width), add(long, longGain))
    accumulate(rowOf(at, SHORT_LEVEL, width), shortGain)
  }
}

/**
 * Adds a day to one strike's eight controls: the delta, gamma and two vega hedges, and four skew corrections for the
 * regression to weight. `side` is 1 for a call and -1 for a put.
 */
export function addHedgeGains(controls: usize, day: usize, moneyness: f64, side: f64, width: i32): void {
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const at = day + i
    const out = controls + i
    const t = bumpPlace(
      addProduct(
        get(rowOf(at, D_AT_THE_MONEY, width)),
        splat(moneyness),
        get(rowOf(at, INVERSE_DEVIATION, width)),
      ),
    )
    const t2 = mul(t, t)
    const room = sub(constant(NUMBERS, ONE), t2)
    const room2 = mul(room, room)
    const density = mul(mul(room2, room2), constant(NUMBERS, PEAK))
    const longGain = get(rowOf(at, LONG_GAIN, width))
    const skewGain = mul(density, longGain)
    const gamma = mul(density, get(rowOf(at, GAMMA_GAIN, width)))
    const even = mul(density, get(rowOf(at, EVEN_NEWS, width)))
    accumulate(out, mul(add(splat(side / 2), bumpIntegral(t, t2)), longGain))
    accumulate(rowOf(out, 1, width), gamma)
    accumulate(rowOf(out, 2, width), even)
    accumulate(rowOf(out, 3, width), mul(density, get(rowOf(at, ODD_NEWS, width))))
    accumulate(rowOf(out, 4, width), skewGain)
    accumulate(rowOf(out, 5, width), mul(t, skewGain))
    accumulate(rowOf(out, 6, width), mul(t, gamma))
    accumulate(rowOf(out, 7, width), mul(t, even))
  }
}

/** The delta hedge of the short leg, for a payoff in which that leg is random too. */
export function addShortLegGain(control: usize, day: usize, moneyness: f64, side: f64, width: i32): void {
  const size = splat(-Math.exp(-moneyness))
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const at = day + i
    const shifted = sub(splat(moneyness), get(rowOf(at, REMAINING_VARIANCE, width)))
    const t = bumpPlace(
      addProduct(get(rowOf(at, D_AT_THE_MONEY, width)), shifted, get(rowOf(at, INVERSE_DEVIATION, width))),
    )
    const share = add(splat(side / 2), bumpIntegral(t, mul(t, t)))
    accumulate(control + i, mul(mul(size, share), get(rowOf(at, SHORT_GAIN, width))))
  }
}
