import { listOf } from '../base/collections'
import { affine, innerProduct, total } from '../kernels/vectors'
import type { Block } from '../kernels/workspace'

/** A summary of observations of several columns. Centred sums lose no digits when the spread is small. */
export interface Moments {
  count: number
  means: number[]
  /** Sums of products of deviations from the means: the lower triangle, by rows. */
  products: number[]
}

export function noMoments(columns: number): Moments {
  return {
    count: 0,
    means: listOf(columns, () => 0),
    products: listOf((columns * (columns + 1)) / 2, () => 0),
  }
}

/** The means of some paths, as one observation. */
export function asOneObservation({ means, products }: Moments): Moments {
  return { count: 1, means, products: products.map(() => 0) }
}

/** Chan, Golub and LeVeque's pairwise update. Neither argument is changed. */
export function merged(first: Moments, second: Moments): Moments {
  if (first.count === 0) return second
  if (second.count === 0) return first
  const count = first.count + second.count
  const weight = (first.count * second.count) / count
  const gaps = first.means.map((mean, i) => second.means[i] - mean)
  const products: number[] = []
  for (let i = 0, at = 0; i < gaps.length; i++) {
    for (let j = 0; j <= i; j++, at++)
      products.push(first.products[at] + second.products[at] + weight * gaps[i] * gaps[j])
  }
  return { count, means: first.means.map((mean, i) => mean + (gaps[i] * second.count) / count), products }
}

/** Summarises the first `count` paths of a block, which it overwrites. */
export function computeMoments(block: Block, count: number): Moments {
  const means: number[] = []
  const products: number[] = []
  for (let i = 0; i < block.height; i++) {
    const row = block.row(i)
    if (count < block.width) row.fill(0, count)
    means.push(total(row) / count)
    affine(row, 1, row, -means[i])
    if (count < block.width) row.fill(0, count)
    for (let j = 0; j <= i; j++) products.push(innerProduct(row, block.row(j)))
  }
  return { count, means, products }
}
