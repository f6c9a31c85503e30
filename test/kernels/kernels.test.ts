import { describe, expect, it } from 'vitest'
import { listOf } from '../../src-engine/base/collections'
import { kernels } from '../../src-engine/kernels/instance'
import * as vectors from '../../src-engine/kernels/vectors'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { matrixOf } from '../../src-engine/numerics/matrix'
import { normalCdf, normalPdf } from '../../src-engine/numerics/normal'
import { plainNormals } from '../pricing/desk'

const spread = (from, to, count = 4096) => listOf(count, (i) => from + ((to - from) * i) / (count - 1))
const padded = (values) => [...values, ...listOf(8 - values.length, () => 1)]

function mapped(kernel, inputs) {
  return inWorkspace(8, (workspace) => {
    const values = workspace.vectorOf(inputs)
    kernel(values, values)
    return [...values]
  })
}

const worstRelativeError = (kernel, exact, inputs) =>
  Math.max(...mapped(kernel, inputs).map((value, i) => Math.abs(value / exact(inputs[i]) - 1)))

/** By bisection in the nearer tail, which keeps its digits. */
function quantile(u) {
  if (u > 0.5) return -quantile(1 - u)
  let [low, high] = [-10, 0]
  for (let pass = 0; pass < 70; pass++) {
    const middle = (low + high) / 2
    if (normalCdf(middle) < u) low = middle
    else high = middle
  }
  return low
}

describe('special functions', () => {
  it('exp is within two units in the last place over its whole range', () => {
    expect(worstRelativeError(vectors.exp, Math.exp, [...spread(-708, 709), ...spread(-2, 2)])).toBeLessThan(
      4.5e-16,
    )
  })

  it('exp overflows to infinity, underflows to zero and passes NaN on', () => {
    const inputs = [710, 1e300, Infinity, -710, -1e300, -Infinity, NaN, 0]
    expect(mapped(vectors.exp, inputs)).toEqual([Infinity, Infinity, Infinity, 0, 0, 0, NaN, 1])
  })

  it('log is accurate near one and far from it, and passes NaN on', () => {
    const inputs = [...spread(-700, 700).map(Math.exp), ...spread(0.5, 1.6)]
    expect(worstRelativeError(vectors.log, Math.log, inputs)).toBeLessThan(7e-16)
    expect(mapped(vectors.log, padded([NaN]))[0]).toBeNaN()
  })

  it('the normal distribution function keeps its digits in the far tail', () => {
    expect(worstRelativeError(vectors.cdf, normalCdf, spread(-3, 9))).toBeLessThan(5e-15)
    // Rounding x alone moves the tail by x^2 units in the last place.
    expect(worstRelativeError(vectors.cdf, normalCdf, spread(-37, -3))).toBeLessThan(5e-13)
    expect(mapped(vectors.cdf, padded([-Infinity, Infinity, NaN])).slice(0, 3)).toEqual([0, 1, NaN])
    expect(worstRelativeError(vectors.pdf, normalPdf, spread(-30, 30))).toBeLessThan(1e-15)
  })

  const uniforms = [
    ...spread(1e-4, 1 - 1e-4),
    ...spread(-36, -2).map(Math.exp),
    ...spread(-36, -2).map((x) => 1 - Math.exp(x)),
  ]
  const inverse = (name) => (values) => kernels[name](values.address, values.length)

  it('Wichura’s inverse is exact to rounding', () => {
    const errors = mapped(inverse('wichura'), uniforms).map(
      (x, i) => Math.abs(x - quantile(uniforms[i])) / Math.max(1, Math.abs(x)),
    )
    expect(Math.max(...errors)).toBeLessThan(2e-15)
  })

  it('Moro’s inverse is good to 3e-9 out to seven deviations', () => {
    const inputs = uniforms.map((u) => Math.min(Math.max(u, 1.3e-12), 1 - 1.3e-12))
    const errors = mapped(inverse('moro'), inputs).map((value, i) => Math.abs(value - quantile(inputs[i])))
    expect(Math.max(...errors)).toBeLessThan(3.1e-9)
    expect(Math.max(...errors)).toBeGreaterThan(1e-9)
  })
})

