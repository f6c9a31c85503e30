// The reference pricers are themselves held to published values, and to each other where two of them overlap.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { asianPrice, evenTimes } from './reference/asian'
import { barrierCall } from './reference/barrier'
import { QUANTO_MARKET, quantoPrice } from './reference/formulas'
import { black } from './reference/maths'
import { basket, FOUR_ASSET_MARKET, multiAssetPrice, withAssets } from './reference/multi-asset'
import REFERENCE from './reference/values.json'

it('the reference pricers import nothing from outside their folder but Node', () => {
  const folder = new URL('reference/', import.meta.url)
  const sources = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), 'utf8'))
  const imported = sources.flatMap((source) => [...source.matchAll(/from '(.*)'/g)].map(([, path]) => path))
  expect(imported).toContain('./maths')
  expect(imported.filter((path) => !/^(\.\/[\w-]+|node:\w+)$/.test(path))).toEqual([])
})

// T, d and K, then the price and its 95% bound.
it.each([
  [1, 12, 50, 50.224309, 9.6e-7],
  [1, 12, 100, 13.121994, 3.1e-6],
  [1, 12, 150, 2.097908, 9.9e-7],
  [30, 30, 200, 34.792197, 9.1e-4],
  [30, 30, 600, 25.614258, 1.1e-3],
])(
  'convolution gives Dingec and Hormann’s Table 1 at T = %i, d = %i, K = %i',
  (maturity, fixings, strike, value, bound) => {
    const price = asianPrice(
      { spot: 100, rate: 0.05, dividendYield: 0, vol: 0.5 },
      { times: evenTimes(fixings, maturity), strike, maturity },
    )
    expect(Math.abs(price - value)).toBeLessThan(2 * bound + 5e-7)
  },
)

it('backward induction with no barrier gives the quanto formula', () => {
  const trade = {
    style: 'fixed-rate',
    strike: 100,
    maturity: 0.5,
    barrier: { knock: 'out', observations: 6 },
  }
  expect(barrierCall(QUANTO_MARKET, trade)).toBeCloseTo(quantoPrice(QUANTO_MARKET, trade), 9)
})

it('nested quadrature gives Margrabe’s formula', () => {
  const price = multiAssetPrice(withAssets(FOUR_ASSET_MARKET, [0, 1]), basket([-1, 1], 0), 1, 8)
  expect(price).toBeCloseTo(black(95, 100 * Math.exp(-0.01), 0.2 ** 2 + 0.3 ** 2 - 2 * 0.5 * 0.2 * 0.3), 8)
})

// Their section 4 quotes these for spot-volatility correlations of 0 and 0.75. Its parameters are inferred.
it.each([
  [REFERENCE.hestonNoLeverage, 13.034],
  [REFERENCE.hestonStrongLeverage, 1.4001],
])('conditioning cuts the standard error as Liang and Xu report: %#', ({ errorRatios }, published) => {
  expect(Math.abs(errorRatios.conditional / published - 1)).toBeLessThan(0.05)
})
