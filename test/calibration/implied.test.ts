import { expect, test } from 'vitest'
import { chain, quote, resolveModel } from './simulated'

// QuantLib's Black prices for a year, at a spot of 100, a rate of 3% and a yield of 1%, with each quote's volatility.
const SMILE = [
  ['put', 80, 3.591074642007628, 0.32],
  ['put', 90, 4.895756699250874, 0.26],
  ['call', 110, 4.894674659084046, 0.2],
  ['call', 120, 1.9299421543952364, 0.18],
] as const
/** By SciPy's bounded search on the squared price errors. */
const MIN_SQUARES = 0.2238488057
const QUOTES = SMILE.map(([type, strike, mid]) => quote(type, strike, 365, mid))
const IMPLIED = { type: 'black-scholes', calibrate: { vol: 'implied' } }

const asset = (quotes, choices = {}, own = {}) => ({
  name: 'A',
  spot: 100,
  dividendYield: 0.01,
  chain: { ...chain(quotes, own), ...choices },
})
const fit = (quoted, market = {}) => resolveModel([quoted], IMPLIED, { rate: 0.03, ...market })

test("gives the least-squares volatility, beside each quote's own", () => {
  const model = fit(asset(QUOTES))
  expect(model.factors.A.vol).toBeCloseTo(MIN_SQUARES, 8)
  expect(model.fit.chains.A.quotes.map(({ impliedVol }) => impliedVol)).toEqual(
    SMILE.map(([, , , vol]) => expect.closeTo(vol, 10)),
  )
})

test('gives the reason for each quote left out, and none of them moves the fit', () => {
  const faulty = {
    expired: quote('call', 110, 0, 1),
    strike: quote('put', 0, 365, 1),
    // Above the spot, but below the forward of 102.02.
    'in-the-money': quote('call', 101, 365, 9),
    volume: quote('call', 110, 365, 9, { volume: 9 }),
    'no-bid': quote('call', 110, 365, 9, { bid: 0 }),
    'no-ask': quote('call', 110, 365, 9, { ask: null }),
    crossed: quote('call', 110, 365, 9, { ask: 8 }),
    'above-bound': quote('put', 80, 365, 78),
  }
  const model = fit(asset([...QUOTES, ...Object.values(faulty)], { minVolume: 10 }))
  expect(model.factors.A.vol).toBeCloseTo(MIN_SQUARES, 8)
  expect(model.fit.chains.A.quotes.slice(4).map(({ leftOut }) => leftOut)).toEqual(Object.keys(faulty))
})

test('can use one side, and counts two series at one strike twice', () => {
  const { quotes, quotesUsed } = fit(
    asset([...QUOTES, QUOTES[2], quote('call', 50, 365, 50)], { use: 'calls' }),
  ).fit.chains.A
  expect(quotesUsed).toBe(3)
  expect(quotes.map(({ leftOut }) => leftOut)).toEqual([
    'side',
    'side',
    undefined,
    undefined,
    undefined,
    'below-intrinsic',
  ])
})

test("discounts a foreign asset's quotes at the foreign rate, and gives a currency its own rate as a yield", () => {
  const market = { rate: 0.1, currencies: [{ name: 'USD', spot: 30, rate: 0.03 }], traded: [] }
  expect(fit({ ...asset(QUOTES), currency: 'USD' }, market).factors.A.vol).toBeCloseTo(MIN_SQUARES, 8)
  const currencies = [{ name: 'USD', spot: 100, rate: 0.01, chain: chain(QUOTES) }]
  expect(resolveModel([], IMPLIED, { rate: 0.03, currencies }).factors.USD.vol).toBeCloseTo(MIN_SQUARES, 8)
})

test('warns when the chain is of another day, or put-call parity wants another forward', () => {
  expect(fit(asset(QUOTES, {}, { date: '2023-12-29' })).warnings.join()).toMatch(
    /dates from 2023-12-29, before/,
  )
  const pair = (spot: number) => [
    quote('put', 100, 365, 7),
    quote('call', 100, 365, 7 + spot * Math.exp(-0.01) - 100 * Math.exp(-0.03)),
  ]
  expect(fit(asset(pair(100))).warnings).toEqual([])
  expect(fit(asset(pair(98))).warnings.join()).toMatch(/2.00% below.*a spot of 98 would/)
})

test('says why a chain cannot be used', () => {
  expect(() => fit(asset(QUOTES, { expiry: '2024-06-21' }))).toThrow(/expiry 2024-06-21. It has 2025-01-01/)
  expect(() => fit(asset(QUOTES, { minVolume: 11 }))).toThrow(
    /none can be used: volume below the minimum \(4\)/,
  )
  expect(() => fit(asset(QUOTES), { date: undefined })).toThrow(/set market.date/)
})
