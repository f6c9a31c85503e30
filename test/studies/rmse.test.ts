import { describe, expect, test } from 'vitest'
import { fitPowerLaw } from '../../src-engine/studies/power-law'
import { ask, blackScholes, payoffVariance, records } from './desk'

const price = blackScholes({})

describe('root mean square error', () => {
  test('is the deviation over root n for plain Monte Carlo, and falls faster for Sobol', async () => {
    const study = { type: 'rmse', trades: ['Call'], model: 'Flat', methods: ['Plain', 'Sobol'] }
    const section = await ask({ ...study, minPaths: 256, maxPaths: 16_384, repeats: 100 })
    for (const row of records(section, 'Root mean').filter((row) => row.Method === 'Plain')) {
      expect(Math.abs(row.RMSE / Math.sqrt(payoffVariance() / row.Paths) - 1)).toBeLessThan(0.3)
      expect(row['Relative RMSE']).toBeCloseTo(row.RMSE / price, 10)
    }
    const [plain, sobol] = records(section, 'Fitted rate')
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
