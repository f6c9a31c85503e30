// Matrices are row-major. A block's row holds one quantity on every path.
import { accumulate, addProduct, splat, bytes, get, mul, PAIR, put } from './lanes'

/** Eight paths of one output row, held in registers over the whole inner sum. */
function singleRow(out: usize, weights: usize, input: usize, terms: i32, stride: usize): void {
  let a = splat(0)
  let b = a
  let c = a
  let d = a
  for (let k: usize = 0; k < bytes(terms); k += 8, input += stride) {
    const weight = v128.load64_splat(weights + k)
    a = addProduct(a, weight, v128.load(input))
    b = addProduct(b, weight, v128.load(input, 16))
    c = addProduct(c, weight, v128.load(input, 32))
    d = addProduct(d, weight, v128.load(input, 48))
  }
  putEight(out, a, b, c, d)
}

/** The same for two output rows, which then share each load of the input. */
function doubleRow(out: usize, upper: usize, lower: usize, input: usize, terms: i32, stride: usize): void {
  let a = splat(0)
  let b = a
  let c = a
  let d = a
  let e = a
  let f = a
  let g = a
  let h = a
  for (let k: usize = 0; k < bytes(terms); k += 8, input += stride) {
    const first = v128.load64_splat(upper + k)
    const second = v128.load64_splat(lower + k)
    let x = v128.load(input)
    a = addProduct(a, first, x)
    e = addProduct(e, second, x)
    x = v128.load(input, 16)
    b = addProduct(b, first, x)
    f = addProduct(f, second, x)
    x = v128.load(input, 32)
    c = addProduct(c, first, x)
    g = addProduct(g, second, x)
    x = v128.load(input, 48)
    d = addProduct(d, first, x)
    h = addProduct(h, second, x)
  }
  putEight(out, a, b, c, d)
  putEight(out + stride, e, f, g, h)
}

export function putEight(out: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, a)
  v128.store(out, b, 16)
  v128.store(out, c, 32)
  v128.store(out, d, 48)
}

/** out (rows x width) = weights (rows x inner) times input (inner x width). `lower` skips a zero upper triangle. */
export function matrixProduct(
  out: usize,
  weights: usize,
  input: usize,
  rows: i32,
  inner: i32,
  width: i32,
  lower: bool,
): void {
  const stride = bytes(width)
  for (let path: usize = 0; path < stride; path += 64) {
    for (let row = 0; row < rows; row += 2) {
      const target = out + bytes(row * width) + path
      const upper = weights + bytes(row * inner)
      const terms = lower ? min(row + 2, inner) : inner
      if (row + 1 < rows) doubleRow(target, upper, upper + bytes(inner), input + path, terms, stride)
      else singleRow(target, upper, input + path, terms, stride)
    }
  }
}

// Each path may have a symmetric matrix of its own. Its lower triangle is packed by rows: (0,0), (1,0), (1,1) ...

/** Adds scale * pattern_ij * x_i * x_j to each path's matrix. `pattern` is one size x size matrix. */
export function addOuterProduct(
  packed: usize,
  scale: f64,
  pattern: usize,
  x: usize,
  size: i32,
  width: i32,
): void {
  const stride = bytes(width)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++, packed += stride) {
      const weight = splat(scale * load<f64>(pattern + bytes(i * size + j)))
      const left = x + bytes(i * width)
      const right = x + bytes(j * width)
      for (let p: usize = 0; p < stride; p += PAIR)
        accumulate(packed + p, mul(mul(weight, get(left + p)), get(right + p)))
    }
  }
}

/** Each path's matrix times that path's vector. */
export function applyPacked(out: usize, packed: usize, x: usize, size: i32, width: i32): void {
  const stride = bytes(width)
  for (let i = 0; i < size; i++) {
    const row = bytes(i * width)
    for (let p: usize = 0; p < stride; p += PAIR) {
      let sum = mul(get(packed + row + p), get(x + row + p))
      for (let column = p; column < row; column += stride) {
        const entry = get(packed + column)
        sum = addProduct(sum, entry, get(x + column))
        accumulate(out + column, mul(entry, get(x + row + p)))
      }
      put(out + row + p, sum)
    }
    packed += row + stride
  }
}
