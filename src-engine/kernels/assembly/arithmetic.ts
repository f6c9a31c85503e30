// Element-wise arithmetic. An output may alias an input.
import { accumulate, add, addProduct, splat, bytes, div, get, mul, PAIR, put, sumLanes } from './lanes'

export function fill(out: usize, value: f64, count: i32): void {
  const pair = splat(value)
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, pair)
}

/** a x + b */
export function affine(out: usize, a: f64, x: usize, b: f64, count: i32): void {
  const slope = splat(a)
  const level = splat(b)
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, addProduct(level, slope, get(x + i)))
}

/** a x + b y + c */
export function combine(out: usize, a: f64, x: usize, b: f64, y: usize, c: f64, count: i32): void {
  const first = splat(a)
  const second = splat(b)
  const level = splat(c)
  for (let i: usize = 0; i < bytes(count); i += PAIR) {
    put(out + i, addProduct(addProduct(level, first, get(x + i)), second, get(y + i)))
  }
}

export function multiply(out: usize, x: usize, y: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, mul(get(x + i), get(y + i)))
}

export function divide(out: usize, x: usize, y: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, div(get(x + i), get(y + i)))
}

/** out + a x y */
export function addScaledProduct(out: usize, a: f64, x: usize, y: usize, count: i32): void {
  const scale = splat(a)
  for (let i: usize = 0; i < bytes(count); i += PAIR)
    accumulate(out + i, mul(mul(scale, get(x + i)), get(y + i)))
}

export function squareRoot(out: usize, x: usize, count: i32): void {
  for (let i: usize = 0; i < bytes(count); i += PAIR) put(out + i, f64x2.sqrt(get(x + i)))
}

/** Clamps x to [lowest, highest]. NaN propagates. */
export function clamp(out: usize, x: usize, lowest: f64, highest: f64, count: i32): void {
  const low = splat(lowest)
  const high = splat(highest)
  for (let i: usize = 0; i < bytes(count); i += PAIR)
    put(out + i, f64x2.pmin(f64x2.pmax(get(x + i), low), high))
}

/** out = max(out, a x + b) */
export function maxWithAffine(out: usize, a: f64, x: usize, b: f64, count: i32): void {
  const slope = splat(a)
  const level = splat(b)
  for (let i: usize = 0; i < bytes(count); i += PAIR) {
    put(out + i, f64x2.pmax(addProduct(level, slope, get(x + i)), get(out + i)))
  }
}

export function total(x: usize, count: i32): f64 {
  let even = splat(0)
  let odd = splat(0)
  for (let i: usize = 0; i < bytes(count); i += 2 * PAIR) {
    even = add(even, get(x + i))
    odd = add(odd, get(x + i + PAIR))
  }
  return sumLanes(add(even, odd))
}

export function dot(x: usize, y: usize, count: i32): f64 {
  let even = splat(0)
  let odd = splat(0)
  for (let i: usize = 0; i < bytes(count); i += 2 * PAIR) {
    even = addProduct(even, get(x + i), get(y + i))
    odd = addProduct(odd, get(x + i + PAIR), get(y + i + PAIR))
  }
  return sumLanes(add(even, odd))
}

/** Whether |x| < limit for every value. False if any is NaN. */
export function allBelow(x: usize, limit: f64, count: i32): bool {
  const bound = splat(limit)
  let within = i64x2.splat(-1)
  for (let i: usize = 0; i < bytes(count); i += PAIR)
    within = v128.and(within, f64x2.lt(f64x2.abs(get(x + i)), bound))
  return i64x2.all_true(within)
}
