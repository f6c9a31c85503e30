import { add, addProduct, splat, bytes, get, mul, PAIR, put, sub } from './lanes'

/**
 * Brownian bridge construction, on increments. `plan` lists the bisections in order, each as the two rows that it
 * writes and two weights. The first row holds the standardised increment over an interval; the next row of `normals`
 * splits it in two.
 */
export function bridge(out: usize, normals: usize, plan: usize, steps: i32, count: i32): void {
  const size = bytes(count)
  memory.copy(out, normals, size)
  for (let split = 1; split < steps; split++, plan += 32) {
    const early = out + (load<f64>(plan) as usize) * size
    const late = out + (load<f64>(plan, 8) as usize) * size
    const cosine = v128.load64_splat(plan, 16)
    const sine = v128.load64_splat(plan, 24)
    const fresh = normals + bytes(split * count)
    for (let i: usize = 0; i < size; i += PAIR) {
      const whole = get(early + i)
      const z = get(fresh + i)
      put(early + i, add(mul(cosine, whole), mul(sine, z)))
      put(late + i, sub(mul(sine, whole), mul(cosine, z)))
    }
  }
}

/** Row r of `out` becomes base_r + scale_r * x, plus row r of `rows`. `out` may be `rows`. */
export function addToRows(
  out: usize,
  rows: usize,
  base: usize,
  scale: usize,
  x: usize,
  count: i32,
  width: i32,
): void {
  const size = bytes(width)
  for (let r: usize = 0; r < bytes(count); r += 8, out += size, rows += size) {
    const level = v128.load64_splat(base + r)
    const slope = v128.load64_splat(scale + r)
    for (let i: usize = 0; i < size; i += PAIR)
      put(out + i, addProduct(add(get(rows + i), level), slope, get(x + i)))
  }
}

/**
 * Brownian motion with drift at its observation dates: correlated unit increments in, levels out. `scales`
 * and `drifts` have one entry a row, and the first date's drifts include the starting levels.
 */
export function walk(
  out: usize,
  shocks: usize,
  scales: usize,
  drifts: usize,
  dates: i32,
  factors: i32,
  width: i32,
): void {
  const size = bytes(width)
  const back = bytes(factors * width)
  for (let row = 0; row < dates * factors; row++, out += size, shocks += size) {
    const scale = splat(load<f64>(scales + bytes(row)))
    const drift = splat(load<f64>(drifts + bytes(row)))
    if (row < factors) {
      for (let i: usize = 0; i < size; i += PAIR) put(out + i, addProduct(drift, scale, get(shocks + i)))
    } else {
      for (let i: usize = 0; i < size; i += PAIR) {
        put(out + i, add(get(out + i - back), addProduct(drift, scale, get(shocks + i))))
      }
    }
  }
}
