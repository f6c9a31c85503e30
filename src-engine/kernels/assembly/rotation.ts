// Stewart's Haar rotation: the product of one Householder reflection of each length, from Gaussian vectors, times
// the signs that make the QR factor unique. Eight columns at a time pass through every reflection while in cache.
import { addProduct, splat, bytes, mul, sub } from './lanes'
import { putEight } from './matrix'
import { normals } from './random'

const TILE_ROW: usize = 64

/** Row k of `reflectors` gets the Householder vector v of I - v v', with |v|^2 = 2 and zeros before index k. */
function drawReflector(reflectors: usize, signs: usize, k: i32, size: i32): void {
  const start = reflectors + bytes(k * size + k)
  const end = start + bytes(size - k)
  normals(start, size - k)
  let squares = 0.0
  for (let at = start; at < end; at += 8) squares += load<f64>(at) * load<f64>(at)
  const head = load<f64>(start)
  const length = copysign(Math.sqrt(squares), head)
  store<f64>(start, head + length)
  const scale = 1 / Math.sqrt(squares + head * length)
  for (let at = start; at < end; at += 8) store<f64>(at, load<f64>(at) * scale)
  store<f64>(signs + bytes(k), -copysign(1.0, head))
}

/**
 * Applies reflections `last` down to 0 to a tile of eight columns. One sweep over the rows both applies a reflection
 * and takes the next one's inner products, so each row is loaded once for each reflection.
 */
function reflectTile(tile: usize, reflectors: usize, last: i32, size: i32): void {
  let a = splat(0)
  let b = a
  let c = a
  let d = a
  for (let k = last; k >= -1; k--) {
    const applied = reflectors + bytes(min(k + 1, last) * size)
    const measured = reflectors + bytes(max(k, 0) * size)
    let e = splat(0)
    let f = e
    let g = e
    let h = e
    for (let i = bytes(max(k, 0)), row = tile + i * 8; i < bytes(size); i += 8, row += TILE_ROW) {
      const v = v128.load64_splat(applied + i)
      const next = v128.load64_splat(measured + i)
      let x = sub(v128.load(row), mul(v, a))
      v128.store(row, x)
      e = addProduct(e, next, x)
      x = sub(v128.load(row, 16), mul(v, b))
      v128.store(row, x, 16)
      f = addProduct(f, next, x)
      x = sub(v128.load(row, 32), mul(v, c))
      v128.store(row, x, 32)
      g = addProduct(g, next, x)
      x = sub(v128.load(row, 48), mul(v, d))
      v128.store(row, x, 48)
      h = addProduct(h, next, x)
    }
    a = e
    b = f
    c = g
    d = h
  }
}

/**
 * Draws a rotation from the current stream into `out`, which has `size` rows of `stride` values. `scratch` holds
 * size * (size + 9) values, and must be zero when first used.
 */
export function haarRotation(out: usize, scratch: usize, size: i32, stride: i32): void {
  const tile = scratch
  const signs = tile + bytes(size * 8)
  const reflectors = signs + bytes(size)
  for (let k = 0; k < size; k++) drawReflector(reflectors, signs, k, size)
  for (let first = 0; first < size; first += 8) {
    const last = min(first + 7, size - 1)
    memory.fill(tile, 0, bytes(size * 8))
    for (let j = first; j <= last; j++)
      store<f64>(tile + bytes(j * 8) + bytes(j - first), load<f64>(signs + bytes(j)))
    reflectTile(tile, reflectors, last, size)
    for (let i = 0, row = tile; i < size; i++, row += TILE_ROW) {
      const target = out + bytes(i * stride + first)
      putEight(target, v128.load(row), v128.load(row, 16), v128.load(row, 32), v128.load(row, 48))
    }
  }
}

/** Writes `count` paths: each column of the rotation twice, scaled by two signed radii. */
export function scaledColumnPairs(
  out: usize,
  width: i32,
  rotation: usize,
  stride: i32,
  size: i32,
  radii: usize,
  count: i32,
): void {
  for (let i = 0; i < size; i++, out += bytes(width), rotation += bytes(stride)) {
    for (let at: usize = 0; at < bytes(count); at += 16) {
      v128.store(out + at, mul(v128.load64_splat(rotation + (at >> 1)), v128.load(radii + at)))
    }
  }
}
