import { describe, expect, test } from 'vitest'
import { normalCdf } from '../../src-engine/numerics/normal'
import { discrepancyOf, discrepancyTerms } from '../../src-engine/studies/discrepancy'
import { ask, blackScholes, call, errorsFrom, RATE, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }

test("the fan's percentiles at maturity are the lognormal's", async () => {
  const exhibit = await ask({ ...onCall, type: 'path-fan', paths: 7 })
  const last = records(exhibit, 'Percentiles').at(-1)
  expect(last.Years).toBeCloseTo(1, 12)
  for (const [column, z] of Object.entries({ '5%': -1.6449, '50%': 0, '95%': 1.6449 })) {
    expect(Math.abs(Math.log(last[column] / 100) - (RATE - 0.02 + 0.2 * z))).toBeLessThan(0.025)
  }
  expect(exhibit.charts[0].series.filter(({ mark }) => mark === 'faint')).toHaveLength(7)
})

describe('payoff distribution', () => {
  test('has the mean and the chance of paying that the formula gives, and loses no path', async () => {
    const exhibit = await ask({ ...onCall, type: 'payoff-distribution', paths: 50_000 })
    const [summary] = records(exhibit, 'Summary')
    expect(errorsFrom(summary.Mean, blackScholes({}))).toBeLessThan(4)
    expect(Math.abs(summary['Paths that pay'] - normalCdf(RATE / 0.2 - 0.1))).toBeLessThan(0.01)
    expect(records(exhibit, 'Distribution').reduce((sum, bin) => sum + bin.Paths, 0)).toBe(50_000)
  })

  test('warns when no path pays, and shows no mean of zero', async () => {
    const changes = { trades: [{ ...call, strike: 1000 }] }
    const exhibit = await ask({ ...onCall, type: 'payoff-distribution' }, { changes })
    expect(exhibit.warnings.join()).toMatch(/No path paid/)
    expect(exhibit.tables).toEqual([])
  })
})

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

    const measured = discrepancyOf(points.map((_, i) => discrepancyTerms(points, i)))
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
