// The engine's formulas against the same ones written out plainly, and against integration.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bivariateNormalCdf } from '../../src-engine/numerics/bivariate-normal'
import { studentQuantile975 } from '../../src-engine/numerics/student'
import {
  asian,
  blackScholesCall,
  FOREIGN,
  FOUR_ASSETS,
  oneAsset,
  overNormal,
  rowOf,
  twoAssets,
  vanilla,
} from '../pricing/desk'
import { evenTimes } from './reference/asian'
import { geometricAsianPrice, geometricBasketCall, QUANTO_MARKET, quantoPrice } from './reference/formulas'
import { normalCdf } from './reference/maths'
import { FOUR_ASSET_MARKET } from './reference/multi-asset'

async function exact(parts) {
  const { price, stopped } = await rowOf({ method: { estimator: 'closed-form' }, ...parts })
  expect([price.stdError, price.halfWidth, stopped]).toEqual([0, 0, 'exact'])
  return price.value
}

describe('closed forms', () => {
  it.each([
    ['fixed-rate', 103],
    ['floating-rate', 98],
    ['domestic-strike', 150],
  ])('price the %s quanto', async (style, strike) => {
    const trade = { type: 'quanto', asset: 'A', style, strike, maturity: 0.5 }
    expect(await exact({ ...FOREIGN, trade: { ...trade, right: 'call' } })).toBeCloseTo(
      quantoPrice(QUANTO_MARKET, trade, 1),
      8,
    )
    expect(await exact({ ...FOREIGN, trade: { ...trade, right: 'put' } })).toBeCloseTo(
      quantoPrice(QUANTO_MARKET, trade, -1),
      8,
    )
  })

  it('price the equity-linked FX option as Reiner does', async () => {
    const trade = {
      type: 'quanto',
      asset: 'A',
      style: 'equity-linked-fx',
      right: 'call',
      strike: 1.52,
      maturity: 0.5,
    }
    const quantoForward = 100 * Math.exp((0.05 - 0.04 - 0.006) * 0.5)
    expect(await exact({ ...FOREIGN, trade })).toBeCloseTo(
      quantoForward * blackScholesCall(1.5, 1.52, 0.5, 0.08, 0.05 - 0.006, 0.1),
      10,
    )
  })

  it('price geometric averages, with past fixings too', async () => {
    const market = oneAsset(0.3, 0.04, 0.025)
    const formula = (terms) =>
      geometricAsianPrice({ spot: 100, rate: 0.04, dividendYield: 0.025, vol: 0.3 }, terms)
    expect(await exact({ ...market, trade: asian(100, { average: 'geometric' }) })).toBeCloseTo(
      formula({ times: evenTimes(12, 1), strike: 100, maturity: 1 }),
      9,
    )
    const seasoned = asian(100, {
      average: 'geometric',
      right: 'put',
      maturity: 0.5,
      fixings: 6,
      pastFixings: [96, 104],
    })
    expect(await exact({ ...market, trade: seasoned })).toBeCloseTo(
      formula({ times: evenTimes(6, 0.5), past: [96, 104], strike: 100, maturity: 0.5, side: -1 }),
      9,
    )
    const basket = {
      type: 'basket',
      weights: { A: 0.4, B: 0.3, C: 0.2, D: 0.1 },
      right: 'call',
      strike: 100,
      maturity: 2,
      average: 'geometric',
    }
    expect(await exact({ ...FOUR_ASSETS, trade: basket })).toBeCloseTo(
      geometricBasketCall(FOUR_ASSET_MARKET, [0.4, 0.3, 0.2, 0.1], 100, 2),
      9,
    )
  })

  it('agree with integration for Margrabe’s and Stulz’s payoffs, at any correlation and with no volatility', async () => {
    const vol = fc.constantFrom(0, 0.1, 0.3, 0.6)
    const terms = fc.record({
      rho: fc.constantFrom(-1, -0.7, 0, 0.4, 0.95, 1),
      first: vol,
      second: vol,
      strike: fc.constantFrom(-5, 70, 100, 130),
    })
    await fc.assert(
      fc.asyncProperty(
        terms,
        fc.constantFrom('max', 'min', 'exchange'),
        fc.constantFrom(1, -1),
        async ({ rho, first, second, strike }, payoff, side) => {
          const level = (sigma, z) => 100 * Math.exp(0.03 - sigma ** 2 / 2 + sigma * z)
          const pays = (a, b) =>
            Math.max(payoff === 'exchange' ? b - a : side * (Math[payoff](a, b) - strike), 0)
          const inner = (x) =>
            Math.abs(rho) === 1
              ? pays(level(first, x), level(second, rho * x))
              : overNormal(
                  (y) => pays(level(first, x), level(second, rho * x + Math.sqrt(1 - rho ** 2) * y)),
                  0.021,
                  7,
                )
          const option = payoff === 'exchange' ? {} : { strike, right: side === 1 ? 'call' : 'put' }
          const value = await exact({
            ...twoAssets(rho, [first, second]),
            trade: { type: 'rainbow', payoff, assets: ['A', 'B'], maturity: 1, ...option },
          })
          expect(Math.abs(value - Math.exp(-0.03) * overNormal(inner, 0.017, 7))).toBeLessThan(2e-3)
        },
      ),
      { seed: 1, numRuns: 60 },
    )
  })

  it('give the intrinsic value on the day of expiry', async () => {
    expect(await exact({ ...oneAsset(0.3), trade: vanilla(90, { maturity: 0 }) })).toBeCloseTo(10, 11)
    expect(await exact({ ...oneAsset(0.3), trade: vanilla(100, { maturity: 0 }) })).toBe(0)
  })
})

it('the bivariate normal distribution agrees with its integral over one variable', () => {
  for (const rho of [-0.999, -0.5, 0, 0.3, 0.9, 0.999]) {
    expect(bivariateNormalCdf(0, 0, rho)).toBeCloseTo(0.25 + Math.asin(rho) / (2 * Math.PI), 14)
    for (const [x, y] of [
      [1, 1.01],
      [-2, 0.5],
      [3, -3],
      [-4, -4],
    ]) {
      // Simpson's rule, from far below up to x.
      let total = 0
      for (let i = 0, step = (x + 10) / 20_000; i <= 20_000; i++) {
        const z = -10 + i * step
        const weight = i === 0 || i === 20_000 ? 1 : i % 2 === 1 ? 4 : 2
        total +=
          ((weight * step) / 3) * Math.exp((-z * z) / 2) * normalCdf((y - rho * z) / Math.sqrt(1 - rho ** 2))
      }
      expect(bivariateNormalCdf(x, y, rho)).toBeCloseTo(total / Math.sqrt(2 * Math.PI), 11)
    }
  }
})

it('Student’s multiplier matches the tables', () => {
  // Degrees of freedom, and the 97.5% point of Student's t to four places.
  ;[
    [1, 12.7062],
    [2, 4.3027],
    [3, 3.1824],
    [15, 2.1314],
    [30, 2.0423],
    [49, 2.0096],
    [1000, 1.9623],
    [2000, 1.9612],
    [1e9, 1.96],
  ].forEach(([degrees, value]) => expect(studentQuantile975(degrees)).toBeCloseTo(value, 4))
})
