import { describe, expect, it } from 'vitest'
import { valueBook } from '../../src-engine/risk/value-book'
import {
  asian,
  blackScholesCall,
  bookOf,
  changeUnder,
  context,
  direct,
  DOW,
  dowCall,
  EXCHANGE,
  expectAgrees,
  FOREIGN,
  FOUR_ASSETS,
  hestonPair,
  oneAsset,
  overNormal,
  pair,
  rowOf,
  twoAssets,
  vanilla,
} from '../pricing/desk'
import { normalCdf, normalPdf } from '../validation/reference/maths'
import REFERENCE from '../validation/reference/values.json'

const greeksOf = async (parts) =>
  (await rowOf({ ...parts, settings: { greeks: true, ...parts.settings } })).greeks

/** Within two and a half intervals, each of which is a small part of the value. */
function expectCovers({ value, halfWidth }, expected, within) {
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(2.5 * halfWidth + 1e-8 * Math.abs(expected))
  expect(halfWidth).toBeLessThanOrEqual(within * Math.abs(expected))
}

describe('a fixed-rate quanto’s Greeks are the formula’s', () => {
  const years = 24 / 252
  const [S, K, E, r, rf, q, vol, fxVol, rho] = [100, 101, 1.5, 0.08, 0.05, 0.04, 0.2, 0.1, 0.3]
  const growth = rf - q - rho * vol * fxVol
  const d1 = (Math.log(S / K) + (growth + vol ** 2 / 2) * years) / (vol * Math.sqrt(years))
  const carried = E * S * Math.exp((growth - r) * years)
  const price = (left) => E * blackScholesCall(S, K, left, r, r - growth, vol)
  const byGrowth = carried * normalCdf(d1) * years
  const trade = { type: 'quanto', asset: 'A', style: 'fixed-rate', right: 'call', strike: K, maturity: years }
  const under = (type, parameters, more) => ({
    type,
    factors: { A: parameters(vol), X: parameters(fxVol) },
    correlation: pair(rho, ['A', 'X']),
    ...more,
  })
  const theta =
    r * price(years) - (growth * byGrowth) / years - (carried * normalPdf(d1) * vol) / (2 * Math.sqrt(years))

  it.each([
    ['by the closed form', FOREIGN.model, {}, 0, theta],
    ['by preintegration', FOREIGN.model, { estimator: 'preintegration', points: 16 }, 1e-5, theta],
    ['by bumping the payoff', FOREIGN.model, direct('sobol'), 0.02, theta],
    [
      'under a flat NGARCH',
      under('ngarch', (sigma) => ({
        omega: sigma ** 2 / 504,
        alpha: 0,
        beta: 0.5,
        leverage: 0,
        riskPremium: 0,
      })),
      {},
      0.1,
      252 * (price(23 / 252) - price(years)),
    ],
    [
      'under a flat EGARCH',
      under('egarch', (sigma) => ({
        omega: Math.log(sigma ** 2 / 252) / 2,
        beta: 0.5,
        sign: 0,
        size: 0,
        riskPremium: 0,
      })),
      {},
      0.1,
      252 * (price(23 / 252) - price(years)),
    ],
    [
      'under a flat Heston',
      under('heston', (sigma) => ({
        variance: sigma ** 2,
        meanVariance: sigma ** 2,
        reversion: 2,
        volOfVol: 0,
        spotVolCorrelation: -0.5,
      })),
      {},
      0.002,
      theta,
    ],
    [
      'under a flat Hull-White',
      under('hull-white', (sigma) => ({ vol: sigma, drift: 0, volOfVol: 0, spotVolCorrelation: -0.5 })),
      {},
      0.002,
      theta,
    ],
  ])('%s', async (_, model, method, within, expectedTheta) => {
    const greeks = await greeksOf({ market: FOREIGN.market, model, trade, method })
    expectCovers(greeks.delta.A, (carried * normalCdf(d1)) / S, within)
    expectCovers(greeks.gamma.A, (carried * normalPdf(d1)) / (S * S * vol * Math.sqrt(years)), within)
    expectCovers(greeks.vega.A, carried * normalPdf(d1) * Math.sqrt(years) - rho * fxVol * byGrowth, within)
    expectCovers(greeks.vega.X, -rho * vol * byGrowth, within)
    expectCovers(greeks.rho, -years * price(years), within)
    expectCovers(greeks.foreignRho.X, byGrowth, within)
    expectCovers(greeks.correlation.A.X, -vol * fxVol * byGrowth, within)
    expectCovers(greeks.theta, expectedTheta, within)
    // The agreed rate is held, so the exchange rate's level does not matter.
    expect([greeks.delta.X.value, greeks.gamma.X.value]).toEqual([0, 0])
  })
})

