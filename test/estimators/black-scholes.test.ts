// Prices that are not a paper's come from a separate implementation, with the standard error that it gave.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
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
  vanilla,
} from '../pricing/desk'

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

  // Price, delta and gamma, each with its error bounds in the order of the table's columns.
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
  const METHODS = [
    {},
    { estimator: 'curran', points: 256 },
    { estimator: 'preintegration', sampler: 'antithetic', samples: 2000 },
    direct('halton', { points: 1000 }),
  ]

  it.each([
    ['a put', asian(105, { right: 'put' }), 9.46096464413],
    [
      'a seasoned call',
      asian(100, { maturity: 0.5, fixings: 6, pastFixings: [96, 98, 101, 104, 103, 99] }),
      2.84461918789,
    ],
    [
      'uneven fixings, paid later',
      asian(100, { maturity: 1.25, fixings: [0.1, 0.15, 0.5, 0.9, 1] }),
      6.90808425647,
    ],
    ['one fixing', asian(100, { fixings: 1 }), blackScholesCall(100, 100, 1, 0.04, 0.025, 0.3)],
    ['a fixing today', asian(100, { fixings: [0, 1] }), blackScholesCall(100, 100, 1, 0.04, 0.025, 0.3) / 2],
    [
      'a call that is sure to pay',
      asian(50, { maturity: 0.1, fixings: 1, pastFixings: [100, 102, 98] }),
      49.8377777935,
    ],
    [
      'a call with every fixing past',
      asian(100, { maturity: 0.02, fixings: [], pastFixings: [104, 108, 109] }),
      7 * Math.exp(-0.0008),
    ],
  ])('%s', async (_, trade, value) => {
    for (const { price } of await rowsOf({ ...oneAsset(0.3, 0.04, 0.025), trade, method: METHODS }))
      expectAgrees(price, value, { error: 3e-6, within: 0.002 })
  })

  it('a put that cannot pay is exactly nothing, by any method', async () => {
    const trade = asian(50, { right: 'put', fixings: 1, pastFixings: [100, 102, 98] })
    for (const row of await rowsOf({ ...oneAsset(0.3), trade, method: METHODS }))
      expect([row.price.value, row.stopped]).toEqual([0, 'exact'])
  })

  it('a quanto Asian is a domestic one with the quanto drift', async () => {
    const domestic = await rowOf({
      ...oneAsset(0.2, 0.08, 0.08 - (0.05 - 0.04 - 0.006)),
      trade: asian(100),
      settings: TIGHT,
    })
    for (const { price } of await rowsOf({ ...FOREIGN, trade: asian(100), method: METHODS }))
      expectAgrees(price, domestic.price.value, { error: domestic.price.stdError })
  })

  it('360 fixings reach a basis point', async () => {
    expectAgrees(
      (await rowOf({ ...oneAsset(0.5), trade: asian(100, { fixings: 360 }), settings: TIGHT })).price,
      12.3475435611,
      { error: 1.2e-5, within: 1e-4 },
    )
  })
})

