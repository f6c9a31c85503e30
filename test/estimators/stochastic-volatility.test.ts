import { describe, expect, it } from 'vitest'
import { listOf } from '../../src-engine/base/collections'
import { estimatorFor } from '../../src-engine/estimators/registry'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { settingOf } from '../../src-engine/models/setting'
import { matrixOf, symmetricEigen } from '../../src-engine/numerics/matrix'
import { contractOf } from '../../src-engine/products/contract'
import {
  bookOf,
  direct,
  EXCHANGE,
  expectAgrees,
  hestonPair,
  pair,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'

const ESTIMATORS = ['direct', 'conditional', 'function-control', 'martingale-control', 'hedge-control']
const onPaths = (samples) => ESTIMATORS.map((estimator) => ({ estimator, sampler: 'random', samples }))

const hullWhite = (correlation, stepsPerYear = 100) => ({
  market: {
    rate: 0.03,
    assets: [{ name: 'A', spot: 1200, currency: 'X' }],
    currencies: [{ name: 'X', spot: 1100, rate: 0.01 }],
  },
  model: {
    type: 'hull-white',
    stepsPerYear,
    factors: {
      A: { vol: 0.2, drift: 0.05, volOfVol: 0.3, spotVolCorrelation: -0.5 },
      X: { vol: 0.12, drift: -0.02, volOfVol: 0.2, spotVolCorrelation: 0 },
    },
    correlation: pair(correlation, ['A', 'X']),
  },
})
const QUANTO = {
  type: 'quanto',
  asset: 'A',
  style: 'fixed-rate',
  right: 'call',
  strike: 1200,
  maturity: 1,
  fixedRate: 1,
}
const basket = (weights, strike, right, average) => ({
  type: 'basket',
  weights,
  strike,
  right,
  average,
  maturity: 1,
})

// Prices of the 100-step scheme, and ratios of standard errors, from a separate implementation of the same estimators.
it.each([
  [
    'an exchange option',
    hestonPair([-0.5, -0.25], 0.3, [0.01, 0.02]),
    EXCHANGE,
    [2.320011, 5.2e-6],
    [3.6, 3, 12.8, 724],
  ],
  [
    'an exchange option with no leverage',
    hestonPair([0, 0], 0),
    EXCHANGE,
    [2.865806, 3.3e-4],
    [13.1, 3.6, 13.1, 1300],
  ],
  [
    'an exchange option with strong leverage',
    hestonPair([0.75, 0.75], 0),
    EXCHANGE,
    [2.871225, 4.1e-4],
    [1.4, 3.8, 9.8, 518],
  ],
  ['a Hull-White quanto', hullWhite(-0.5), QUANTO, [109.71248, 1.2e-4], [2.8, 4, 10.7, 1300]],
])('the five estimators price %s, with the known gains', async (_, world, trade, [value, error], ratios) => {
  const rows = await rowsOf({ ...world, trade, method: onPaths(10_000) })
  for (const { price } of rows) expectAgrees(price, value, { error, within: 0.03 })
  ratios.forEach((ratio, i) =>
    expect(Math.abs(Math.log(rows[0].price.stdError / rows[i + 1].price.stdError / ratio))).toBeLessThan(
      0.25,
    ),
  )
})

it.each([
  ['an arithmetic basket put', basket({ A: 0.5, B: 0.5 }, 31, 'put', 'arithmetic')],
  ['a geometric basket put', basket({ A: 0.5, B: 0.5 }, 31, 'put', 'geometric')],
  ['a long-short basket', basket({ A: 1, B: -0.7 }, 8, 'call', 'arithmetic')],
  ['a vanilla put', vanilla(29, { right: 'put' })],
])('every estimator agrees with the payoff itself on %s', async (_, trade) => {
  const [reference, ...rows] = await rowsOf({
    ...hestonPair([-0.6, -0.4], 0.3, [0, 0], 12),
    trade,
    method: [direct('sobol', { points: 16_384 }), ...onPaths(10_000)],
  })
  for (const { price } of rows)
    expectAgrees(price, reference.price.value, { error: reference.price.stdError, within: 0.03 })
})

describe('every control has mean zero under the stepped scheme', () => {
  /** The Gauss-Hermite rule, by Golub and Welsch. It is exact for a weight times a shock or a centred product of shocks. */
  const { values: nodes, vectors } = symmetricEigen(
    matrixOf(3, 3, (i, j) => (Math.abs(i - j) === 1 ? Math.sqrt(Math.max(i, j)) : 0)),
  )
  const truncated = hestonPair([-0.6, -0.4], 0.3, [0, 0], 3)
  for (const factor of Object.values(truncated.model.factors)) factor.volOfVol = 0.8

  it.each([
    ['an exchange option with heavy truncation', truncated, EXCHANGE],
    ['a geometric put', truncated, basket({ A: 0.5, B: 0.5 }, 31, 'put', 'geometric')],
    ['an arithmetic call', truncated, basket({ A: 0.5, B: 0.5 }, 31, 'call', 'arithmetic')],
    ['a Hull-White quanto', hullWhite(-0.5, 3), QUANTO],
  ])('for %s', (_, world, trade) => {
    const { market, models, trades } = bookOf({ ...world, trade })
    const contract = contractOf(trades[0], market)
    const base = settingOf(market, models[0], contract, '')
    const digit = (path, place) => Math.floor(path / 3 ** place) % 3
    const weights = listOf(3 ** 6, (path) =>
      listOf(6, (place) => vectors[digit(path, place)][0] ** 2).reduce((a, b) => a * b),
    )
    for (const name of ['martingale-control', 'hedge-control']) {
      const estimator = estimatorFor(name, base, contract.payoff)
      const dimension = estimator.dimension(base, contract.payoff)
      inWorkspace(736, (workspace) => {
        const normals = workspace.matrixOf(
          matrixOf(dimension, 736, (row, path) => nodes[digit(path, dimension - 1 - row)]),
        )
        const valuation = estimator
          .create(workspace, { base, payoffs: [contract.payoff], construction: 'cholesky' }, normals)
          .under(base)
        valuation.evaluate([0])
        const { rows } = valuation.outputs[0].price
        for (let control = 1; control < rows.height; control++) {
          const moment = (power) =>
            weights.reduce((total, weight, path) => total + weight * rows.row(control)[path] ** power, 0)
          expect(Math.abs(moment(1))).toBeLessThan(1e-12 * Math.sqrt(moment(2)))
        }
      })
    }
  })
})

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
  expectAgrees(price, 3.1208540782, { error: 0.0034, within: 0.001 })
})

describe('the time step’s bias', () => {
  // With independent assets, Heston's characteristic functions give the continuous-time price.
  const FOURIER = 2.835957

  it.each([12, 41, 50])(
    'at %i steps is the distance to the Fourier price, and draws a warning',
    async (steps) => {
      const { price, stepBias, warnings } = await rowOf({
        ...hestonPair([-0.5, -0.5], 0, [0, 0], steps),
        trade: EXCHANGE,
        settings: { tolerance: 3e-5 },
      })
      const actual = price.value - FOURIER
      // The estimate is of first order, so it is held to a third of the truth beyond its own interval.
      expect(Math.abs(stepBias.value - actual)).toBeLessThan(Math.abs(actual) / 3 + stepBias.halfWidth)
      expect(stepBias.halfWidth).toBeLessThan(Math.abs(actual) / 2)
      expect(warnings.join()).toMatch(/time step biases/)
    },
  )

  it('draws no warning when it is within the tolerance', async () => {
    const { stepBias, warnings } = await rowOf({ ...hestonPair([-0.5, -0.5], 0), trade: EXCHANGE })
    expect([Math.abs(stepBias.value) < 0.001, warnings]).toEqual([true, []])
  })
})
