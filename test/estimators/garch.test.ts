import { describe, expect, it } from 'vitest'
import { asian, direct, expectAgrees, FOREIGN, FOUR_ASSETS, rowOf, rowsOf } from '../pricing/desk'

const hedged = (samples) => ({ estimator: 'hedge-control', sampler: 'random', samples })

describe('hedge controls under GARCH', () => {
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
