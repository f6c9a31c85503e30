// Variances are Teng and Zhao's. Prices are simulated by reference/garch.ts.
import { describe, expect, it } from 'vitest'
import { direct, DOW, dowCall, expectAgrees, rowOf, rowsOf } from '../pricing/desk'
import REFERENCE from './reference/values.json'

const ROTATIONS = ['random', 'antithetic', 'systematic', 'spherical']

describe('Teng and Zhao’s variances', () => {
  const expectVariances = (rows, variances) =>
    rows.forEach(({ price }, i) =>
      expect((price.stdError ** 2 * 10_000) / variances[i] - 1).toSatisfy((gap) => Math.abs(gap) < 0.2),
    )
  const method = ROTATIONS.map((sampler) => direct(sampler, { samples: 10_000 }))

  // The variances are the column for a moneyness of 1.0, in the rows M_0, M_A, M_S and M_V.
  it.each([
    [5, REFERENCE.ngarch5Days, [9740, 2258, 1332, 74.46]],
    [20, REFERENCE.ngarch20Days, [34226, 6619, 1649, 53.4]],
  ])('in Table 7 are reproduced at %i days', async (days, { value, error }, variances) => {
    const rows = await rowsOf({ ...DOW, trade: dowCall(days), method })
    expectVariances(rows, variances)
    for (const { price } of rows) expectAgrees(price, value, { error })
    expect(rows.map(({ paths }) => paths / 10_000)).toEqual([1, 2, 4 * days, 4 * days])
  })

  it('in Table 15 are reproduced for ten assets', async () => {
    const names = Array.from({ length: 10 }, (_, i) => `S${i}`)
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]))
    const matrix = names.map((_, i) =>
      names.map((_name, j) => (i === j ? 1 : Math.abs(i - j) === 5 ? 0.5 : 0)),
    )
    const rows = await rowsOf({
      market: { rate: 0, assets: names.map((name, i) => ({ name, spot: 90 + 5 * i })) },
      model: { type: 'black-scholes', factors: each({ vol: 0.25 }), correlation: { names, matrix } },
      trade: { type: 'basket', weights: each(0.1), right: 'call', strike: 112.5, maturity: 1 },
      method,
    })
    // The block n = 10, at a moneyness of 1.0.
    expectVariances(rows, [46.15, 13.88, 7.74, 0.48])
  })
})

it('hedge controls cut the variance more than a hundred times at the money over 120 days', async () => {
  const [plain, controlled] = await rowsOf({
    ...DOW,
    trade: dowCall(120),
    method: [
      direct('random', { samples: 20_000 }),
      { estimator: 'hedge-control', sampler: 'random', samples: 20_000 },
    ],
  })
  expectAgrees(controlled.price, REFERENCE.ngarch120Days.value, { error: REFERENCE.ngarch120Days.error })
  expect((plain.price.stdError / controlled.price.stdError) ** 2).toBeGreaterThan(100)
})

it('where Teng and Zhao’s Table 6 is higher, the price is the reference pricer’s', async () => {
  // At 120 days and a moneyness of 0.9, the row M_V has 1,040.20.
  const { value, error } = REFERENCE.ngarch120DaysInTheMoney
  const { price } = await rowOf({ ...DOW, trade: dowCall(120, 0.9) })
  expectAgrees(price, value, { error, within: 5e-4 })
  expect(Math.abs(price.value / 1040.2 - 1)).toBeLessThan(0.005)
})

it('auto prices under EGARCH as the reference pricer does', async () => {
  const model = {
    type: 'egarch',
    factors: {
      A: { omega: -0.465785, beta: 0.95, sign: -0.15, size: 0.15, riskPremium: 0.03, variance: 9e-5 },
      X: { omega: -0.230259, beta: 0.98, sign: 0.02, size: 0.12, riskPremium: 0.03, variance: 1e-5 },
    },
    correlation: {
      names: ['A', 'X'],
      matrix: [
        [1, -0.25],
        [-0.25, 1],
      ],
    },
  }
  const trade = [
    { ...dowCall(40), strike: 293.95 },
    { ...dowCall(40), style: 'floating-rate', right: 'put', strike: 279.68 },
  ]
  const [call, put] = await rowsOf({ market: DOW.market, model, trade })
  const { egarchCall, egarchFloatingPut } = REFERENCE
  expectAgrees(call.price, egarchCall.value, { error: egarchCall.error, within: 5e-4 })
  expectAgrees(put.price, egarchFloatingPut.value, { error: egarchFloatingPut.error, within: 5e-4 })
})
