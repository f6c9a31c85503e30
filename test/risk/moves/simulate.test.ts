import { expect, test } from 'vitest'
import { chiSquareQuantile } from '../../../src-engine/numerics/chi-square'
import { SAMPLERS } from '../../../src-engine/schema/methods'
import { normalCdf } from '../../validation/reference/maths'
import { A, B, history, logReturns } from './histories'
import { draw } from './source'

const mean = (values: number[]) => values.reduce((total, value) => total + value, 0) / values.length
const MIXED = B.map((value, t) => value * A[t])
const correlated = { b: { history: history(MIXED) } }

function covariance(x: number[], y: number[]) {
  const [meanX, meanY] = [mean(x), mean(y)]
  return (mean(x.map((value, t) => (value - meanX) * (y[t] - meanY))) * x.length) / (x.length - 1)
}

/** Each scenario's squared Mahalanobis distance, under the sample covariance of the last 40 returns. */
function distances({ moves: [x, y] }): number[] {
  const [a, b] = [A, MIXED].map((values) => logReturns(values).slice(-40))
  const [aa, ab, bb] = [covariance(a, a), covariance(a, b), covariance(b, b)]
  return [...x].map((_, i) => (bb * x[i] ** 2 - 2 * ab * x[i] * y[i] + aa * y[i] ** 2) / (aa * bb - ab * ab))
}

/** In two dimensions the distance has a closed form: exponential for the normal, and F for t with one chi-square. */
const LAWS = [
  { scenarios: 'normal', beyond: (chance: number) => -2 * Math.log(chance) },
  ...[2.5, 5].map((degrees) => ({
    scenarios: 'student',
    degrees,
    beyond: (chance: number) => (degrees - 2) * (chance ** (-2 / degrees) - 1),
  })),
]

test.each(SAMPLERS)('%s draws the normal and Student’s t with the window’s covariance', (sampler) => {
  for (const { beyond, ...law } of LAWS) {
    const { set, replications } = draw({ ...law, sampler, window: 40, count: 40_000 }, correlated)
    const found = distances(set)
    const shares = [
      ...[0.5, 0.1, 0.01].map((chance) => ({
        chance,
        hits: found.map((distance) => Number(distance > beyond(chance))),
      })),
      { chance: 0.5, hits: [...set.moves[1]].map((move) => Number(move > 0)) },
    ]
    for (const { chance, hits } of shares) {
      const groups = replications.map((end, i) => mean(hits.slice(replications[i - 1] ?? 0, end)))
      const stdError = Math.sqrt(covariance(groups, groups) / groups.length)
      expect(Math.abs(mean(hits) - chance)).toBeLessThanOrEqual(4 * stdError + 1 / set.count)
      expect(stdError).toBeLessThan(3 * Math.sqrt(chance / set.count))
    }
  }
})

test.each(SAMPLERS)('%s is seeded, and comes in groups of nearly equal size', (sampler) => {
  const spec = { scenarios: 'student', sampler, count: 20_001 }
  const { set, replications, notes } = draw(spec)
  const sizes = replications.map((end, i) => end - (replications[i - 1] ?? 0))
  expect(set.count).toBe(sampler === 'lattice' ? 20 * 1021 : 20_001)
  expect(notes.join().includes('in place of 20,001')).toBe(sampler === 'lattice')
  expect(replications.at(-1)).toBe(set.count)
  expect(sizes.length).toBeGreaterThanOrEqual(16)
  expect(Math.max(...sizes) / Math.min(...sizes)).toBeLessThan(1.02)
  expect(new Set(set.moves[0]).size).toBe(set.count)
  expect(draw(spec).set.moves[0].subarray(0, 99)).toEqual(set.moves[0].subarray(0, 99))
  expect(draw(spec, { seed: 2 }).set.moves[0][0]).not.toBe(set.moves[0][0])
})

test.each(SAMPLERS)('%s moves twin factors as one, and a constant one not at all', (sampler) => {
  const spec = { scenarios: 'normal', sampler }
  const { moves } = draw(spec, { b: { history: history(A) } }).set
  expect(Math.max(...moves[0].map((move, i) => Math.abs(move - moves[1][i])))).toBeLessThan(1e-12)
  const variance = covariance(logReturns(A), logReturns(A))
  expect(mean([...moves[0]].map((move) => move ** 2)) / variance).toBeCloseTo(1, 1)
  expect(
    draw(spec, { b: { history: history(A.map(() => 5)) } }).set.moves[1].every((move) => move === 0),
  ).toBe(true)
})

test('the chi-square quantile inverts the closed forms of both tails', () => {
  for (const chance of [1e-15, 1e-6, 0.01, 0.3, 0.5]) {
    expect(chiSquareQuantile(2)(chance, 'lower') / (-2 * Math.log1p(-chance))).toBeCloseTo(1, 11)
    const x = chiSquareQuantile(4)(chance, 'upper')
    expect((Math.exp(-x / 2) * (1 + x / 2)) / chance).toBeCloseTo(1, 11)
  }
  const x = chiSquareQuantile(3)(0.05, 'upper')
  expect(2 * normalCdf(-Math.sqrt(x)) + Math.sqrt((2 * x) / Math.PI) * Math.exp(-x / 2)).toBeCloseTo(0.05, 10)
})
