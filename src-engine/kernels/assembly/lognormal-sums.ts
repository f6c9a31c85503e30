// Sums over the terms g_i E_i exp(a_i x - a_i^2 / 2), where each path has its own E_i and its own x.
import { accumulate, addProduct, splat, bytes, get, mul, PAIR, put, sub } from './lanes'
import { gaussianPair, cdfFromGaussian, expPair } from './special'

/**
 * Fills four rows: the sum of the positive terms, its derivative in x, the absolute sum of the negative terms, and
 * its derivative.
 */
export function termSums(
  out: usize,
  factors: usize,
  means: usize,
  slopes: usize,
  x: usize,
  terms: i32,
  width: i32,
): void {
  const size = bytes(width)
  memory.fill(out, 0, 4 * size)
  for (let term: usize = 0; term < bytes(terms); term += 8, factors += size) {
    const mean = load<f64>(means + term)
    const slope = load<f64>(slopes + term)
    const target = mean < 0 ? out + 2 * size : out
    const level = splat(Math.log(abs(mean)) - 0.5 * slope * slope)
    for (let i: usize = 0; i < size; i += PAIR) {
      const value = mul(get(factors + i), expPair(addProduct(level, splat(slope), get(x + i))))
      accumulate(target + i, value)
      accumulate(target + size + i, mul(splat(slope), value))
    }
  }
}

const GAUSSIANS = memory.data(4096, 16)

/** The sum of g_i E_i Phi(side (a_i - x)): each term's integral over the normal density, above x or below it. */
export function termIntegrals(
  out: usize,
  factors: usize,
  means: usize,
  slopes: usize,
  x: usize,
  side: f64,
  terms: i32,
  width: i32,
): void {
  const size = bytes(width)
  memory.fill(out, 0, size)
  for (let term: usize = 0; term < bytes(terms); term += 8, factors += size) {
    const mean = v128.load64_splat(means + term)
    const slope = v128.load64_splat(slopes + term)
    for (let i: usize = 0; i < size; i += PAIR) put(GAUSSIANS + i, gaussianPair(sub(slope, get(x + i))))
    for (let i: usize = 0; i < size; i += PAIR) {
      const share = cdfFromGaussian(mul(splat(side), sub(slope, get(x + i))), get(GAUSSIANS + i))
      accumulate(out + i, mul(mul(mean, get(factors + i)), share))
    }
  }
}