describe('random numbers', () => {
  const draw = (kernel, count, unit = 0, seed = 1) =>
    inWorkspace(8, (workspace) => {
      const values = workspace.vector(count)
      kernels.startStream(seed, 0, unit, 0)
      kernels[kernel](values.address, count)
      return Float64Array.from(values)
    })

  /** Pearson's statistic, in standard deviations from its mean, over cells with these upper edges in probability. */
  function misfit(probabilities, edges) {
    const counts = edges.map(() => 0)
    for (const p of probabilities) counts[edges.findIndex((edge) => p <= edge)]++
    const expected = edges.map((edge, i) => (edge - (edges[i - 1] ?? 0)) * probabilities.length)
    const statistic = counts.reduce((total, count, i) => total + (count - expected[i]) ** 2 / expected[i], 0)
    return (statistic - (edges.length - 1)) / Math.sqrt(2 * (edges.length - 1))
  }

  it('uniforms follow xoshiro256++ from a SplitMix64 start', () => {
    const word = (x) => BigInt.asUintN(64, x)
    const rotate = (x, bits) => word((x << bits) | (x >> (64n - bits)))
    const hash = (key, index) => {
      let z = word(key + (index + 1n) * 0x9e3779b97f4a7c15n)
      z = word((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n)
      z = word((z ^ (z >> 27n)) * 0x94d049bb133111ebn)
      return z ^ (z >> 31n)
    }
    const key = [42n, 0n, 7n, 0n].reduce(hash, 0n)
    const s = [0n, 1n, 2n, 3n].map((i) => hash(key, i))
    const expected = listOf(16, () => {
      const result = word(rotate(word(s[0] + s[3]), 23n) + s[0])
      const t = word(s[1] << 17n)
      s[2] ^= s[0]
      s[3] ^= s[1]
      s[1] ^= s[2]
      s[0] ^= s[3]
      s[2] ^= t
      s[3] = rotate(s[3], 45n)
      return (Number(result >> 12n) + 0.5) / 2 ** 52
    })
    expect([...draw('uniforms', 16, 7, 42)]).toEqual(expected)
  })

  it('the ziggurat’s normals fit the distribution, in the body and beyond its last layer', () => {
    const tail = [-4.4, -4, -3.66, -3.3, -3, -2.6].map(normalCdf)
    const edges = [...tail, ...listOf(39, (i) => (i + 1) / 40), ...tail.map((p) => 1 - p).reverse(), 1]
    expect(Math.abs(misfit(draw('normals', 2 ** 21).map(normalCdf), edges))).toBeLessThan(3.5)
  })

  it('neighbouring streams and neighbouring draws are uncorrelated', () => {
    const count = 2 ** 16
    const first = draw('normals', count)
    for (const other of [
      draw('normals', count, 1),
      draw('normals', count, 0, 2),
      draw('normals', count + 8).subarray(1),
    ]) {
      expect(Math.abs(first.reduce((total, value, i) => total + value * other[i], 0))).toBeLessThan(
        4 * Math.sqrt(count),
      )
    }
  })

  it.each([1, 2, 7, 240])(
    'chi radii in %i dimensions have the chi-square’s mean and variance',
    (dimension) => {
      kernels.startStream(3, 0, 0, 0)
      const squares = listOf(100_000, () => kernels.chi(dimension) ** 2)
      const mean = squares.reduce((a, b) => a + b) / squares.length
      const variance = squares.reduce((total, x) => total + (x - mean) ** 2, 0) / squares.length
      expect(Math.abs(mean - dimension)).toBeLessThan(4 * Math.sqrt((2 * dimension) / squares.length))
      expect(variance / (2 * dimension)).toBeCloseTo(1, 1)
    },
  )
})

describe('matrix kernels', () => {
  const normal = plainNormals(5)

  it.each([
    [1, 1],
    [2, 3],
    [7, 7],
    [8, 5],
    [30, 30],
  ])('multiply a %i by %i matrix as three loops do', (rows, inner) => {
    for (const shape of ['full', 'lower']) {
      const weights = matrixOf(rows, inner, (i, j) => (shape === 'lower' && j > i ? 0 : normal()))
      const input = matrixOf(inner, 24, normal)
      const result = inWorkspace(24, (workspace) => {
        const out = workspace.block(rows)
        vectors.product(out.values, workspace.matrixOf(weights), workspace.vectorOf(input.flat()), shape)
        return [...out.values]
      })
      expect(result).toEqual(
        matrixOf(rows, 24, (i, path) =>
          weights[i].reduce((total, weight, k) => total + weight * input[k][path], 0),
        ).flat(),
      )
    }
  })

  it('build and apply a symmetric matrix for each path', () => {
    const pattern = [
      [1, 0.3, -0.2],
      [0.3, 2, 0.5],
      [-0.2, 0.5, 3],
    ]
    const [x, y] = [matrixOf(3, 8, normal), matrixOf(3, 8, normal)]
    const result = inWorkspace(8, (workspace) => {
      const [packed, out] = [workspace.block(6), workspace.block(3)]
      vectors.addOuterProduct(packed, 0.5, workspace.matrixOf(pattern), workspace.matrixOf(x))
      vectors.applyPacked(out, packed, workspace.matrixOf(y))
      return [...out.values]
    })
    const expected = matrixOf(3, 8, (i, p) =>
      pattern[i].reduce((total, entry, j) => total + 0.5 * entry * x[i][p] * x[j][p] * y[j][p], 0),
    )
    expected.flat().forEach((value, i) => expect(result[i]).toBeCloseTo(value, 13))
  })
})

it('a workspace that outgrows the memory is built again, zeroed and whole', () => {
  const length = kernels.memory.buffer.byteLength / 8
  const [first, second] = inWorkspace(8, (workspace) => [
    workspace.vectorOf([1, 2, 3]),
    workspace.vector(length),
  ])
  expect([...first]).toEqual([1, 2, 3])
  expect(second.length).toBe(length)
  expect(second.every((value) => value === 0)).toBe(true)
})
