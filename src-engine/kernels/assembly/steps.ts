// One time step of one factor on every path. `vol` is the factor's volatility at the start of the step, per day under
// GARCH and per year otherwise. `quanto` is an asset's correlation with its currency, whose volatility is `fxVol`.
import { accumulate, add, addProduct, splat, bytes, constant, get, mul, PAIR, put, sub } from './lanes'
import { expPair } from './special'

const NUMBERS = memory.data<f64>([0.5, 0, 0.7978845608028654, 5])
const HALF = 0
const ZERO = 1
const MEAN_ABSOLUTE_NORMAL = 2
const HULL_WHITE_CAP = 3

/** Moves the log price over a day, and returns the shock net of the quanto drift. */
function dailyReturn(logPrice: usize, vol: v128, shock: v128, quantoDrift: v128, carry: v128): v128 {
  const net = sub(shock, quantoDrift)
  accumulate(logPrice, addProduct(carry, vol, sub(net, mul(vol, constant(NUMBERS, HALF)))))
  return net
}

/** `centre` is the leverage plus the risk premium. */
export function ngarchStep(
  logPrice: usize,
  vol: usize,
  shock: usize,
  fxVol: usize,
  quanto: f64,
  carry: f64,
  omega: f64,
  alpha: f64,
  beta: f64,
  centre: f64,
  width: i32,
): void {
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const s = get(vol + i)
    const net = dailyReturn(logPrice + i, s, get(shock + i), mul(splat(quanto), get(fxVol + i)), splat(carry))
    const news = sub(net, splat(centre))
    const growth = addProduct(splat(beta), splat(alpha), mul(news, news))
    put(vol + i, f64x2.sqrt(addProduct(splat(omega), mul(s, s), growth)))
  }
}

export function egarchStep(
  logPrice: usize,
  vol: usize,
  logVariance: usize,
  shock: usize,
  fxVol: usize,
  quanto: f64,
  carry: f64,
  omega: f64,
  beta: f64,
  sign: f64,
  size: f64,
  riskPremium: f64,
  width: i32,
): void {
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const net = dailyReturn(
      logPrice + i,
      get(vol + i),
      get(shock + i),
      mul(splat(quanto), get(fxVol + i)),
      splat(carry),
    )
    const u = sub(net, splat(riskPremium))
    const news = addProduct(
      mul(splat(sign), u),
      splat(size),
      sub(f64x2.abs(u), constant(NUMBERS, MEAN_ABSOLUTE_NORMAL)),
    )
    put(logVariance + i, add(addProduct(splat(omega), splat(beta), get(logVariance + i)), news))
  }
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    put(vol + i, expPair(mul(get(logVariance + i), constant(NUMBERS, HALF))))
  }
}

/**
 * The log price's Euler step. Its shock is `leverage` (the spot-volatility correlation) times `volShock`, plus
 * `restShock`.
 */
export function diffusionStep(
  logPrice: usize,
  vol: usize,
  volShock: usize,
  restShock: usize,
  fxVol: usize,
  quanto: f64,
  carry: f64,
  leverage: f64,
  step: f64,
  width: i32,
): void {
  const root = splat(Math.sqrt(step))
  const growth = splat(carry * step)
  const convexity = splat(step / 2)
  const quantoStep = splat(quanto * step)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const s = get(vol + i)
    const shock = mul(root, addProduct(get(restShock + i), splat(leverage), get(volShock + i)))
    const driftAdjustment = addProduct(mul(convexity, s), quantoStep, get(fxVol + i))
    accumulate(logPrice + i, addProduct(growth, s, sub(shock, driftAdjustment)))
  }
}

/** Full truncation: the variance may stay negative, and counts as zero in the drift and the volatility. */
export function hestonStep(
  vol: usize,
  variance: usize,
  shock: usize,
  meanVariance: f64,
  reversion: f64,
  volOfVol: f64,
  step: f64,
  width: i32,
): void {
  const pull = splat(reversion * step)
  const noise = splat(volOfVol * Math.sqrt(step))
  const zero = constant(NUMBERS, ZERO)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const v = get(variance + i)
    const drifted = addProduct(v, pull, sub(splat(meanVariance), f64x2.pmax(v, zero)))
    const next = addProduct(drifted, mul(noise, get(vol + i)), get(shock + i))
    put(variance + i, next)
    put(vol + i, f64x2.sqrt(f64x2.pmax(next, zero)))
  }
}

/** `level` is the lognormal volatility. Prices use it capped at 500%, without which their moments are infinite. */
export function hullWhiteStep(
  vol: usize,
  level: usize,
  shock: usize,
  drift: f64,
  volOfVol: f64,
  step: f64,
  width: i32,
): void {
  const growth = splat((drift - (volOfVol * volOfVol) / 2) * step)
  const noise = splat(volOfVol * Math.sqrt(step))
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const next = mul(get(level + i), expPair(addProduct(growth, noise, get(shock + i))))
    put(level + i, next)
    put(vol + i, f64x2.pmin(next, constant(NUMBERS, HULL_WHITE_CAP)))
  }
}
