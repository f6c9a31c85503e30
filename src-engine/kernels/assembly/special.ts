import { add, addProduct, bytes, constant, cubic, div, get, mul, PAIR, put, septic, sub } from './lanes'

const NUMBERS = memory.data<f64>([
  1, -0.5, 0, 0.6931471803691238, 1.9082149292705877e-10, 4503599627370496, 4503599627371519,
  0.7071067811865476, 0.3989422804014327, 5, 39,
])
const ONE = 0
const MINUS_HALF = 1
const ZERO = 2
const LN2_HIGH = 3
const LN2_LOW = 4
const TWO_TO_52 = 5
const TWO_TO_52_AND_BIAS = 6
const ROOT_HALF = 7
const DENSITY_AT_ZERO = 8
const TAIL_CENTRE = 9
const TAIL_END = 10

// exp(x) = 2^(k / 256) exp(r), where k is whole and r so small that four terms of its series are exact to rounding.
const EXP = memory.data<f64>([
  -709.0895657128241, 709.782712893384, 369.3299304675746, 6755399441055744, 0.00270760617331689,
  7.453964567463233e-13, 0.5, 0.16666666666666666, 0.041666666666666664,
])
/** -1023 ln 2 and 1024 ln 2, where the power of two has the bits of zero and of infinity. */
const EXP_LOWEST = 0
const EXP_HIGHEST = 1
const STEPS_PER_UNIT = 2
/** 1.5 * 2^52: adding it rounds to a whole number, and leaves that in the low bits. */
const ROUNDER = 3
const STEP_HIGH = 4
const STEP_LOW = 5
const EXP_SERIES = 6

/** The bits of 2^(j / 256), less those of j shifted as k will be, so that adding k sets the exponent. */
const POWERS = memory.data(256 * 8, 8)
for (let j = 0; j < 256; j++)
  store<u64>(POWERS + bytes(j), reinterpret<u64>(Math.pow(2, j / 256.0)) - ((j as u64) << 44))

/** Underflows to 0 by -709.1, and overflows to infinity at 709.8. NaN propagates. */
export function expPair(value: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(value, constant(EXP, EXP_LOWEST)), constant(EXP, EXP_HIGHEST))
  const rounded = addProduct(constant(EXP, ROUNDER), x, constant(EXP, STEPS_PER_UNIT))
  const first = v128.load64_zero(bytes(i8x16.extract_lane_u(rounded, 0)), POWERS)
  const table = v128.load64_lane(bytes(i8x16.extract_lane_u(rounded, 8)), first, 1, POWERS)
  const k = sub(rounded, constant(EXP, ROUNDER))
  const r = sub(sub(x, mul(k, constant(EXP, STEP_HIGH))), mul(k, constant(EXP, STEP_LOW)))
  const r2 = mul(r, r)
  const upper = addProduct(
    addProduct(constant(EXP, EXP_SERIES), r, constant(EXP, EXP_SERIES + 1)),
    r2,
    constant(EXP, EXP_SERIES + 2),
  )
  return mul(add(constant(NUMBERS, ONE), addProduct(r, r2, upper)), i64x2.add(table, i64x2.shl(rounded, 44)))
}

/** 2/1, 2/3 ... 2/23: the series of 2 atanh(s) / s in s^2. */
const LOG_SERIES = memory.data<f64>([
  2, 0.6666666666666666, 0.4, 0.2857142857142857, 0.2222222222222222, 0.18181818181818182,
  0.15384615384615385, 0.13333333333333333, 0.11764705882352941, 0.10526315789473684, 0.09523809523809523,
  0.08695652173913043,
])

