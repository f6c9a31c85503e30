// Inverse normal CDFs, in place. The central formula runs on every value; the few tail values are gathered, computed
// separately and scattered back, so that neither loop branches.
import { addProduct, splat, bytes, constant, cubic, div, get, mul, PAIR, put, septic, sub } from './lanes'
import { logPair } from './special'

const TILE: usize = 4096
const TAILS = memory.data(4096 + 16, 16)
const PLACES = memory.data(4096 + 16, 16)
const NUMBERS = memory.data<f64>([0.5, 1, 0.180625, 1.6, 5])
const HALF = 0
const ONE = 1
const CENTRAL_EDGE_SQUARED = 2
const NEAR_SHIFT = 3
const FAR_SHIFT = 4

// Wichura's AS 241 (PPND16): eight coefficients of the numerator, then eight of the denominator, in each range.
const WICHURA_CENTRAL = memory.data<f64>([
  3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946, 45921.95393154987,
  67265.7709270087, 33430.57558358813, 2509.0809287301227, 1, 42.31333070160091, 687.1870074920579,
  5394.196021424751, 21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854,
])
const WICHURA_NEAR = memory.data<f64>([
  1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045, 1.2704582524523684,
  0.2417807251774506, 0.022723844989269184, 0.0007745450142783414, 1, 2.053191626637759, 1.6763848301838038,
  0.6897673349851, 0.14810397642748008, 0.015198666563616457, 0.0005475938084995345, 1.0507500716444169e-9,
])
const WICHURA_FAR = memory.data<f64>([
  6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487, 0.026532189526576124,
  0.0012426609473880784, 2.7115555687434876e-5, 2.0103343992922881e-7, 1, 0.599832206555888,
  0.1369298809227358, 0.014875361290850615, 0.0007868691311456133, 1.8463183175100548e-5,
  1.421511758316446e-7, 2.0442631033899397e-15,
])

// Beasley and Springer's central fraction, and Moro's series in ln(-ln p) for the tails.
const MORO_CENTRAL = memory.data<f64>([
  2.50662823884, -18.61500062529, 41.39119773534, -25.44106049637, -8.4735109309, 23.08336743743,
  -21.06224101826, 3.13082909833,
])
const MORO_TAIL = memory.data<f64>([
  0.3374754822726147, 0.9761690190917186, 0.1607979714918209, 0.0276438810333863, 0.0038405729373609,
  0.0003951896511919, 0.0000321767881768, 0.0000002888167364, 0.0000003960315187,
])

function rational(table: usize, x: v128): v128 {
  const x2 = mul(x, x)
  const x4 = mul(x2, x2)
  return div(septic(table, 0, x, x2, x4), septic(table, 8, x, x2, x4))
}

/** Copies out the uniforms further than `edge` from one half, and returns how many bytes they fill. */
function gatherTails(start: usize, end: usize, edge: f64): usize {
  let size: usize = 0
  for (let at = start; at < end; at += 8) {
    const u = load<f64>(at)
    store<f64>(TAILS + size, u)
    store<usize>(PLACES + size, at)
    size += ((abs(u - 0.5) > edge) as usize) << 3
  }
  store<f64>(TAILS + size, 0.05)
  return size
}

function scatterTails(size: usize): void {
  for (let i: usize = 0; i < size; i += 8) store<f64>(load<usize>(PLACES + i), load<f64>(TAILS + i))
}

/** Minus the logarithm of the smaller tail's probability. */
function tailExponent(u: v128): v128 {
  return f64x2.neg(logPair(f64x2.pmin(u, sub(constant(NUMBERS, ONE), u))))
}

function onSideOf(u: v128, size: v128): v128 {
  return v128.bitselect(f64x2.neg(size), size, f64x2.lt(u, constant(NUMBERS, HALF)))
}

const EXPONENTS = memory.data(4096 + 16, 16)

export function wichura(values: usize, count: i32): void {
  const end = values + bytes(count)
  for (let start = values; start < end; start += TILE) {
    const stop = min(start + TILE, end)
    const size = gatherTails(start, stop, 0.425)
    for (let at = start; at < stop; at += PAIR) {
      const q = sub(get(at), constant(NUMBERS, HALF))
      put(at, mul(q, rational(WICHURA_CENTRAL, sub(constant(NUMBERS, CENTRAL_EDGE_SQUARED), mul(q, q)))))
    }
    for (let i: usize = 0; i < size; i += PAIR) put(EXPONENTS + i, f64x2.sqrt(tailExponent(get(TAILS + i))))
    for (let i: usize = 0; i < size; i += PAIR) {
      const r = get(EXPONENTS + i)
      let x = rational(WICHURA_NEAR, sub(r, constant(NUMBERS, NEAR_SHIFT)))
      const far = f64x2.gt(r, constant(NUMBERS, FAR_SHIFT))
      if (v128.any_true(far)) x = v128.bitselect(rational(WICHURA_FAR, sub(r, splat(5))), x, far)
      put(TAILS + i, onSideOf(get(TAILS + i), x))
    }
    scatterTails(size)
  }
}

export function moro(values: usize, count: i32): void {
  const end = values + bytes(count)
  for (let start = values; start < end; start += TILE) {
    const stop = min(start + TILE, end)
    const size = gatherTails(start, stop, 0.42)
    for (let at = start; at < stop; at += PAIR) {
      const q = sub(get(at), constant(NUMBERS, HALF))
      const y = mul(q, q)
      const y2 = mul(y, y)
      const denominator = addProduct(constant(NUMBERS, ONE), y, cubic(MORO_CENTRAL, 4, y, y2))
      put(at, div(mul(q, cubic(MORO_CENTRAL, 0, y, y2)), denominator))
    }
    for (let i: usize = 0; i < size; i += PAIR) {
      const r = logPair(tailExponent(get(TAILS + i)))
      const r2 = mul(r, r)
      const x = addProduct(constant(MORO_TAIL, 0), r, septic(MORO_TAIL, 1, r, r2, mul(r2, r2)))
      put(TAILS + i, onSideOf(get(TAILS + i), x))
    }
    scatterTails(size)
  }
}