it('an Asian’s theta, delta and gamma satisfy Black and Scholes’s equation', async () => {
  const { price, greeks } = await rowOf({
    ...oneAsset(0.3, 0.04, 0.025),
    trade: asian(100),
    settings: { greeks: true },
  })
  const implied =
    0.04 * price.value - 0.015 * 100 * greeks.delta.A.value - (0.09 * 100 ** 2 * greeks.gamma.A.value) / 2
  expect(greeks.theta.value).toBeCloseTo(implied, 3)
})

it('the best of two assets has the same Greeks by preintegration as by Stulz’s formula', async () => {
  const parts = {
    ...twoAssets(0.4),
    trade: { type: 'rainbow', payoff: 'max', assets: ['A', 'B'], strike: 105, maturity: 1 },
  }
  const [formula, sampled] = [
    await greeksOf(parts),
    await greeksOf({ ...parts, method: { estimator: 'preintegration' } }),
  ]
  for (const pick of [
    (g) => g.delta.A,
    (g) => g.gamma.B,
    (g) => g.vega.B,
    (g) => g.allCorrelations,
    (g) => g.theta,
  ])
    expectCovers(pick(sampled), pick(formula).value, 0.005)
})

it('a Heston exchange option’s deltas add up to its price, as it is homogeneous', async () => {
  const { price, greeks } = await rowOf({
    ...hestonPair([-0.5, -0.25], 0.3, [0, 0], 12),
    trade: EXCHANGE,
    settings: { greeks: true },
  })
  expect(30 * (greeks.delta.A.value + greeks.delta.B.value)).toBeCloseTo(price.value, 2)
})

it('Greeks at the edge of a model are one-sided', async () => {
  const { allCorrelations } = await greeksOf({ ...twoAssets(1), trade: EXCHANGE })
  // Margrabe's derivative in the correlation, -S pdf(d1) vol1 vol2 / vol, where the ratio's vol is 0.1.
  expect(allCorrelations.value).toBeCloseTo((-100 * normalPdf(0.05) * 0.06) / 0.1, 5)
  const { vega } = await greeksOf({ ...oneAsset(0, 0), trade: vanilla(100) })
  expect(vega.A.value).toBeCloseTo(100 * normalPdf(0), 5)
})

it('a Greek at a kink is left out, with a warning, and one just beside it is exact', async () => {
  const atExpiry = await rowOf({
    ...oneAsset(0.2),
    trade: vanilla(100, { maturity: 0 }),
    settings: { greeks: true },
  })
  expect([atExpiry.greeks.gamma, atExpiry.warnings.join()]).toEqual([
    {},
    expect.stringMatching(/gamma to A.*kink/),
  ])
  const { delta, gamma, vega } = await greeksOf({ ...oneAsset(0, 0), trade: vanilla(99.995) })
  expect([delta.A.value, gamma.A.value, vega.A.value]).toEqual([
    expect.closeTo(1, 8),
    0,
    expect.closeTo(0, 6),
  ])
})

it('gamma holds when a basket’s assets hedge each other', async () => {
  const level = (vol, z) => Math.exp(0.03 - vol ** 2 / 2 + vol * z)
  const price = (spot) =>
    Math.exp(-0.03) * overNormal((z) => Math.max(spot * level(0.2, z) + 100 * level(0.2, -z) - 203, 0), 2e-5)
  const trade = { type: 'basket', weights: { A: 1, B: 1 }, right: 'call', strike: 203, maturity: 1 }
  const { gamma } = await greeksOf({
    ...twoAssets(-1, [0.2, 0.2]),
    trade,
    method: direct('sobol', { points: 2 ** 15 }),
  })
  expectCovers(gamma.A, (price(100.02) - 2 * price(100) + price(99.98)) / 0.02 ** 2, 0.05)
})

