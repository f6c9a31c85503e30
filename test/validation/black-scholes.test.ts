// Simulated Black-Scholes prices against a published table, formulas and quadrature.
import { describe, expect, it } from 'vitest'
import { ASIAN_METHODS, knocked } from '../estimators/fixtures'
import {
  asian,
  blackScholesCall,
  direct,
  expectAgrees,
  FOREIGN,
  FOUR_ASSETS,
  oneAsset,
  overNormal,
  rowOf,
  rowsOf,
  twoAssets,
} from '../pricing/desk'
import { asianPrice, evenTimes } from './reference/asian'
import { barrierCall } from './reference/barrier'
import { QUANTO_MARKET } from './reference/formulas'
import REFERENCE from './reference/values.json'

const TIGHT = { tolerance: 2e-4 }

describe('Dingec and Hormann’s Table 1', () => {
  const lattice = { sampler: 'lattice', samples: 50, points: 1021 }
  const paths = { sampler: 'random', samples: 50 * 1021 }
  const COLUMNS = [
    { estimator: 'curran', ...lattice },
    { estimator: 'curran', ...paths },
    direct('lattice', lattice),
    direct('random', paths),
  ]

  // T, d and K name the rows. Then come price, delta and gamma, each with its error bounds in the order of the table's columns.
  it.each([
    [
      1,
      12,
      50,
      [50.224309, 9.6e-7, 2.6e-6, 5.6e-3, 2.6e-1],
      [0.97295, 5.3e-8, 1.3e-7, 1.9e-4, 2.8e-3],
      [0.000479, 2.8e-9, 7.3e-9, 3.3e-5, 2.7e-4],
    ],
    [
      1,
      12,
      100,
      [13.121994, 3.1e-6, 1.1e-5, 1.1e-2, 2.1e-1],
      [0.573201, 1e-7, 4.7e-7, 1.7e-3, 5.7e-3],
      [0.012375, 9.5e-9, 4e-8, 7e-5, 4.2e-4],
    ],
    [
      1,
      12,
      150,
      [2.097908, 9.9e-7, 3.9e-6, 9.8e-3, 9.5e-2],
      [0.141291, 1.7e-7, 4.6e-7, 6.3e-4, 4.4e-3],
      [0.006806, 5.1e-9, 1.9e-8, 1.3e-4, 3.2e-4],
    ],
  ])('is rebuilt for T = %i, d = %i, K = %i', async (maturity, fixings, strike, ...table) => {
    const rows = await rowsOf({
      ...oneAsset(0.5),
      trade: asian(strike, { maturity, fixings }),
      method: COLUMNS,
      settings: { greeks: true },
    })
    rows.forEach(({ price, greeks }, column) =>
      [price, greeks.delta.A, greeks.gamma.A].forEach((estimate, line) => {
        const [value, ...bounds] = table[line]
        expectAgrees(estimate, value, { error: Math.hypot(bounds[0] / 2, 3e-7), within: 0.5 })
        expect(Math.abs(Math.log(estimate.halfWidth / bounds[column]))).toBeLessThan(Math.log(2.5))
      }),
    )
  })

  // The rows with T = 30 and d = 30. The errors allow for half of the table's 95% bounds, or for its rounding.
  it.each([
    [200, 34.792197, 0.429068, 0.000722],
    [600, 25.614258, 0.339596, 0.00088],
  ])('is rebuilt for thirty years and K = %i', async (strike, value, delta, gamma) => {
    const { price, greeks } = await rowOf({
      ...oneAsset(0.5),
      trade: asian(strike, { maturity: 30, fixings: 30 }),
      method: COLUMNS[0],
      settings: { greeks: true },
    })
    expectAgrees(price, value, { error: 5.6e-4, within: 1e-4 })
    expectAgrees(greeks.delta.A, delta, { error: 9e-6, within: 1e-4 })
    expectAgrees(greeks.gamma.A, gamma, { error: 3e-7, within: 1e-3 })
  })
})

describe('Asians as a desk holds them', () => {
  const convolved = (terms) => asianPrice({ spot: 100, rate: 0.04, dividendYield: 0.025, vol: 0.3 }, terms)

  it.each([
    [
      'a put',
      asian(105, { right: 'put' }),
      convolved({ times: evenTimes(12, 1), strike: 105, maturity: 1, side: -1 }),
    ],
    [
      'a seasoned call',
      asian(100, { maturity: 0.5, fixings: 6, pastFixings: [96, 98, 101, 104, 103, 99] }),
      convolved({ times: evenTimes(6, 0.5), past: [96, 98, 101, 104, 103, 99], strike: 100, maturity: 0.5 }),
    ],
    [
      'uneven fixings, paid later',
      asian(100, { maturity: 1.25, fixings: [0.1, 0.15, 0.5, 0.9, 1] }),
      convolved({ times: [0.1, 0.15, 0.5, 0.9, 1], strike: 100, maturity: 1.25 }),
    ],
    ['one fixing', asian(100, { fixings: 1 }), blackScholesCall(100, 100, 1, 0.04, 0.025, 0.3)],
    ['a fixing today', asian(100, { fixings: [0, 1] }), blackScholesCall(100, 100, 1, 0.04, 0.025, 0.3) / 2],
    [
      'a call that is sure to pay',
      asian(50, { maturity: 0.1, fixings: 1, pastFixings: [100, 102, 98] }),
      ((300 + 100 * Math.exp(0.015 * 0.1)) / 4 - 50) * Math.exp(-0.04 * 0.1),
    ],
    [
      'a call with every fixing past',
      asian(100, { maturity: 0.02, fixings: [], pastFixings: [104, 108, 109] }),
      7 * Math.exp(-0.0008),
    ],
  ])('%s', async (_, trade, value) => {
    for (const { price } of await rowsOf({ ...oneAsset(0.3, 0.04, 0.025), trade, method: ASIAN_METHODS }))
      expectAgrees(price, value, { error: 1e-8, within: 0.002 })
  })

  it('360 fixings reach a basis point', async () => {
    expectAgrees(
      (await rowOf({ ...oneAsset(0.5), trade: asian(100, { fixings: 360 }), settings: TIGHT })).price,
      REFERENCE.asian360.value,
      { error: REFERENCE.asian360.error, within: 1e-4 },
    )
  })

  it('a negative rate that equals the yield', async () => {
    expectAgrees(
      (await rowOf({ ...oneAsset(0.2, -0.01, -0.01), trade: asian(100), settings: TIGHT })).price,
      asianPrice(
        { spot: 100, rate: -0.01, dividendYield: -0.01, vol: 0.2 },
        { times: evenTimes(12, 1), strike: 100, maturity: 1 },
      ),
      { error: 1e-8 },
    )
  })
})

