// Each model's kernels against a scalar loop written from its equations, on the same normals.
import { describe, expect, it } from 'vitest'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { prepareInputs } from '../../src-engine/models/prepare'
import { dynamicsOf } from '../../src-engine/models/registry'
import { matrixOf } from '../../src-engine/numerics/matrix'
import { resolveContract } from '../../src-engine/products/registry'
import { dimensionOf } from '../../src-engine/sampling/construction'
import {
  bookOf,
  direct,
  DOW,
  dowCall,
  expectAgrees,
  FOREIGN,
  oneAsset,
  pair,
  plainNormals,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'

const [RATE, FOREIGN_RATE, YIELD, RHO] = [0.08, 0.05, 0.04, -0.4]
const COMPO = { type: 'quanto', asset: 'A', style: 'domestic-strike', right: 'call', strike: 150 }

/** `loop` takes the next normal as a function, and returns the last logs of the asset and of its currency. */
function expectSamePaths(model, trade, loop) {
  const book = bookOf({
    market: FOREIGN.market,
    model: { ...model, correlation: pair(RHO, ['A', 'X']) },
    trade: { ...COMPO, ...trade },
  })
  const inputs = prepareInputs(book.market, book.models[0], resolveContract(book.trades[0], book.market), '')
  const normals = matrixOf(dimensionOf(dynamicsOf(inputs).timeline()), 16, plainNormals(11))
  inWorkspace(16, (workspace) => {
    const { logs, simulate } = dynamicsOf(inputs).createPaths(workspace, workspace.matrixOf(normals))
    // A second block must start afresh.
    simulate()
    simulate()
    for (let path = 0; path < 16; path++) {
      let row = 0
      loop(() => normals[row++][path]).forEach((value, i) =>
        expect(logs.row(logs.height - 2 + i)[path]).toBeCloseTo(value, 11),
      )
      expect(row).toBe(normals.length)
    }
  })
}

function garchLoop(factors, days, nextVariance) {
  return (normal) => {
    const logs = [Math.log(100), Math.log(1.5)]
    let h = factors.map(({ variance }) => variance)
    for (let day = 0; day < days; day++) {
      const first = normal()
      const z = [first, RHO * first + Math.sqrt(1 - RHO ** 2) * normal()]
      const c = [RHO * Math.sqrt(h[1]), 0]
      const carry = [FOREIGN_RATE - YIELD, RATE - FOREIGN_RATE]
      for (const i of [0, 1])
        logs[i] += carry[i] / 252 - c[i] * Math.sqrt(h[i]) - h[i] / 2 + Math.sqrt(h[i]) * z[i]
      h = factors.map((factor, i) => nextVariance(factor, h[i], z[i] - factor.riskPremium - c[i]))
    }
    return logs
  }
}

function volatilityLoop(factors, steps, start, volOf, next) {
  return (normal) => {
    const h = 1 / steps
    const logs = [Math.log(100), Math.log(1.5)]
    const [first, second] = factors.map(({ spotVolCorrelation }) => spotVolCorrelation)
    let states = factors.map(start)
    for (let step = 0; step < steps; step++) {
      const [dZ, e] = [
        [normal(), normal()],
        [normal(), normal()],
      ].map((both) => both.map((z) => z * Math.sqrt(h)))
      const link = RHO / Math.sqrt(1 - first ** 2)
      const dW = [
        first * dZ[0] + Math.sqrt(1 - first ** 2) * e[0],
        second * dZ[1] + link * e[0] + Math.sqrt(1 - second ** 2 - link ** 2) * e[1],
      ]
      const s = states.map(volOf)
      logs[0] += (FOREIGN_RATE - YIELD - RHO * s[0] * s[1] - s[0] ** 2 / 2) * h + s[0] * dW[0]
      logs[1] += (RATE - FOREIGN_RATE - s[1] ** 2 / 2) * h + s[1] * dW[1]
      states = factors.map((factor, i) => next(factor, states[i], dZ[i], h))
    }
    return logs
  }
}

const byName = ([A, X]) => ({ A, X })

describe('a foreign asset and its currency follow the equations of', () => {
  it('Black-Scholes, over several dates', () => {
    const barrier = { upper: 500, knock: 'out', observations: 5 }
    expectSamePaths(FOREIGN.model, { maturity: 1, barrier }, (normal) => {
      const logs = [
        Math.log(100) + FOREIGN_RATE - YIELD - RHO * 0.02 - 0.02,
        Math.log(1.5) + RATE - FOREIGN_RATE - 0.005,
      ]
      for (let date = 0; date < 5; date++) {
        const z = normal()
        logs[0] += 0.2 * Math.sqrt(0.2) * z
        logs[1] += 0.1 * Math.sqrt(0.2) * (RHO * z + Math.sqrt(1 - RHO ** 2) * normal())
      }
      return logs
    })
  })

  it('NGARCH', () => {
    const factors = [
      { ...DOW.model.factors.A, variance: 2e-4 },
      { ...DOW.model.factors.X, variance: 5e-5 },
    ]
    const next = ({ omega, alpha, beta, leverage }, h, u) =>
      omega + alpha * h * (u - leverage) ** 2 + beta * h
    expectSamePaths(
      { type: 'ngarch', factors: byName(factors) },
      { maturity: 30 / 252 },
      garchLoop(factors, 30, next),
    )
  })

  it('EGARCH', () => {
    const factors = [
      { omega: -0.46, beta: 0.95, sign: -0.15, size: 0.15, riskPremium: 0.03, variance: 9e-5 },
      { omega: -0.23, beta: 0.98, sign: 0.02, size: 0.12, riskPremium: -0.05, variance: 1e-5 },
    ]
    const next = ({ omega, beta, sign, size }, h, u) =>
      Math.exp(omega + beta * Math.log(h) + sign * u + size * (Math.abs(u) - Math.sqrt(2 / Math.PI)))
    expectSamePaths(
      { type: 'egarch', factors: byName(factors) },
      { maturity: 30 / 252 },
      garchLoop(factors, 30, next),
    )
  })

  it('Heston, with Feller’s condition broken', () => {
    const factors = [
      { variance: 0.04, meanVariance: 0.04, reversion: 1.5, volOfVol: 1.2, spotVolCorrelation: -0.7 },
      { variance: 0.01, meanVariance: 0.02, reversion: 3, volOfVol: 0.5, spotVolCorrelation: 0.2 },
    ]
    const volOf = (v) => Math.sqrt(Math.max(v, 0))
    const next = ({ reversion, meanVariance, volOfVol }, v, dZ, h) =>
      v + reversion * (meanVariance - Math.max(v, 0)) * h + volOfVol * volOf(v) * dZ
    const model = { type: 'heston', stepsPerYear: 20, factors: byName(factors) }
    expectSamePaths(
      model,
      { maturity: 1 },
      volatilityLoop(factors, 20, ({ variance }) => variance, volOf, next),
    )
  })

  it('Hull-White, up to its cap', () => {
    const factors = [
      { vol: 3, drift: 0.5, volOfVol: 1, spotVolCorrelation: -0.5 },
      { vol: 0.12, drift: -0.02, volOfVol: 0.2, spotVolCorrelation: 0.1 },
    ]
    const next = ({ drift, volOfVol }, v, dZ, h) =>
      v * Math.exp((drift - volOfVol ** 2 / 2) * h + volOfVol * dZ)
    const model = { type: 'hull-white', stepsPerYear: 20, factors: byName(factors) }
    expectSamePaths(
      model,
      { maturity: 1 },
      volatilityLoop(
        factors,
        20,
        ({ vol }) => vol,
        (v) => Math.min(v, 5),
        next,
      ),
    )
  })
})

describe('a model in trouble', () => {
  const ngarch = (change) => ({
    ...DOW,
    model: {
      ...DOW.model,
      factors: { ...DOW.model.factors, A: { ...DOW.model.factors.A, variance: 1e-4, ...change } },
    },
  })

  it('is priced with a warning when it is explosive only under the pricing measure', async () => {
    const { warnings } = await rowOf({ ...ngarch({ riskPremium: 0.3 }), trade: dowCall(10) })
    expect(warnings.join()).toMatch(/variance of A is explosive/)
  })

  it('gives an error, and no price, when it overflows', async () => {
    const rows = await rowsOf({
      ...ngarch({ alpha: 0.9, beta: 0.9 }),
      trade: [dowCall(500), { ...dowCall(500), right: 'put' }],
      method: [{}, direct('random')],
    })
    for (const row of rows)
      expect([row.price, row.error]).toEqual([undefined, expect.stringMatching(/overflowed/)])
  })

  it.each([
    [
      'a mildly explosive NGARCH',
      {
        type: 'ngarch',
        factors: { A: { omega: 4e-6, alpha: 0.12, beta: 0.74, leverage: 1, riskPremium: 0.14 } },
      },
    ],
    [
      'a wild EGARCH',
      {
        type: 'egarch',
        factors: { A: { omega: -0.09, beta: 0.99, sign: -0.1, size: 0.5, riskPremium: 0.05 } },
      },
    ],
  ])('does not lead the hedge astray: %s', async (_, model) => {
    const method = [
      direct('random', { samples: 20_000 }),
      { estimator: 'hedge-control', sampler: 'random', samples: 20_000 },
    ]
    const [plain, hedged] = await rowsOf({
      market: oneAsset(0).market,
      model,
      trade: vanilla(100, { right: 'put' }),
      method,
    })
    expectAgrees(hedged.price, plain.price.value, { error: plain.price.stdError })
    expect(hedged.price.stdError).toBeLessThan(plain.price.stdError)
  })

  it('warns when a volatility runs away with its price, and not when it falls as the price rises', async () => {
    const model = [0.5, -0.5].map((spotVolCorrelation) => ({
      type: 'hull-white',
      factors: { A: { vol: 0.25, drift: 0, volOfVol: 0.6, spotVolCorrelation } },
    }))
    const rows = await rowsOf({
      market: oneAsset(0).market,
      model,
      trade: vanilla(100, { maturity: 3 }),
      method: direct('random', { samples: 1000 }),
    })
    expect(rows.map(({ warnings }) => /run away/.test(warnings.join()))).toEqual([true, false])
  })

  it('warns that rare paths carry the price when the variance is great', async () => {
    const { warnings } = await rowOf({
      ...oneAsset(2),
      trade: vanilla(100, { maturity: 20 }),
      method: direct('random'),
    })
    expect(warnings.join()).toMatch(/rare paths/)
  })

  it('says when an observation is moved to a step', async () => {
    const trade = { type: 'asian', asset: 'A', right: 'call', strike: 285, maturity: 10 / 252, fixings: 3 }
    expect((await rowOf({ ...DOW, trade })).warnings.join()).toMatch(/2 of 3 observations/)
    expect((await rowOf({ ...DOW, trade: { ...trade, fixings: 5 } })).warnings).toEqual([])
  })
})
