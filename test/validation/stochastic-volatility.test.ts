// Prices of the stepped schemes, and ratios of standard errors, are simulated by reference/stochastic-volatility.ts.
import { describe, expect, it } from 'vitest'
import { hullWhite, onPaths, QUANTO } from '../estimators/fixtures'
import { EXCHANGE, expectAgrees, hestonPair, rowOf, rowsOf, vanilla } from '../pricing/desk'
import { hestonExchange } from './reference/heston-fourier'
import REFERENCE from './reference/values.json'

it.each([
  ['an exchange option', hestonPair([-0.5, -0.25], 0.3, [0.01, 0.02]), EXCHANGE, REFERENCE.hestonExchange],
  ['an exchange option with no leverage', hestonPair([0, 0], 0), EXCHANGE, REFERENCE.hestonNoLeverage],
  [
    'an exchange option with strong leverage',
    hestonPair([0.75, 0.75], 0),
    EXCHANGE,
    REFERENCE.hestonStrongLeverage,
  ],
  ['a Hull-White quanto', hullWhite(-0.5), QUANTO, REFERENCE.hullWhiteQuanto],
])(
  'the five estimators price %s, with the known gains',
  async (_, world, trade, { value, error, errorRatios }) => {
    const rows = await rowsOf({ ...world, trade, method: onPaths(10_000) })
    for (const { price } of rows) expectAgrees(price, value, { error, within: 0.03 })
    const [plain, ...others] = rows
    for (const { price, used } of others) {
      const ratio = plain.price.stdError / price.stdError
      expect(Math.abs(Math.log(ratio / errorRatios[used.estimator]))).toBeLessThan(0.25)
    }
  },
)

it('holds up when Feller’s condition fails', async () => {
  const factors = {
    A: { variance: 0.04, meanVariance: 0.04, reversion: 1.5, volOfVol: 0.8, spotVolCorrelation: -0.7 },
  }
  const world = {
    market: { rate: 0.02, assets: [{ name: 'A', spot: 100 }] },
    model: { type: 'heston', stepsPerYear: 48, factors },
  }
  const { price } = await rowOf({
    ...world,
    trade: vanilla(90, { right: 'put' }),
    settings: { tolerance: 0.002 },
  })
  const { value, error } = REFERENCE.hestonFellerPut
  expectAgrees(price, value, { error, within: 0.001 })
})

describe('the time step’s bias', () => {
  // With independent assets, Heston's characteristic functions give the continuous-time price.
  const { A, B } = hestonPair([-0.5, -0.5], 0).model.factors
  const FOURIER = hestonExchange(30, A, B, 1)

  it.each([12, 41, 50])(
    'at %i steps is the distance to the Fourier price, and draws a warning',
    async (steps) => {
      const { price, stepBias, warnings } = await rowOf({
        ...hestonPair([-0.5, -0.5], 0, [0, 0], steps),
        trade: EXCHANGE,
        settings: { tolerance: 3e-5 },
      })
      const actual = price.value - FOURIER
      expect(Math.abs(stepBias.value - actual)).toBeLessThan(2 * (price.halfWidth + stepBias.halfWidth))
      expect(stepBias.halfWidth).toBeLessThan(Math.abs(actual) / 2)
      expect(warnings.join()).toMatch(/time step biases/)
    },
  )

  it('is only said to be left out when it is within the tolerance', async () => {
    const { price, stepBias, warnings } = await rowOf({ ...hestonPair([-0.5, -0.5], 0), trade: EXCHANGE })
    expectAgrees(price, REFERENCE.hestonIndependent.value, { error: REFERENCE.hestonIndependent.error })
    expect([Math.abs(stepBias.value) < 0.001, warnings]).toEqual([
      true,
      [expect.stringMatching(/time steps are typed/)],
    ])
  })
})