it('delta and gamma hold beside a barrier', async () => {
  // Watched ten times; the value is carried back from date to date on a grid whose lowest cell starts at the barrier.
  const [dates, years, cell] = [10, 10 / 252, 0.0004]
  const [drift, deviation] = [(0.004 - 0.02) * (years / dates), 0.2 * Math.sqrt(years / dates)]
  const logs = Array.from({ length: 700 }, (_, i) => Math.log(99) + (i + 0.5) * cell)
  const back = (values, from) =>
    values.reduce(
      (total, value, i) =>
        total + (value * cell * normalPdf((logs[i] - from - drift) / deviation)) / deviation,
      0,
    )
  let values = logs.map((x) => Math.max(Math.exp(x) - 100, 0))
  for (let date = 1; date < dates; date++) values = logs.map((from) => back(values, from))
  const price = (spot) => 1.5 * Math.exp(-0.08 * years) * back(values, Math.log(spot))
  const trade = {
    type: 'quanto',
    asset: 'A',
    style: 'fixed-rate',
    right: 'call',
    strike: 100,
    maturity: years,
    barrier: { lower: 99, knock: 'out', observations: dates },
  }
  const { delta, gamma } = await greeksOf({ ...FOREIGN, trade, method: direct('sobol', { points: 2 ** 14 }) })
  expectCovers(delta.A, (price(100.01) - price(99.99)) / 0.02, 0.02)
  expectCovers(gamma.A, (price(100.01) - 2 * price(100) + price(99.99)) / 0.01 ** 2, 1)
})

it('Greeks that the time limit leaves out are named', async () => {
  let time = 0
  const book = bookOf({
    ...FOUR_ASSETS,
    trade: { type: 'rainbow', payoff: 'best-of', assets: ['A', 'B', 'C', 'D'], maturity: 1 },
    settings: { greeks: true, maxSeconds: 1 },
  })
  const [{ greeks, warnings }] = await valueBook(book, { ...context, now: () => (time += 0.03) })
  expect([greeks.allCorrelations, warnings.join()]).toEqual([
    undefined,
    expect.stringMatching(/Left out: .*time limit/),
  ])
})

describe('a scenario', () => {
  const changes = (parts, shocks) => Promise.all(shocks.map((shock) => changeUnder(bookOf(parts), shock)))

  it.each([[{}], [direct('sobol')], [{ estimator: 'preintegration', points: 16 }]])(
    'gives the formula’s change in price by %j',
    async (method) => {
      const [change] = await changes({ ...oneAsset(0.2), trade: vanilla(100), method }, [
        { spot: { A: -0.1, other: 1 }, vol: { A: 0.05 } },
      ])
      expectAgrees(
        change,
        blackScholesCall(90, 100, 1, 0.05, 0, 0.25) - blackScholesCall(100, 100, 1, 0.05, 0, 0.2),
        { within: 1e-3 },
      )
    },
  )

  it('holds an agreed rate, and scales a GARCH quanto’s price with its spot and strike', async () => {
    const [fx, spot] = await changes({ ...DOW, trade: dowCall(20, 1.05) }, [
      { spot: { X: 0.1 } },
      { spot: { A: 0.05 } },
    ])
    expect(fx).toEqual({ value: 0, stdError: 0, halfWidth: 0 })
    const { ngarch20Days: atTheMoney, ngarch20DaysOutOfTheMoney: before } = REFERENCE
    expectAgrees(spot, 1.05 * atTheMoney.value - before.value, {
      error: Math.hypot(1.05 * atTheMoney.error, before.error),
      within: 0.002,
    })
  })

  it('that leaves no valid model says so', async () => {
    const results = await changes({ ...twoAssets(0.9), trade: EXCHANGE }, [
      { correlation: 0.2 },
      { vol: { A: -0.3 } },
      { spot: { B: -1 } },
    ])
    expect(results.map(({ error }) => error)).toEqual(
      [/correlations/, /volatility of A/, /spot of B/].map((words) => expect.stringMatching(words)),
    )
  })
})
