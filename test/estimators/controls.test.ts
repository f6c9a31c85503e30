// Controls with a kink, which quadrature cannot settle, are checked on many random paths.
import { expect, it } from 'vitest'
import { estimatorFor } from '../../src-engine/estimators/registry'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { prepareInputs } from '../../src-engine/models/prepare'
import { merged, computeMoments } from '../../src-engine/monte-carlo/moments'
import { resolveContract } from '../../src-engine/products/registry'
import { drawNormals } from '../../src-engine/sampling/random'
import { asian, bookOf, DOW, dowCall, EXCHANGE, FOREIGN, hestonPair, oneAsset, pair } from '../pricing/desk'

const WIDTH = 256
const BLOCKS = 1024

const egarch = { omega: -0.4, beta: 0.95, sign: -0.1, size: 0.3, riskPremium: 0.03 }
const EGARCH = {
  market: DOW.market,
  model: { type: 'egarch', factors: { A: egarch, X: egarch }, correlation: pair(-0.5, ['A', 'X']) },
}
const hullWhite = { vol: 0.3, drift: 0.1, volOfVol: 0.6, spotVolCorrelation: -0.5 }
const HULL_WHITE = {
  market: FOREIGN.market,
  model: {
    type: 'hull-white',
    stepsPerYear: 4,
    factors: { A: hullWhite, X: hullWhite },
    correlation: pair(-0.6, ['A', 'X']),
  },
}
const BASKET = { type: 'basket', weights: { A: 0.5, B: 0.5 }, right: 'put', strike: 31, maturity: 1 }

it.each([
  [
    'function-control',
    'a Heston exchange option',
    { ...hestonPair([-0.5, 0.4], 0.3, [0.01, 0], 4), trade: EXCHANGE },
  ],
  ['function-control', 'a Heston basket', { ...hestonPair([-0.5, 0.4], 0.3, [0.01, 0], 4), trade: BASKET }],
  ['function-control', 'a Hull-White quanto', { ...HULL_WHITE, trade: { ...dowCall(252), strike: 100 } }],
  ['hedge-control', 'an NGARCH quanto', { ...DOW, trade: dowCall(6) }],
  [
    'hedge-control',
    'an EGARCH quanto at the floating rate',
    { ...EGARCH, trade: { ...dowCall(6), style: 'floating-rate', right: 'put' } },
  ],
  ['curran', 'an Asian', { ...oneAsset(0.3), trade: asian(100, { fixings: 4 }) }],
])('every control of %s has mean zero on %s', (name, _, parts) => {
  const { market, models, trades } = bookOf(parts)
  const contract = resolveContract(trades[0], market)
  const base = prepareInputs(market, models[0], contract, '')
  const estimator = estimatorFor(name, base, contract.payoff)
  const { count, means, products } = inWorkspace(WIDTH, (workspace) => {
    const normals = workspace.block(estimator.dimension(base, contract.payoff))
    const simulation = estimator.create(
      workspace,
      { base, payoffs: [contract.payoff], construction: 'cholesky' },
      normals,
    )
    const valuation = simulation.under(base)
    const block = (_entry, index) => {
      drawNormals(normals.values, 1, 0, index)
      simulation.prepare()
      valuation.evaluate([0])
      return computeMoments(valuation.outputs[0].price.rows, WIDTH)
    }
    return Array.from({ length: BLOCKS }, block).reduce(merged)
  })
  expect(means.length).toBeGreaterThan(1)
  for (let control = 1; control < means.length; control++) {
    const squares = products[(control * (control + 3)) / 2]
    expect(Math.abs(means[control])).toBeLessThan((4 * Math.sqrt(squares)) / count)
  }
})
