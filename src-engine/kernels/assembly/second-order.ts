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

const NEXT_VOL: usize = 0
const INNOVATION: usize = 1
const DEVIATION: usize = 2
const VARIANCE_MOVE: usize = 3
const INTEGRATED: usize = 4
const SHARED: usize = 5
const OWN: usize = 6

/** A pair of cubics, by Horner's rule. Each cell of the table holds their four pairs of coefficients. */
function cubicPair(table: usize, position: f64, cells: i32): v128 {
  // The saturating conversion takes a NaN to zero, so the address is always in the table.
  const cell = min(max(position as i32, 0), cells - 1)
  const at = table + (cell as usize) * 4 * PAIR
  const x = splat(position - (cell as f64))
  const upper = addProduct(get(at + 2 * PAIR), x, get(at + 3 * PAIR))
  return addProduct(get(at), x, addProduct(get(at + PAIR), x, upper))
}

/**
 * The next variance is m (1 + t y)^2, with y = max(A + B z, -1 / t), where m is its exact mean and t its exact
 * coefficient of variation. The table has A and B by t / (1 + t), at `cellsPerUnit`, and t is held within it.
 */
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
  const memory = reversion > 0 ? lost / reversion : step
  const kept = splat(1 - lost)
  const gained = splat(meanVariance * lost)
  const noiseSlope = splat(volOfVol * volOfVol * (1 - lost) * memory)
  const noiseLevel = splat((volOfVol * volOfVol * meanVariance * lost * memory) / 2)
  const integralLevel = splat(meanVariance * Math.max(step - memory, 0))
  const endWeight = splat(memory / (2 - lost))
  const widest = splat((cells as f64) / (cellsPerUnit - (cells as f64)))
  const one = constant(NUMBERS, ONE)
  // Two short loops run faster than one long one. The first leaves t where the innovation will go.
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const v = get(variance + i)
    const mean = addProduct(gained, kept, v)
    const spread = f64x2.sqrt(addProduct(noiseLevel, noiseSlope, v))
    const t = f64x2.pmin(div(spread, add(mean, constant(NUMBERS, TINY))), widest)
    put(rows + INNOVATION * stride + i, t)
    put(rows + NEXT_VOL * stride + i, div(mul(t, splat(cellsPerUnit)), add(t, one)))
    put(rows + VARIANCE_MOVE * stride + i, mul(mean, t))
    put(rows + DEVIATION * stride + i, f64x2.sqrt(addProduct(integralLevel, splat(memory), v)))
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
    const root = f64x2.pmax(addProduct(one, t, y), constant(NUMBERS, ZERO))
    const mean = addProduct(gained, kept, v)
    const next = mul(mean, mul(root, root))
    const integrated = addProduct(addProduct(integralLevel, splat(memory), v), endWeight, sub(next, mean))
    put(variance + i, next)
    put(rows + NEXT_VOL * stride + i, f64x2.sqrt(next))
    put(rows + INNOVATION * stride + i, mul(y, add(one, root)))
    put(rows + INTEGRATED * stride + i, f64x2.pmax(integrated, constant(NUMBERS, ZERO)))
  }
}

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
 * correlate with, and a part from its change, `scale` (next - vol), which they do not.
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
    put(rows + OWN * stride + i, own)
    put(rows + SHARED * stride + i, f64x2.sqrt(f64x2.pmax(sub(integrated, mul(own, own)), constant(NUMBERS, ZERO))))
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
  const areaScale = splat(Math.sqrt(1 - leverage * leverage))
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const drift = sub(splat(growth), mul(constant(NUMBERS, HALF), get(rows + INTEGRATED * stride + i)))
    const leveraged = mul(get(rows + DEVIATION * stride + i), get(rows + INNOVATION * stride + i))
    const shared = addProduct(get(orthogonalShock + i), splat(-quanto), get(fxRows + SHARED * stride + i))
    const own = addProduct(mul(areaScale, get(areaShock + i)), splat(-quanto), get(fxRows + OWN * stride + i))
    const rest = addProduct(mul(get(rows + SHARED * stride + i), shared), get(rows + OWN * stride + i), own)
    accumulate(logPrice + i, add(addProduct(drift, splat(leverage), leveraged), rest))
  }
}
