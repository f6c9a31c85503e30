import { describe, expect, test } from 'vitest'
import { ask, blackScholes, call, errorsFrom, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }
const price = blackScholes({})

describe('convergence', () => {
  test('doubles the paths, and every interval is near the formula', async () => {
    const section = await ask({ ...onCall, type: 'convergence', maxPaths: 8192 })
    const rows = records(section, 'Price')
    for (const method of ['Plain', 'Pairs', 'Sobol']) {
      expect(rows.filter((row) => row.Method === method).map((row) => row.Paths)).toEqual([
        1024, 2048, 4096, 8192,
      ])
    }
    for (const row of rows) expect(errorsFrom(row.Price, price)).toBeLessThan(5)
    expect(section.charts[0].series.find(({ name }) => name === 'Exact').y[0]).toBeCloseTo(price, 9)
  })

  test('adds plain Monte Carlo, and says why a method is left out', async () => {
    const methods = [{ name: 'Curran', estimator: 'curran' }]
    const section = await ask({ ...onCall, type: 'convergence', maxPaths: 2048 }, { changes: { methods } })
    expect(records(section, 'Price').map((row) => row.Method)).toEqual([
      'Plain Monte Carlo',
      'Plain Monte Carlo',
    ])
    expect(section.warnings.join()).toMatch(/Curran is left out\. \w/)
    expect(section.warningCodes).toEqual(['method-left-out'])
  })

  test('runs a lattice once at each size that it has', async () => {
    const methods = [{ name: 'Lattice', estimator: 'direct', sampler: 'lattice', samples: 8 }]
    const section = await ask({ ...onCall, type: 'convergence', maxPaths: 16_384 }, { changes: { methods } })
    const rows = records(section, 'Price').filter((row) => row.Method === 'Lattice')
    expect(rows.map((row) => row.Paths)).toEqual([8 * 1021, 8 * 2039])
  })

  test('runs auto to each size, whatever the tolerance', async () => {
    const trades = [{ ...call, type: 'asian', fixings: 4 }]
    const study = { ...onCall, type: 'convergence', methods: ['Best'], minPaths: 4096, maxPaths: 8192 }
    const rows = records(await ask(study, { changes: { trades } }), 'Price')
    const [plain, best] = ['Plain Monte Carlo', 'Best'].map((name) =>
      rows.findLast((row) => row.Method === name),
    )
    expect(best.Paths).toBe(8192)
    expect(best.Price.stdError).toBeLessThan(plain.Price.stdError / 10)
    expect(errorsFrom(plain.Price, best.Price.value)).toBeLessThan(5)
  })
})
