import { describe, expect, it } from 'vitest'
import { listOf } from '../../src-engine/base/collections'
import { estimatorFor } from '../../src-engine/estimators/registry'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { prepareInputs } from '../../src-engine/models/prepare'
import { matrixOf, symmetricEigen } from '../../src-engine/numerics/matrix'
import { resolveContract } from '../../src-engine/products/registry'
import { bookOf, direct, EXCHANGE, expectAgrees, hestonPair, rowsOf, vanilla } from '../pricing/desk'
import { hullWhite, onPaths, QUANTO } from './fixtures'

const basket = (weights, strike, right, average) => ({
  type: 'basket',
  weights,
  strike,
  right,
  average,
  maturity: 1,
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
    const contract = resolveContract(trades[0], market)
    const base = prepareInputs(market, models[0], contract, '')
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
