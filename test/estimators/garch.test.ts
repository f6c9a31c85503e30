import { describe, expect, it } from 'vitest'
import {
  asian,
  direct,
  DOW,
  dowCall,
  expectAgrees,
  FOREIGN,
  FOUR_ASSETS,
  rowOf,
  rowsOf,
} from '../pricing/desk'

const ROTATIONS = ['random', 'antithetic', 'systematic', 'spherical']
const hedged = (samples) => ({ estimator: 'hedge-control', sampler: 'random', samples })

describe('Teng and Zhao’s variances', () => {
  const expectVariances = (rows, variances) =>
    rows.forEach(({ price }, i) =>
      expect((price.stdError ** 2 * 10_000) / variances[i] - 1).toSatisfy((gap) => Math.abs(gap) < 0.2),
    )
  const method = ROTATIONS.map((sampler) => direct(sampler, { samples: 10_000 }))

  // The prices come from a separate implementation.
  it.each([
    [5, 73.138278, [9740, 2258, 1332, 74.46]],
    [20, 148.709146, [34226, 6619, 1649, 53.4]],
  ])('in Table 7 are reproduced at %i days', async (days, value, variances) => {
    const rows = await rowsOf({ ...DOW, trade: dowCall(days), method })
    expectVariances(rows, variances)
    for (const { price } of rows) expectAgrees(price, value, { error: 0.004 })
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
    expectVariances(rows, [46.15, 13.88, 7.74, 0.48])
  })
})

describe('hedge controls under GARCH', () => {
  it('cut the variance more than a hundred times at the money over 120 days', async () => {
    const [plain, controlled] = await rowsOf({
      ...DOW,
      trade: dowCall(120),
      method: [direct('random', { samples: 20_000 }), hedged(20_000)],
    })
    expectAgrees(controlled.price, 405.814904, { error: 0.077 })
    expect((plain.price.stdError / controlled.price.stdError) ** 2).toBeGreaterThan(100)
  })

  // With alpha at zero the variance is constant, so the price is Black-Scholes's.
  const flat = ({ market, model }) => ({
    market,
    model: {
      type: 'ngarch',
      correlation: model.correlation,
      factors: Object.fromEntries(
        Object.entries(model.factors).map(([name, { vol }]) => [
          name,
          { omega: vol ** 2 / 504, alpha: 0, beta: 0.5, leverage: 1, riskPremium: 0.1 },
        ]),
      ),
    },
  })
  const maturity = 24 / 252
  const quanto = (style, right, strike) => [
    style,
    FOREIGN,
    { type: 'quanto', asset: 'A', style, right, strike, maturity },
  ]

  it.each([
    quanto('fixed-rate', 'put', 101),
    quanto('floating-rate', 'call', 98),
    quanto('domestic-strike', 'put', 150),
    quanto('equity-linked-fx', 'call', 1.5),
    ['Asian', FOREIGN, asian(100, { maturity, fixings: 6 })],
    [
      'basket',
      FOUR_ASSETS,
      { type: 'basket', weights: { A: 0.4, B: 0.3, C: 0.2, D: 0.1 }, right: 'call', strike: 100, maturity },
    ],
    ['spread', FOUR_ASSETS, { type: 'rainbow', payoff: 'spread', assets: ['A', 'B'], strike: -3, maturity }],
    ['exchange', FOUR_ASSETS, { type: 'rainbow', payoff: 'exchange', assets: ['A', 'D'], maturity }],
  ])('leave the %s price unbiased, with a tenth of the error', async (_, world, trade) => {
    const expected = (await rowOf({ ...world, trade, settings: { tolerance: 1e-5 } })).price
    const [plain, controlled] = await rowsOf({
      ...flat(world),
      trade,
      method: [direct('random', { samples: 20_000 }), hedged(20_000)],
    })
    expectAgrees(controlled.price, expected.value, { error: expected.stdError })
    expect(plain.price.stdError / controlled.price.stdError).toBeGreaterThan(10)
  })
})

it('auto prices under EGARCH as a separate implementation does', async () => {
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
  expectAgrees(call.price, 109.583707, { error: 0.03, within: 5e-4 })
  expectAgrees(put.price, 140.611498, { error: 0.023, within: 5e-4 })
})
