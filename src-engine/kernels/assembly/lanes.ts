// SIMD helpers on pairs of doubles. Every kernel takes byte addresses, and counts that are multiples of eight.

export const PAIR: usize = 16

export function bytes(count: i32): usize {
  return (count as usize) << 3
}

export function get(address: usize): v128 {
  return v128.load(address)
}

export function put(address: usize, value: v128): void {
  v128.store(address, value)
}

export function splat(value: f64): v128 {
  return f64x2.splat(value)
}

/** A constant in both lanes. V8 rebuilds an inline vector constant on every pass of a loop; a load is faster. */
export function constant(table: usize, index: i32): v128 {
  return v128.load64_splat(table + bytes(index))
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b)
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b)
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b)
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b)
}

/** a + b c, rounded twice: a fused operation would give other digits on other processors. */
export function addProduct(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c))
}

/** Adds to the pair at an address. */
export function accumulate(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value))
}

export function sumLanes(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1)
}

/** The cubic whose coefficients start at `first`, by Estrin's scheme, which keeps the dependency chain short. */
export function cubic(table: usize, first: i32, x: v128, x2: v128): v128 {
  const low = addProduct(constant(table, first), constant(table, first + 1), x)
  const high = addProduct(constant(table, first + 2), constant(table, first + 3), x)
  return addProduct(low, high, x2)
}

/** The polynomial of degree seven whose coefficients start at `first`. */
export function septic(table: usize, first: i32, x: v128, x2: v128, x4: v128): v128 {
  return addProduct(cubic(table, first, x, x2), cubic(table, first + 4, x, x2), x4)
}
