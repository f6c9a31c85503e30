// Steps of weak order two under stochastic volatility. A volatility kernel fills one factor's rows for the step ahead,
// which are `stride` bytes apart, and the price kernel reads them. See models/stochastic-volatility/second-order.ts.
import { accumulate, add, addProduct, bytes, constant, div, get, mul, PAIR, put, splat, sub } from './lanes'
import { expPair } from './special'

const NUMBERS = memory.data<f64>([0, 0.5, 1, 2, 1e-300, 5])
const ZERO = 0
const HALF = 1
const ONE = 2
const TWO = 3
const TINY = 4
const HULL_WHITE_CAP = 5

export const NEXT_VOL: usize = 0
export const INNOVATION: usize = 1
export const DEVIATION: usize = 2
export const VARIANCE_MOVE: usize = 3
export const INTEGRATED: usize = 4
const SHARED: usize = 5
const OWN: usize = 6
export const SHARED_SHIFT: usize = 7
export const OWN_SCALE: usize = 8

/** `level` is the lognormal volatility, stepped exactly. The innovation is Milstein's, standardised. */
export function hullWhiteQuadraticStep(
  rows: usize,
  stride: usize,
  level: usize,
  shock: usize,
  drift: f64,
  volOfVol: f64,
  step: f64,
  width: i32,
): void {
  const noise = volOfVol * Math.sqrt(step)
  const growth = (2 * drift + volOfVol * volOfVol) * step
  const meanShare = growth == 0 ? 1 : Math.expm1(growth) / growth
  const endWeight = splat((step * meanShare) / (1 + Math.exp(growth)))
  const logMean = splat((drift - (volOfVol * volOfVol) / 2) * step)
  const up = splat(Math.exp(noise))
  const down = splat(Math.exp(-noise))
  const rootShare = splat(Math.sqrt(meanShare))
  const rootStep = splat(Math.sqrt(step))
  const cap = constant(NUMBERS, HULL_WHITE_CAP)
  const one = constant(NUMBERS, ONE)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const z = get(shock + i)
    const start = get(level + i)
    const next = mul(start, expPair(addProduct(logMean, splat(noise), z)))
    const vol = f64x2.pmin(start, cap)
    const nextVol = f64x2.pmin(next, cap)
    // The volatility's move for a unit shock, by a central difference, which vanishes above the cap.
    const move = mul(
      sub(f64x2.pmin(mul(start, up), cap), f64x2.pmin(mul(start, down), cap)),
      constant(NUMBERS, HALF),
    )
    const bend = div(move, addProduct(constant(NUMBERS, TINY), constant(NUMBERS, TWO), vol))
    const norm = f64x2.sqrt(addProduct(one, add(bend, bend), bend))
    put(level + i, next)
    put(rows + NEXT_VOL * stride + i, nextVol)
    put(rows + INNOVATION * stride + i, div(addProduct(z, bend, sub(mul(z, z), one)), norm))
    put(rows + DEVIATION * stride + i, mul(rootStep, f64x2.pmin(mul(vol, rootShare), cap)))
    put(rows + VARIANCE_MOVE * stride + i, mul(add(vol, vol), move))
    put(rows + INTEGRATED * stride + i, mul(endWeight, addProduct(mul(vol, vol), nextVol, nextVol)))
  }
}

/**
 * Splits the root of the integrated variance into a part from the step's mean volatility, which other factors' shocks
 * correlate with, and a part from its change, `scale` (next - vol), which they do not. The first is then shifted,
 * and the second scaled.
 */
export function splitDeviation(rows: usize, stride: usize, vol: usize, scale: f64, width: i32): void {
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const integrated = get(rows + INTEGRATED * stride + i)
    const whole = f64x2.sqrt(integrated)
    if (scale == 0) {
      put(rows + SHARED * stride + i, whole)
      continue
    }
    const change = mul(splat(scale), sub(get(rows + NEXT_VOL * stride + i), get(vol + i)))
    const own = f64x2.pmin(f64x2.pmax(change, f64x2.neg(whole)), whole)
    put(rows + OWN * stride + i, mul(own, get(rows + OWN_SCALE * stride + i)))
    const shared = f64x2.sqrt(f64x2.pmax(sub(integrated, mul(own, own)), constant(NUMBERS, ZERO)))
    put(rows + SHARED * stride + i, add(shared, get(rows + SHARED_SHIFT * stride + i)))
  }
}

/** The log price's step. `fxRows` are those of the asset's currency, with which it has the correlation `quanto`. */
export function secondOrderPriceStep(
  logPrice: usize,
  rows: usize,
  fxRows: usize,
  stride: usize,
  orthogonalShock: usize,
  areaShock: usize,
  quanto: f64,
  growth: f64,
  leverage: f64,
  width: i32,
): void {
  const orthogonalShare = splat(1 - leverage * leverage)
  const areaScale = f64x2.sqrt(orthogonalShare)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const shared = get(rows + SHARED * stride + i)
    const own = get(rows + OWN * stride + i)
    const variance = addProduct(
      mul(splat(leverage * leverage), get(rows + INTEGRATED * stride + i)),
      orthogonalShare,
      addProduct(mul(shared, shared), own, own),
    )
    const drift = sub(splat(growth), mul(constant(NUMBERS, HALF), variance))
    const leveraged = mul(get(rows + DEVIATION * stride + i), get(rows + INNOVATION * stride + i))
    const ofShared = addProduct(get(orthogonalShock + i), splat(-quanto), get(fxRows + SHARED * stride + i))
    const ofOwn = addProduct(
      mul(areaScale, get(areaShock + i)),
      splat(-quanto),
      get(fxRows + OWN * stride + i),
    )
    accumulate(
      logPrice + i,
      add(addProduct(drift, splat(leverage), leveraged), addProduct(mul(shared, ofShared), own, ofOwn)),
    )
  }
}
