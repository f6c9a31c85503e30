import { expect, test } from 'vitest'
import { hestonPricer } from '../../src-engine/analytic/heston'
import { hestonOf, quotedAsset, SURFACES } from './heston-quotes'
import { chain, dayAfter, historyOf, noise, quote, resolveModel, TODAY } from './simulated'

const fit = (assets, typed = {}) =>
  resolveModel(assets, { type: 'heston', calibrate: {}, ...typed }, { rate: 0.03 })

test.each([
  ['three days, at a high vol of vol', [0.02, 0.03, 9, 3, -0.9], 3, 97, 3.0702773511],
  ['twenty years, far past Feller', [0.04, 0.04, 0.3, 1.5, -0.9], 7300, 60, 50.9299355072],
  ['a fat right tail', [0.3, 0.1, 0.1, 2, 0.9], 1825, 300, 23.5998260985],
  ['nearly Black-Scholes', [0.04, 0.05, 2, 0.01, 0], 365, 100, 9.3583080611],
  ['next to no variance', [1e-4, 0.04, 1, 1, -0.5], 30, 101, 0.0691123739],
])("the Fourier price of a call is QuantLib's: %s", (_, parameters, days, strike, price) => {
  const years = days / 365
  const call = {
    right: 'call' as const,
    strike,
    years,
    forward: 100 * Math.exp(0.02 * years),
    discount: Math.exp(-0.03 * years),
  }
  expect(hestonPricer([call])(hestonOf(parameters))[0]).toBeCloseTo(price, 7)
})

test.each(SURFACES)("the fit recovers the parameters behind QuantLib's prices", (surface) => {
  const model = fit([quotedAsset(surface)])
  for (const [key, value] of Object.entries(surface.parameters))
    expect(model.factors.A[key] / value).toBeCloseTo(1, 5)
  expect(model.fit.chains.A.volError).toBeLessThan(1e-7)
  expect(model.warnings).toEqual([])
})

test("Feller's condition is noted only where it fails", () => {
  expect(fit([quotedAsset(SURFACES[0])]).notes.join()).toContain('fails: 2κθ = 0.18 < ξ² = 0.49')
  expect(fit([quotedAsset(SURFACES[1])]).notes.join()).not.toContain('Feller')
})

test('a fit to one expiry holds the term structure, and says so', () => {
  const model = fit([quotedAsset(SURFACES[0], { expiry: dayAfter(TODAY, 365) })], {
    factors: { A: { reversion: 1.5 } },
  })
  expect(model.fit.estimates.A).toMatchObject({ reversion: 1.5, meanVariance: model.factors.A.variance })
  expect(model.fit.chains.A.volError).toBeLessThan(0.001)
  expect(model.warnings.join()).toMatch(/one expiry.*held at 1.5/)
})

test('a factor without a chain takes a constant volatility from its history, with a note', () => {
  const A = { ...quotedAsset(SURFACES[0]), history: historyOf(noise(250, 1)) }
  const B = { name: 'B', history: historyOf(noise(250, 2)) }
  const model = fit([A, B])
  const flat = resolveModel([A, B], { type: 'black-scholes', calibrate: {} })
  const variance = expect.closeTo(flat.factors.B.vol ** 2, 14)
  expect(model.factors.B).toMatchObject({
    variance,
    meanVariance: variance,
    volOfVol: 0,
    spotVolCorrelation: 0,
  })
  expect(model.factors.A.volOfVol).toBeCloseTo(0.7, 5)
  expect(model.correlation).toEqual(flat.correlation)
  expect(model.notes.join()).toMatch(/B has no option chain, so it takes a constant volatility/)
})

test('too few quotes, and no data at all, are refused', () => {
  expect(() => fit([{ name: 'A', spot: 100, chain: chain([quote('call', 110, 365, 4)]) }])).toThrow(
    /1 usable quote.*at least 5/,
  )
  expect(() => fit([{ name: 'A', spot: 100 }])).toThrow(/A has no option chain. A has no history/)
})