describe('baskets and rainbows', () => {
  const all = { type: 'rainbow', assets: ['A', 'B', 'C', 'D'], maturity: 1.5 }
  const strikes = [102, 96.9, 112.2, 104.04]
  const basket = (weights, right, strike, maturity) => ({ type: 'basket', weights, right, strike, maturity })

  // By nested quadrature: reference/multi-asset.ts.
  it.each([
    ['basket put', basket({ A: 0.4, B: 0.3, C: 0.2, D: 0.1 }, 'put', 100, 2), REFERENCE.basketPut],
    ['long-short basket', basket({ A: 1, B: -0.5, C: 0.5, D: -1 }, 'call', 3, 1), REFERENCE.longShortBasket],
    ['basket with a negative strike', basket({ A: 1, C: -1 }, 'call', -8, 1), REFERENCE.negativeStrikeBasket],
    ['spread', { ...all, payoff: 'spread', assets: ['A', 'B'], strike: -3 }, REFERENCE.spread],
    ['best-of', { ...all, payoff: 'best-of' }, REFERENCE.bestOf],
    ['worst-of', { ...all, payoff: 'worst-of' }, REFERENCE.worstOf],
    ['max call', { ...all, payoff: 'max', strike: 117.1 }, REFERENCE.maxCall],
    ['max put', { ...all, payoff: 'max', right: 'put', strike: 117.1 }, REFERENCE.maxPut],
    ['min call', { ...all, payoff: 'min', strike: 86.5 }, REFERENCE.minCall],
    ['min put', { ...all, payoff: 'min', right: 'put', strike: 86.5 }, REFERENCE.minPut],
    ['multi-strike', { ...all, payoff: 'multi-strike', strikes }, REFERENCE.multiStrike],
    ['madonna', { ...all, payoff: 'madonna', strikes, strike: 20.4 }, REFERENCE.madonna],
    ['pyramid', { ...all, payoff: 'pyramid', strikes, strike: 30.5 }, REFERENCE.pyramid],
  ])('%s', async (_, trade, { value, error }) => {
    const [auto, spherical] = await rowsOf({
      ...FOUR_ASSETS,
      trade,
      method: [{}, direct('spherical', { samples: 4000 })],
      settings: TIGHT,
    })
    expectAgrees(auto.price, value, { error, within: 1e-4 })
    expectAgrees(spherical.price, value)
    expect(auto.stopped).toBe('tolerance')
  })

  it.each([1, -1])('a basket prices when the correlation is %i', async (rho) => {
    const level = (vol, z) => 50 * Math.exp(0.03 - vol ** 2 / 2 + vol * z)
    const value =
      Math.exp(-0.03) * overNormal((z) => Math.max(level(0.2, z) + level(0.3, rho * z) - 103, 0), 1e-4)
    const { price } = await rowOf({ ...twoAssets(rho), trade: basket({ A: 0.5, B: 0.5 }, 'call', 103, 1) })
    expectAgrees(price, value, { error: 1e-8, within: 1e-3 })
  })

  it('an asset with no volatility only moves the strike', async () => {
    const { price } = await rowOf({
      ...twoAssets(0.46, [0, 1.2]),
      trade: basket({ A: 1, B: 1 }, 'call', 220, 1),
    })
    expectAgrees(price, blackScholesCall(100, 220 - 100 * Math.exp(0.03), 1, 0.03, 0, 1.2))
  })

  it('a great variance does not defeat the controls', async () => {
    const put = (z) => {
      const strike = 200 - 100 * Math.exp(0.3 - 7.2 + 1.2 * Math.sqrt(10) * z)
      return strike > 0 ? blackScholesCall(100, strike, 10, 0.03, 0, 1) - 100 + strike * Math.exp(-0.3) : 0
    }
    const { price } = await rowOf({
      ...twoAssets(0, [1.2, 1]),
      trade: basket({ A: 1, B: 1 }, 'put', 200, 10),
    })
    expectAgrees(price, overNormal(put), { error: 1e-6, within: 1e-3 })
  })
})

it.each([
  knocked({ lower: 80, upper: 130, knock: 'out' }),
  knocked({ lower: 80, upper: 130, knock: 'out' }, { style: 'floating-rate' }),
  knocked({ upper: 120, knock: 'in' }),
  knocked({ lower: 92, knock: 'out' }),
])('a barrier agrees with backward induction: %#', async (trade) => {
  const value = barrierCall(QUANTO_MARKET, trade)
  expectAgrees((await rowOf({ ...FOREIGN, trade, settings: { tolerance: 0.003 } })).price, value, {
    within: 0.002,
  })
})
