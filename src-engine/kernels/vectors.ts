// Typed wrappers of the general kernels. Each runs over the length of its output, which may alias an input.
import { kernels } from './instance'
import type { Block, Vector } from './workspace'

export function fill(out: Vector, value: number): void {
  kernels.fill(out.address, value, out.length)
}

/** out = a x + b */
export function affine(out: Vector, a: number, x: Vector, b = 0): void {
  kernels.affine(out.address, a, x.address, b, out.length)
}

export function copy(out: Vector, x: Vector): void {
  affine(out, 1, x)
}

/** out = a x + b y + c */
export function combine(out: Vector, a: number, x: Vector, b: number, y: Vector, c = 0): void {
  kernels.combine(out.address, a, x.address, b, y.address, c, out.length)
}

/** out += a x */
export function addScaled(out: Vector, a: number, x: Vector): void {
  combine(out, 1, out, a, x)
}

/** out += a x y */
export function addProduct(out: Vector, a: number, x: Vector, y: Vector): void {
  kernels.addScaledProduct(out.address, a, x.address, y.address, out.length)
}

export function multiply(out: Vector, x: Vector, y: Vector): void {
  kernels.multiply(out.address, x.address, y.address, out.length)
}

export function divide(out: Vector, x: Vector, y: Vector): void {
  kernels.divide(out.address, x.address, y.address, out.length)
}

export function clamp(out: Vector, x: Vector, lowest: number, highest = Infinity): void {
  kernels.clamp(out.address, x.address, lowest, highest, out.length)
}

/** out = max(out, a x + b) */
export function maxWithAffine(out: Vector, a: number, x: Vector, b: number): void {
  kernels.maxWithAffine(out.address, a, x.address, b, out.length)
}

export function squareRoot(out: Vector, x: Vector): void {
  kernels.squareRoot(out.address, x.address, out.length)
}

export function exp(out: Vector, x: Vector): void {
  kernels.exp(out.address, x.address, out.length)
}

export function log(out: Vector, x: Vector): void {
  kernels.log(out.address, x.address, out.length)
}

export function cdf(out: Vector, x: Vector): void {
  kernels.normalCdf(out.address, x.address, out.length)
}

export function pdf(out: Vector, x: Vector): void {
  kernels.normalPdf(out.address, x.address, out.length)
}

export function total(x: Vector): number {
  return kernels.total(x.address, x.length)
}

export function innerProduct(x: Vector, y: Vector): number {
  return kernels.dot(x.address, y.address, x.length)
}

/** Whether |x| < limit for every value. False if any is NaN. */
export function allBelow(x: Vector, limit: number): boolean {
  return kernels.allBelow(x.address, limit, x.length) !== 0
}

/**
 * The matrix product out = weights x input, where `input` has a row for each column of `weights`. `out` must not
 * overlap `input`.
 */
export function product(out: Vector, weights: Block, input: Vector, shape: 'full' | 'lower' = 'full'): void {
  const { height, width: inner } = weights
  const lower = shape === 'lower' ? 1 : 0
  kernels.matrixProduct(
    out.address,
    weights.values.address,
    input.address,
    height,
    inner,
    out.length / height,
    lower,
  )
}

/** Row r of `out` = row r of `rows` + levels[r] + slopes[r] x */
export function addToRows(out: Block, rows: Block, levels: Vector, slopes: Vector, x: Vector): void {
  const { height, width } = out
  kernels.addToRows(
    out.values.address,
    rows.values.address,
    levels.address,
    slopes.address,
    x.address,
    height,
    width,
  )
}

/** Each path's symmetric matrix gains scale * pattern_ij * x_i * x_j. `packed` holds the lower triangle by rows. */
export function addOuterProduct(packed: Block, scale: number, pattern: Block, x: Block): void {
  kernels.addOuterProduct(
    packed.values.address,
    scale,
    pattern.values.address,
    x.values.address,
    x.height,
    x.width,
  )
}

/** Each path's symmetric matrix times that path's vector. */
export function applyPacked(out: Block, packed: Block, x: Block): void {
  kernels.applyPacked(out.values.address, packed.values.address, x.values.address, x.height, x.width)
}

/** The row of a packed symmetric matrix that holds the entry (i, j), for j up to i. */
export function packedRow(i: number, j: number): number {
  return (i * (i + 1)) / 2 + j
}