/** For positive numbers. Zero gives about -709, and NaN and infinity give NaN. */
export function logPair(x: v128): v128 {
  const one = constant(NUMBERS, ONE)
  const exponent = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, constant(NUMBERS, ROOT_HALF))), 52)
  const mantissa = i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), one)
  const k = sub(v128.or(exponent, constant(NUMBERS, TWO_TO_52)), constant(NUMBERS, TWO_TO_52_AND_BIAS))
  const s = div(sub(mantissa, one), add(mantissa, one))
  const y = mul(s, s)
  const y2 = mul(y, y)
  const y4 = mul(y2, y2)
  const series = addProduct(septic(LOG_SERIES, 0, y, y2, y4), cubic(LOG_SERIES, 8, y, y2), mul(y4, y4))
  const low = addProduct(addProduct(sub(x, x), k, constant(NUMBERS, LN2_LOW)), s, series)
  return addProduct(low, k, constant(NUMBERS, LN2_HIGH))
}

/**
 * (x + 5) exp(x^2 / 2) Phi(-x) as a polynomial in (x - 5) / (x + 5), interpolated at 20 Chebyshev points for x from
 * 0 to 39. Its relative error is below 2e-15, so the far tail keeps its digits.
 */
const TAIL_SERIES = memory.data<f64>([
  0.7691930497500633, -0.665382502890051, 0.49530561596988265, -0.31353315667186776, 0.16502036617409105,
  -0.06911863868987718, 0.020795066745481636, -0.0029933769900937937, -0.0007978690251832338,
  0.0005449006565543404, -5.937694704824562e-5, -4.976956498793654e-5, 1.6682346868327044e-5,
  3.998011209426297e-6, -2.7650052750077355e-6, -3.617233546363933e-7, 4.1864825573240814e-7,
  6.100501202727516e-8, -4.868643968711721e-8, -1.317184693038586e-8,
])

export function gaussianPair(x: v128): v128 {
  return expPair(mul(mul(x, x), constant(NUMBERS, MINUS_HALF)))
}

/**
 * Phi(x), given exp(-x^2 / 2). The two are computed apart because two short loops over a row run faster than one long
 * one.
 */
export function cdfFromGaussian(x: v128, gaussian: v128): v128 {
  const size = f64x2.pmin(f64x2.abs(x), constant(NUMBERS, TAIL_END))
  const inverse = div(constant(NUMBERS, ONE), add(size, constant(NUMBERS, TAIL_CENTRE)))
  const u = mul(sub(size, constant(NUMBERS, TAIL_CENTRE)), inverse)
  const u2 = mul(u, u)
  const u4 = mul(u2, u2)
  const u8 = mul(u4, u4)
  const upper = addProduct(septic(TAIL_SERIES, 8, u, u2, u4), cubic(TAIL_SERIES, 16, u, u2), u8)
  const tail = mul(mul(gaussian, inverse), addProduct(septic(TAIL_SERIES, 0, u, u2, u4), upper, u8))
  return v128.bitselect(sub(constant(NUMBERS, ONE), tail), tail, f64x2.gt(x, constant(NUMBERS, ZERO)))
}

export function exp(out: usize, x: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, expPair(get(x + i)))
}

export function log(out: usize, x: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, logPair(get(x + i)))
}

export function normalPdf(out: usize, x: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) {
    put(out + i, mul(gaussianPair(get(x + i)), constant(NUMBERS, DENSITY_AT_ZERO)))
  }
}

const TILE: usize = 2048
const GAUSSIANS = memory.data(2048, 16)

export function normalCdf(out: usize, x: usize, count: i32): void {
  for (let start: usize = 0; start < bytes(count); start += TILE) {
    const size = min(TILE, bytes(count) - start)
    for (let i: usize = 0; i < size; i += PAIR) put(GAUSSIANS + i, gaussianPair(get(x + start + i)))
    for (let i: usize = 0; i < size; i += PAIR)
      put(out + start + i, cdfFromGaussian(get(x + start + i), get(GAUSSIANS + i)))
  }
}

export function sin(angle: f64): f64 {
  return Math.sin(angle)
}

export function cos(angle: f64): f64 {
  return Math.cos(angle)
}
