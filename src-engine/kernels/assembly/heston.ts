// Heston's variance on automatic steps. The next variance is m (1 + t y)^2, with y = max(A + B z, -1 / t), where m is
// its exact mean and t its exact coefficient of variation. The table of models/stochastic-volatility/truncated-square.ts
// is even in t / (1 + t), at `cellsPerUnit`, and t is held within it.
import { add, addProduct, bytes, constant, div, get, mul, PAIR, put, splat, sub } from './lanes'
import {
  DEVIATION,
  INNOVATION,
  INTEGRATED,
  NEXT_VOL,
  OWN_SCALE,
  SHARED_SHIFT,
  VARIANCE_MOVE,
} from './second-order'

const NUMBERS = memory.data<f64>([0, 0.5, 1, 1e-150, -3])
const ZERO = 0
const HALF = 1
const ONE = 2
const TINY = 3
/** The price's own part may gain at most three times its variance from the shared part. */
const MOST_TO_OWN = 4

const CELL: usize = 4 * PAIR

/** A pair of cubics, by Horner's rule. Each cell of the table holds their four pairs of coefficients. */
function cubicPair(table: usize, position: f64, cells: i32): v128 {
  // The saturating conversion takes a NaN to zero, so the address is always in the table.
  const cell = min(max(position as i32, 0), cells - 1)
  const at = table + (cell as usize) * CELL
  const x = splat(position - (cell as f64))
  const upper = addProduct(get(at + 2 * PAIR), x, get(at + 3 * PAIR))
  return addProduct(get(at), x, addProduct(get(at + PAIR), x, upper))
}

function atLeastZero(x: v128): v128 {
  return f64x2.pmax(x, constant(NUMBERS, ZERO))
}

/** A ratio that is zero where both terms are. */
function ratio(above: v128, below: v128): v128 {
  return div(above, add(below, constant(NUMBERS, TINY)))
}

export function hestonQuadraticStep(
  rows: usize,
  stride: usize,
  variance: usize,
  shock: usize,
  table: usize,
  cells: i32,
  cellsPerUnit: f64,
  meanVariance: f64,
  reversion: f64,
  volOfVol: f64,
  step: f64,
  width: i32,
): void {
  const lost = -Math.expm1(-reversion * step)
  const span = reversion > 0 ? lost / reversion : step
  const kept = splat(1 - lost)
  const gained = splat(meanVariance * lost)
  const noiseSlope = splat(volOfVol * volOfVol * (1 - lost) * span)
  const noiseLevel = splat((volOfVol * volOfVol * meanVariance * lost * span) / 2)
  const integralLevel = splat(meanVariance * Math.max(step - span, 0))
  const endWeight = splat(span / (2 - lost))
  const widest = splat((cells as f64) / (cellsPerUnit - (cells as f64)))
  const one = constant(NUMBERS, ONE)
  // Two short loops run faster than one long one. The first leaves t and its place in the table in two of the rows.
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const v = get(variance + i)
    const mean = addProduct(gained, kept, v)
    const t = f64x2.pmin(ratio(f64x2.sqrt(addProduct(noiseLevel, noiseSlope, v)), mean), widest)
    put(rows + INNOVATION * stride + i, t)
    put(rows + NEXT_VOL * stride + i, div(mul(t, splat(cellsPerUnit)), add(t, one)))
    put(rows + VARIANCE_MOVE * stride + i, mul(mean, t))
    put(rows + DEVIATION * stride + i, f64x2.sqrt(addProduct(integralLevel, splat(span), v)))
  }
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const v = get(variance + i)
    const t = get(rows + INNOVATION * stride + i)
    const first = cubicPair(table, load<f64>(rows + NEXT_VOL * stride + i), cells)
    const second = cubicPair(table, load<f64>(rows + NEXT_VOL * stride + i, 8), cells)
    const line = addProduct(
      v128.shuffle<f64>(first, second, 0, 2),
      v128.shuffle<f64>(first, second, 1, 3),
      get(shock + i),
    )
    const y = f64x2.pmax(line, div(f64x2.neg(one), t))
    const root = atLeastZero(addProduct(one, t, y))
    const mean = addProduct(gained, kept, v)
    const next = mul(mean, mul(root, root))
    const integrated = addProduct(addProduct(integralLevel, splat(span), v), endWeight, sub(next, mean))
    put(variance + i, next)
    put(rows + NEXT_VOL * stride + i, f64x2.sqrt(next))
    put(rows + INNOVATION * stride + i, mul(y, add(one, root)))
    put(rows + INTEGRATED * stride + i, atLeastZero(integrated))
  }
}

