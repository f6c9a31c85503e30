// Dupire's local volatility must give back the smile that it came from.
import { describe, expect, it } from 'vitest'
import { direct, expectAgrees, pair, rowOf, rowsOf, vanilla } from '../pricing/desk'
import { curvatureAt, slopeAt } from './reference/maths'
import { CURVED, discountCurve, forwardPrice, ssviPrice, totalVariance } from './reference/term-structures'

const { rate, A, C, X, vols } = CURVED
const market = { rate, assets: [A, C], currencies: [X] }
const SMILES = {
  A: { skew: -0.7, curvature: 1.1, decay: 0.45 },
  C: { skew: -0.5, curvature: 0.8 },
  X: { skew: 0.2, curvature: 0.6 },
}
const model = {
  type: 'local-volatility',
  factors: Object.fromEntries(
    Object.entries(SMILES).map(([name, smile]) => [name, { vol: vols[name], ...smile }]),
  ),
  correlation: pair(-0.6, ['C', 'X']),
}
const SIMULATED = direct('sobol', { points: 8192, samples: 12 })

const priceOnA = (strike, years, side, { spot = 100, vol = vols.A } = {}) =>
  discountCurve(rate)(years) *
  ssviPrice(SMILES.A, totalVariance(vol)(years), forwardPrice({ ...A, spot }, rate, years), strike, side)

describe('an SSVI smile', () => {
  it.each([
    [0.1, 88, 'put'],
    [0.1, 106, 'call'],
    [1, 70, 'put'],
    [1, 97, 'call'],
    [1, 120, 'call'],
    [2, 55, 'put'],
    [2, 125, 'call'],
  ])(
    'gives the option of %d years at %d, a %s, by formula and nearly by simulation',
    async (maturity, strike, right) => {
      const value = priceOnA(strike, maturity, right === 'call' ? 1 : -1)
      const [formula, simulated] = await rowsOf({
        market,
        model,
        trade: vanilla(strike, { maturity, right }),
        method: [{}, SIMULATED],
      })
      expect(formula.price.value).toBeCloseTo(value, 10)
      expectAgrees(simulated.price, value, { error: (0.003 * value) / 4.5, within: 0.005 })
    },
  )

  it('has a time step’s bias of second order, which is reported', async () => {
    const value = priceOnA(120, 1, 1)
    const row = await rowOf({
      market,
      model: { ...model, stepsPerYear: 4 },
      trade: vanilla(120),
      method: direct('sobol', { points: 32_768, samples: 12 }),
    })
    const bias = row.price.value - value
    expect(Math.abs(bias)).toBeGreaterThan(5 * row.price.halfWidth)
    expect(row.stepBias.value / bias).toBeGreaterThan(0.5)
    expect(row.stepBias.value / bias).toBeLessThan(2)
    expect(row.warningCodes).toContain('step-bias')
  })

  it('takes the quanto drift, so that a foreign option converted at maturity has its foreign price', async () => {
    const trade = {
      type: 'quanto',
      asset: 'C',
      style: 'floating-rate',
      right: 'put',
      strike: 72,
      maturity: 1.5,
    }
    const value =
      X.spot *
      discountCurve(X.rate)(1.5) *
      ssviPrice(SMILES.C, totalVariance(vols.C)(1.5), forwardPrice(C, X.rate, 1.5), 72, -1)
    const [formula, simulated] = await rowsOf({ market, model, trade, method: [{}, SIMULATED] })
    expect(formula.price.value).toBeCloseTo(value, 10)
    expectAgrees(simulated.price, value, { error: (0.003 * value) / 4.5, within: 0.003 })
  })

  it.each([
    [{}, 1e-5],
    [direct('sobol', { points: 2048, samples: 12 }), 0.01],
  ])('is held in moneyness and total variance by the Greeks of %j', async (method, precision) => {
    const { greeks } = await rowOf({
      market,
      model,
      trade: vanilla(85, { right: 'put' }),
      method,
      settings: { greeks: true },
    })
    const atSpot = (spot) => priceOnA(85, 1, -1, { spot })
    const atVol = (change) =>
      priceOnA(85, 1, -1, { vol: vols.A.map(({ time, vol }) => ({ time, vol: vol + change })) })
    const check = (estimate, value) =>
      expectAgrees(estimate, value, { error: (precision * Math.abs(value)) / 4.5, within: 0.1 })
    check(greeks.delta.A, slopeAt(atSpot, 100, 1e-3))
    check(greeks.gamma.A, curvatureAt(atSpot, 100, 1e-2))
    check(greeks.vega.A, slopeAt(atVol, 0, 1e-5))
  })

  it.each([
    [{ vol: 0.2, skew: -0.9, curvature: 3 }, /smile of A allows arbitrage: a curvature of 3/],
    [{ vol: 0.2, skew: -0.5, curvature: 1, decay: 0.8 }, /smile of A allows arbitrage: a decay of 0.8/],
    [{ vol: 0.2, skew: -0.5 }, /A lacks curvature/],
    [
      {
        vol: [
          { time: 0.5, vol: 0.4 },
          { time: 1, vol: 0.2 },
        ],
      },
      /total variance.*falls/,
    ],
  ])('refuses %j', async (A, message) => {
    await expect(
      rowsOf({ market, model: { type: 'local-volatility', factors: { A } }, trade: vanilla(100) }),
    ).rejects.toThrow(message)
  })
})
