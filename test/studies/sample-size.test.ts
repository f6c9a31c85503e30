import { describe, expect, test } from 'vitest'
import { normalCdf } from '../../src-engine/numerics/normal'
import { fitPowerLaw } from '../../src-engine/studies/power-law'
import { ask, blackScholes, call, errorsFrom, RATE, records } from './desk'

const onCall = { trade: 'Call', model: 'Flat' }
const price = blackScholes({})

/** The variance of the discounted payoff of the call, from the lognormal's truncated moments. */
function payoffVariance() {
  const forward = 100 * Math.exp(RATE)
  const d2 = RATE / 0.2 - 0.1
  const square =
    forward ** 2 * Math.exp(0.04) * normalCdf(d2 + 0.4) -
    200 * forward * normalCdf(d2 + 0.2) +
    100 ** 2 * normalCdf(d2)
  return Math.exp(-2 * RATE) * square - price ** 2
}

describe('convergence', () => {
  test('doubles the paths, and every interval is near the formula', async () => {
    const exhibit = await ask({ ...onCall, type: 'convergence', maxPaths: 8192 })
    const rows = records(exhibit, 'Price')
    for (const method of ['Plain', 'Pairs', 'Sobol']) {
      expect(rows.filter((row) => row.Method === method).map((row) => row.Paths)).toEqual([
        1024, 2048, 4096, 8192,
      ])
    }
    for (const row of rows) expect(errorsFrom(row.Price, price)).toBeLessThan(5)
    expect(exhibit.charts[0].series.find(({ name }) => name === 'Exact').y[0]).toBeCloseTo(price, 9)
  })

  test('adds plain Monte Carlo, and says why a method is left out', async () => {
    const methods = [{ name: 'Curran', estimator: 'curran' }]
    const exhibit = await ask({ ...onCall, type: 'convergence', maxPaths: 2048 }, { changes: { methods } })
    expect(records(exhibit, 'Price').map((row) => row.Method)).toEqual([
      'Plain Monte Carlo',
      'Plain Monte Carlo',
    ])
    expect(exhibit.warnings.join()).toMatch(/Curran is left out\. \w/)
  })

  test('runs a lattice once at each size that it has', async () => {
    const methods = [{ name: 'Lattice', estimator: 'direct', sampler: 'lattice', samples: 8 }]
    const exhibit = await ask({ ...onCall, type: 'convergence', maxPaths: 16_384 }, { changes: { methods } })
    const rows = records(exhibit, 'Price').filter((row) => row.Method === 'Lattice')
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

test("the variance of a plain sample settles on the payoff's variance", async () => {
  const exhibit = await ask({ ...onCall, type: 'efficiency', methods: ['Plain'], maxPaths: 131_072 })
  const last = records(exhibit, 'Variance').at(-1)
  expect(last['Variance a sample'] / payoffVariance()).toBeCloseTo(1, 1)
  expect(last.Efficiency).toBeCloseTo(last.Samples / (last.Time * last['Variance a sample']), 3)
})

describe('root mean square error', () => {
  test('is the deviation over root n for plain Monte Carlo, and falls faster for Sobol', async () => {
    const study = { type: 'rmse', trades: ['Call'], model: 'Flat', methods: ['Plain', 'Sobol'] }
    const exhibit = await ask({ ...study, minPaths: 256, maxPaths: 16_384, repeats: 100 })
    for (const row of records(exhibit, 'Root mean').filter((row) => row.Method === 'Plain')) {
      expect(Math.abs(row.RMSE / Math.sqrt(payoffVariance() / row.Paths) - 1)).toBeLessThan(0.3)
      expect(row['Relative RMSE']).toBeCloseTo(row.RMSE / price, 10)
    }
    const [plain, sobol] = records(exhibit, 'Fitted rate')
    expect(plain.Rate.value).toBeCloseTo(-0.5, 1)
    expect(sobol.Rate.value).toBeLessThan(-0.8)
  })

  test('far out of the money, the reference still finds the price', async () => {
    const trades = [
      {
        name: 'Call',
        type: 'rainbow',
        payoff: 'multi-strike',
        assets: ['A', 'B'],
        strikes: [280, 1e6],
        maturity: 1,
      },
    ]
    const study = {
      type: 'rmse',
      trades: ['Call'],
      model: 'Flat',
      methods: ['Best'],
      maxPaths: 2048,
      repeats: 2,
    }
    const [{ Price }] = records(await ask(study, { changes: { trades } }), 'Reference')
    expect(Price.value / blackScholes({ strike: 280 })).toBeCloseTo(1, 1)
  })

  test('the fit agrees with a regression worked by hand', () => {
    // ln y = 0, -1, -1 on ln x = 0, 1, 2: slope -1/2, residual variance 1/6, and t(0.975, 1) = 12.7062.
    const fit = fitPowerLaw([0, -1, -1].map((y, x) => ({ x: Math.exp(x), y: Math.exp(y) })))
    expect(fit.power.value).toBeCloseTo(-0.5, 12)
    expect(fit.scale).toBeCloseTo(Math.exp(-1 / 6), 12)
    expect(fit.power.halfWidth).toBeCloseTo(12.7062 * Math.sqrt(1 / 12), 4)
    expect(fitPowerLaw([1, 2].map((x) => ({ x, y: x })))).toBeUndefined()
  })
})