/**
 * Other factors feel this one through the integral of its volatility, which no rule on the step's ends gets right near
 * zero: the order would fall to about a half. Itô's formula for v^(3/2) gives the mean that the integral must have, from
 * the next variance's own law. The shared part of the price's deviation is shifted to that mean, at its own part's cost.
 * Given `noise`, the part of the variance's shock that other factors share is scaled to it too, into `mixed`.
 */
export function hestonCrossLoadings(
  rows: usize,
  stride: usize,
  variance: usize,
  shock: usize,
  noise: usize,
  mixed: usize,
  table: usize,
  cells: i32,
  cellsPerUnit: f64,
  meanVariance: f64,
  reversion: f64,
  volOfVol: f64,
  step: f64,
  width: i32,
): void {
  const lost = -Math.expm1(-reversion * step)
  const span = reversion > 0 ? lost / reversion : step
  // The step is that of a squared Bessel process from the decayed variance, with this drift and this diffusion.
  const gained = meanVariance * lost
  const diffusion = volOfVol * volOfVol * span
  const generator = 1.5 * gained + 0.375 * diffusion
  if (generator == 0) {
    if (noise) memory.copy(mixed, shock, bytes(width))
    return
  }

  const widest = splat((cells as f64) / (cellsPerUnit - (cells as f64)))
  const moments = table + (cells as usize) * CELL
  const one = constant(NUMBERS, ONE)
  const half = constant(NUMBERS, HALF)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const v = get(variance + i)
    const vol = f64x2.sqrt(v)
    const start = mul(splat(Math.sqrt(1 - lost)), vol)
    const mean = addProduct(splat(gained), start, start)
    const end = f64x2.sqrt(mean)
    const middle = f64x2.sqrt(sub(mean, splat(gained / 2)))
    const t = f64x2.pmin(ratio(mul(splat(Math.sqrt(diffusion)), middle), mean), widest)
    const position = div(mul(t, splat(cellsPerUnit)), add(t, one))
    const first = cubicPair(moments, f64x2.extract_lane(position, 0), cells)
    const second = cubicPair(moments, f64x2.extract_lane(position, 1), cells)
    const rootMean = v128.shuffle<f64>(first, second, 0, 2)
    const byDrift = mul(splat(gained), add(end, ratio(mul(start, start), add(start, end))))
    const byNoise = mul(mul(mul(mean, end), mul(t, t)), v128.shuffle<f64>(first, second, 1, 3))
    const meanVol = mul(add(byDrift, byNoise), splat(1 / generator))

    const nextVol = mul(end, rootMean)
    const gain = ratio(meanVol, mul(half, add(start, nextVol)))
    const own = atLeastZero(mul(half, sub(mul(half, add(v, mean)), mul(vol, nextVol))))
    const shared = mul(half, add(vol, nextVol))
    const square = mul(shared, shared)
    const wanted = mul(sub(mul(gain, gain), one), square)
    const moved = f64x2.pmin(f64x2.pmax(wanted, mul(own, constant(NUMBERS, MOST_TO_OWN))), own)
    const shift = sub(f64x2.sqrt(atLeastZero(add(square, moved))), shared)
    put(rows + SHARED_SHIFT * stride + i, mul(splat(Math.sqrt(step)), shift))
    put(rows + OWN_SCALE * stride + i, f64x2.sqrt(sub(one, ratio(moved, own))))
    if (!noise) continue

    // The innovation's covariance with its normal is 2 B E r.
    const slope = v128.shuffle<f64>(
      cubicPair(table, f64x2.extract_lane(position, 0), cells),
      cubicPair(table, f64x2.extract_lane(position, 1), cells),
      1,
      3,
    )
    const tied = f64x2.pmin(ratio(meanVol, mul(mul(middle, rootMean), add(slope, slope))), one)
    put(
      mixed + i,
      addProduct(mul(tied, get(shock + i)), f64x2.sqrt(sub(one, mul(tied, tied))), get(noise + i)),
    )
  }
}
