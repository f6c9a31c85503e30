import { describe, expect, test } from 'vitest'
import { discrepancyTerms, totalDiscrepancy } from '../../src-engine/studies/discrepancy'
import { ask, records } from './desk'

describe('L2 discrepancy', () => {
  test('agrees with its definition, integrated by the midpoint rule', () => {
    const points = [
      [0.1, 0.7],
      [0.5, 0.2],
      [0.8, 0.9],
    ]
    const cells = 40
    const ticks = Array.from({ length: cells }, (_, i) => (i + 0.5) / cells)
    const gap = (left, right, low, high) =>
      points.filter(([x, y]) => x >= left && x < right && y >= low && y < high).length / 3 -
      (right - left) * (high - low)
    const spans = ticks.flatMap((from, i) => ticks.slice(i + 1).map((to) => [from, to]))
    let [all, star] = [0, 0]
    for (const across of spans) for (const up of spans) all += gap(...across, ...up) ** 2 / cells ** 4
    for (const x of ticks) for (const y of ticks) star += gap(0, x, 0, y) ** 2 / cells ** 2

    const measured = totalDiscrepancy(points.map((_, i) => discrepancyTerms(points, i)))
    expect(measured.all / Math.sqrt(all)).toBeCloseTo(1, 2)
    expect(measured.star / Math.sqrt(star)).toBeCloseTo(1, 2)
  })

  test('of random points has the stated mean square, and Sobol points beat it', async () => {
    const study = { type: 'sampler-points', points: 256, coordinates: [1, 3] }
    let meanSquare = 0
    for (let seed = 0; seed < 200; seed++) {
      const [all] = records(
        await ask({ ...study, method: 'Plain' }, { changes: { settings: { seed } } }),
        'L2',
      )
      meanSquare += (all['These points'] / all['Random points, expected']) ** 2 / 200
    }
    expect(Math.abs(meanSquare - 1)).toBeLessThan(0.1)
    const [sobol] = records(await ask({ ...study, method: 'Sobol' }), 'L2')
    expect(sobol['More even by']).toBeGreaterThan(3)
  })
})