describe('baskets and rainbows', () => {
  const all = { type: 'rainbow', assets: ['A', 'B', 'C', 'D'], maturity: 1.5 }
  const strikes = [102, 96.9, 112.2, 104.04]
  const basket = (weights, right, strike, maturity) => ({ type: 'basket', weights, right, strike, maturity })

  it.each([
    ['basket put', basket({ A: 0.4, B: 0.3, C: 0.2, D: 0.1 }, 'put', 100, 2), 7.63420502019],
    ['long-short basket', basket({ A: 1, B: -0.5, C: 0.5, D: -1 }, 'call', 3, 1), 20.1419293394],
    ['basket with a negative strike', basket({ A: 1, C: -1 }, 'call', -8, 1), 11.1705260744],
    ['spread', { ...all, payoff: 'spread', assets: ['A', 'B'], strike: -3 }, 12.0051782752],
    ['best-of', { ...all, payoff: 'best-of' }, 135.712175294],
    ['worst-of', { ...all, payoff: 'worst-of' }, 68.0354859494],
    ['max call', { ...all, payoff: 'max', strike: 117.1 }, 28.3686010684],
    ['max put', { ...all, payoff: 'max', right: 'put', strike: 117.1 }, 4.60373089745],
    ['min call', { ...all, payoff: 'min', strike: 86.5 }, 2.90745974293],
    ['min put', { ...all, payoff: 'min', right: 'put', strike: 86.5 }, 17.5657559721],
    ['multi-strike', { ...all, payoff: 'multi-strike', strikes }, 37.9630662916],
    ['madonna', { ...all, payoff: 'madonna', strikes, strike: 20.4 }, 47.1793103675],
    ['pyramid', { ...all, payoff: 'pyramid', strikes, strike: 30.5 }, 81.7448477353],
  ])('%s', async (_, trade, value) => {
    const [auto, spherical] = await rowsOf({
      ...FOUR_ASSETS,
      trade,
      method: [{}, direct('spherical', { samples: 4000 })],
      settings: TIGHT,
    })
    expectAgrees(auto.price, value, { error: 1.7e-4, within: 1e-4 })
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

describe('barriers', () => {
  const knocked = (barrier, more = {}) => ({
    type: 'quanto',
    asset: 'A',
    style: 'fixed-rate',
    right: 'call',
    strike: 100,
    maturity: 0.5,
    barrier: barrier && { observations: 26, ...barrier },
    ...more,
  })

  it.each([
    [knocked({ lower: 80, upper: 130, knock: 'out' }), 6.20374502323],
    [knocked({ lower: 80, upper: 130, knock: 'out' }, { style: 'floating-rate' }), 6.4363050054],
    [knocked({ upper: 120, knock: 'in' }), 4.77779395196],
    [knocked({ lower: 92, knock: 'out' }), 7.53347287925],
  ])('price as the reference does: %#', async (trade, value) => {
    expectAgrees((await rowOf({ ...FOREIGN, trade, settings: { tolerance: 0.003 } })).price, value, {
      error: 0.0015,
      within: 0.002,
    })
  })

  it('count a touch', async () => {
    const still = {
      market: { ...FOREIGN.market, currencies: [{ name: 'X', spot: 1.5, rate: 0.04 }] },
      model: { ...FOREIGN.model, factors: { A: { vol: 0 }, X: { vol: 0.1 } } },
    }
    const [touched, clear] = await rowsOf({
      ...still,
      trade: [100, 100.001].map((upper) => knocked({ upper, knock: 'in' }, { strike: 90 })),
    })
    expect([touched.price.value, clear.price.value]).toEqual([expect.closeTo(15 * Math.exp(-0.04), 9), 0])
    expect(touched.warnings.join()).toMatch(/already at or beyond the barrier/)
  })

  it('know a knock-out that can never pay', async () => {
    const { price, stopped } = await rowOf({
      ...FOREIGN,
      trade: knocked({ upper: 110, knock: 'out' }, { strike: 115 }),
    })
    expect([price.value, stopped]).toEqual([0, 'exact'])
  })
})

describe('for any basket', () => {
  const weight = fc.integer({ min: -10, max: 20 }).map((tenths) => tenths / 10)
  const baskets = fc.record({ A: fc.constant(1), B: weight, C: weight, D: weight })
  const strikes = fc.integer({ min: -50, max: 300 })
  const check = (test) => fc.assert(fc.asyncProperty(baskets, strikes, test), { seed: 2, numRuns: 40 })
  const priceOf = async (weights, strike, right, method) =>
    (await rowOf({ ...FOUR_ASSETS, trade: { type: 'basket', weights, strike, right, maturity: 1 }, method }))
      .price
  const worth = (weights) =>
    FOUR_ASSETS.market.assets.map(
      ({ name, spot, dividendYield = 0 }) => weights[name] * spot * Math.exp(-dividendYield),
    )
  const total = (values) => values.reduce((a, b) => a + b)

  it('a call by auto less a put by plain paths is the forward', () =>
    check(async (weights, strike) => {
      const [call, put] = [
        await priceOf(weights, strike, 'call'),
        await priceOf(weights, strike, 'put', direct('random', { samples: 20_000 })),
      ]
      expect(
        Math.abs(call.value - put.value - (total(worth(weights)) - strike * Math.exp(-0.03))),
      ).toBeLessThan(4.5 * Math.hypot(call.stdError, put.stdError) + 1e-9)
    }))

  it('the price scales with the weights and the strike', () =>
    check(async (weights, strike) => {
      const scaled = Object.fromEntries(Object.entries(weights).map(([name, value]) => [name, value * 1024]))
      const [small, large] = [
        await priceOf(weights, strike, 'call'),
        await priceOf(scaled, strike * 1024, 'call'),
      ]
      expect(Math.abs(large.value / 1024 - small.value)).toBeLessThanOrEqual(small.halfWidth + 1e-9)
    }))

  it('a call lies between its forward’s value and that of all that it can receive', () =>
    check(async (weights, strike) => {
      const { value, halfWidth } = await priceOf(weights, strike, 'call')
      const legs = [...worth(weights), -strike * Math.exp(-0.03)]
      expect(value + 2 * halfWidth + 1e-9).toBeGreaterThanOrEqual(Math.max(total(legs), 0))
      expect(value - 2 * halfWidth - 1e-9).toBeLessThanOrEqual(total(legs.map((leg) => Math.max(leg, 0))))
    }))
})

it('negative rates, a rate equal to the yield and zero volatility all price', async () => {
  expectAgrees(
    (await rowOf({ ...oneAsset(0.2, -0.01, -0.01), trade: asian(100), settings: TIGHT })).price,
    4.9379110043,
    { error: 6e-7 },
  )
  for (const { price } of await rowsOf({
    ...oneAsset(0, 0.05, 0.02),
    trade: vanilla(102),
    method: [{}, direct('random')],
  })) {
    expect(price).toEqual({
      value: expect.closeTo(100 * Math.exp(-0.02) - 102 * Math.exp(-0.05), 11),
      stdError: 0,
      halfWidth: 0,
    })
  }
})
