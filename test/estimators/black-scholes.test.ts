import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  asian,
  direct,
  expectAgrees,
  FOREIGN,
  FOUR_ASSETS,
  oneAsset,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'
import { ASIAN_METHODS, knocked } from './fixtures'

const TIGHT = { tolerance: 2e-4 }

describe('Asians as a desk holds them', () => {
  it('a put that cannot pay is exactly nothing, by any method', async () => {
    const trade = asian(50, { right: 'put', fixings: 1, pastFixings: [100, 102, 98] })
    for (const row of await rowsOf({ ...oneAsset(0.3), trade, method: ASIAN_METHODS }))
      expect([row.price.value, row.stopped]).toEqual([0, 'exact'])
  })

  it('a quanto Asian is a domestic one with the quanto drift', async () => {
    const domestic = await rowOf({
      ...oneAsset(0.2, 0.08, 0.08 - (0.05 - 0.04 - 0.006)),
      trade: asian(100),
      settings: TIGHT,
    })
    for (const { price } of await rowsOf({ ...FOREIGN, trade: asian(100), method: ASIAN_METHODS }))
      expectAgrees(price, domestic.price.value, { error: domestic.price.stdError })
  })
})

describe('barriers', () => {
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

it('zero volatility prices exactly', async () => {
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
