// A weak second-order step of x = ln(S / F) under local volatility: x gains b z + q z^2 + c, for a standard normal z.
// b and q are interpolated in a table of pairs (b, q), even in u = x / (|x| + scale), which covers every x.
import { accumulate, add, addProduct, bytes, constant, div, get, mul, PAIR, put, splat, sub } from './lanes'
import { logPair } from './special'

const NUMBERS = memory.data<f64>([0.5, 1])
const HALF = 0
const ONE = 1

function interpolate(table: usize, position: f64, cells: i32): v128 {
  // The saturating conversion takes a NaN to zero, so the address is always in the table.
  const cell = min(max(position as i32, 0), cells - 1)
  const low = get(table + (cell as usize) * PAIR)
  return addProduct(
    low,
    splat(position - (cell as f64)),
    sub(get(table + (cell as usize) * PAIR + PAIR), low),
  )
}

/** Each path's b and q, from a table of `cells` + 1 pairs. */
export function localVolCoefficients(
  b: usize,
  q: usize,
  x: usize,
  table: usize,
  cells: i32,
  scale: f64,
  width: i32,
): void {
  const middle = splat((cells as f64) / 2)
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const level = get(x + i)
    const position = addProduct(middle, middle, div(level, add(f64x2.abs(level), splat(scale))))
    const first = interpolate(table, f64x2.extract_lane(position, 0), cells)
    const second = interpolate(table, f64x2.extract_lane(position, 1), cells)
    put(b + i, v128.shuffle<f64>(first, second, 0, 2))
    put(q + i, v128.shuffle<f64>(first, second, 1, 3))
  }
}

/** c = ln(1 - 2q) / 2 - b^2 / (2 (1 - 2q)) makes exp(x) a martingale exactly. It needs q < 1 / 2. */
export function localVolStep(x: usize, b: usize, q: usize, shock: usize, width: i32): void {
  for (let i: usize = 0; i < bytes(width); i += PAIR) {
    const z = get(shock + i)
    const linear = get(b + i)
    const quadratic = get(q + i)
    const precision = sub(constant(NUMBERS, ONE), add(quadratic, quadratic))
    const drift = mul(constant(NUMBERS, HALF), sub(logPair(precision), div(mul(linear, linear), precision)))
    accumulate(x + i, addProduct(drift, z, addProduct(linear, quadratic, z)))
  }
}
