import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { nearestAdmissible } from '../../src-engine/calibration/nearest'
import { matrixOf } from '../../src-engine/numerics/matrix'
import { resolveModel } from './simulated'

const equal = (size: number, value: number) => matrixOf(size, size, (i, j) => (i === j ? 1 : value))

/** Black-Scholes, or Heston when there are spot-volatility correlations. */
function resolve(matrix: number[][], spotVol?: number[]) {
  const names = matrix.map((_, i) => 'ABCDEFGH'[i])
  const heston = { variance: 0.04, meanVariance: 0.04, reversion: 2, volOfVol: 0.2 }
  const factors = Object.fromEntries(
    names.map((name, i) => [name, spotVol ? { ...heston, spotVolCorrelation: spotVol[i] } : { vol: 0.2 }]),
  )
  const model = { type: spotVol ? 'heston' : 'black-scholes', factors, correlation: { names, matrix } }
  return resolveModel(
    names.map((name) => ({ name, spot: 1 })),
    model,
  )
}

describe('refusals', () => {
  test('an impossible matrix is refused with its smallest eigenvalue, which is 1 + (n - 1) c', () => {
    expect(() => resolve(equal(3, -0.9))).toThrow(/smallest eigenvalue is -0.8,/)
  })

  test.each([equal(4, 1), equal(2, -1), equal(3, -0.5)].map((matrix) => [matrix]))(
    'a singular matrix is kept as it is',
    (matrix) => {
      expect(resolve(matrix).correlation.matrix).toEqual(matrix)
    },
  )

  test("a pair past Heston's bound is refused with that bound, and one on it is kept", () => {
    expect(() => resolve(equal(2, 0.52), [-0.7, -0.7])).toThrow(/A with B is 0.52.*at most ±0.51,/)
    expect(resolve(equal(2, 0.51), [-0.7, -0.7]).correlation.matrix[0][1]).toBe(0.51)
  })

  test('pairs that hold one by one can fail together: 1 + 2c is below the squared correlation', () => {
    expect(() => resolve(equal(3, -0.4), [0.5, 0.5, 0.5])).toThrow(/cannot hold together.*then -0.05\./)
  })
})

describe('the nearest matrix', () => {
  test("is that of Higham's example", () => {
    const [first] = nearestAdmissible(
      [
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ],
      [0, 0, 0],
    )
    expect(first).toEqual([1, expect.closeTo(0.7607, 4), expect.closeTo(0.1573, 4)])
  })

  test('stops at the bound', () => {
    expect(nearestAdmissible(equal(3, -0.9), [0, 0, 0])[0][1]).toBeCloseTo(-0.5, 5)
    expect(nearestAdmissible(equal(5, 0.8), Array(5).fill(-0.7))[4][1]).toBeCloseTo(0.51, 5)
    expect(nearestAdmissible(equal(2, 0.8), [-1, 0])[0][1]).toBe(0)
  })

  test('is always accepted, and no other admissible matrix is nearer', () => {
    const unit = fc.integer({ min: -100, max: 100 }).map((value) => value / 100)
    const list = (length: number) => fc.array(unit, { minLength: length, maxLength: length })
    const symmetric = list(25).map((all) =>
      matrixOf(5, 5, (i, j) => (i === j ? 1 : all[5 * Math.min(i, j) + Math.max(i, j)])),
    )
    const property = fc.property(symmetric, symmetric, list(5), (matrix, other, spotVol) => {
      const distance = (to: number[][]) =>
        Math.hypot(...to.flat().map((value, k) => value - matrix.flat()[k]))
      const nearest = nearestAdmissible(matrix, spotVol)
      expect(resolve(nearest, spotVol).correlation.matrix).toEqual(nearest)
      // The admissible set is convex, so a step toward any other member stays inside it.
      const toward = nearestAdmissible(other, spotVol)
      const stepped = nearest.map((row, i) => row.map((value, j) => 0.95 * value + 0.05 * toward[i][j]))
      expect(distance(nearest)).toBeLessThan(distance(stepped) + 1e-3)
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
  })
})
