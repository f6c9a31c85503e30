import { describe, expect, it } from 'vitest'
import {
  asian,
  blackScholesCall,
  EXCHANGE,
  expectAgrees,
  hestonPair,
  pair,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'
import { geometricAsianPrice } from './reference/formulas'
import { hestonExchange } from './reference/heston-fourier'
import { ANDERSEN_HESTON, heston, INDEX_HESTON, onHeston } from './reference/stepped-cases'

const FORMULA = { estimator: 'closed-form' }

async function expectFormula(parts, value, within) {
  const { price } = await rowOf({ method: FORMULA, ...parts })
  expect(price.halfWidth).toBe(0)
  expect(Math.abs(price.value / value - 1)).toBeLessThan(within)
}

describe('agrees with QuantLib 1.29', () => {
  const INDEX = { ...onHeston(INDEX_HESTON), market: { rate: 0.03, assets: [{ name: 'A', spot: 625 }] } }

  it.each([
    [70, 35.8497697038],
    [100, 13.084670137],
    [140, 0.2957744358],
  ])('at ten years and a strike of %i', (strike, value) =>
    expectFormula({ ...onHeston(ANDERSEN_HESTON, 0), trade: vanilla(strike, { maturity: 10 }) }, value, 1e-8),
  )

  it.each([
    [8, 'call', 640, 0.229557941013],
    [5, 'put', 610, 0.684693375578],
    [180, 'put', 560, 10.3933892952],
  ])('at %i days, a %s', (days, right, strike, value) =>
    expectFormula({ ...INDEX, trade: vanilla(strike, { right, maturity: days / 365 }) }, value, 1e-8),
  )

  it('on delta', async () => {
    const { greeks, warnings } = await rowOf({
      ...INDEX,
      trade: vanilla(640, { maturity: 8 / 365 }),
      settings: { greeks: true },
    })
    expect([greeks.delta.A.value, warnings]).toEqual([expect.closeTo(0.06144, 4), []])
  })

  // QuantLib's own quadrature is good to about two parts in 100,000 here.
  it.each([
    [4, 28, 625, 6.58345931566],
    [12, 360, 640, 19.7069511821],
  ])('on a geometric average of %i fixings', (fixings, days, strike, value) =>
    expectFormula(
      { ...INDEX, trade: asian(strike, { average: 'geometric', fixings, maturity: days / 365 }) },
      value,
      2e-5,
    ),
  )
})

// Lewis's integral by the trapezoid rule, in 45-digit arithmetic.
it.each([
  [heston(0.04, 0.04, 2, 0.3, -0.7), 0.25, 'call', 170, 1.41781447534e-11],
  [heston(0.04, 0.04, 2, 0.3, -0.7), 0.25, 'put', 25, 9.48136568042e-13],
  [heston(0.09, 0.09, 1, 0.5, 0.3), 30, 'call', 100_000, 0.567951326368],
  [heston(0.25, 0.09, 1e-6, 0.6, -0.5), 0.02, 'put', 60, 2.08798787171e-10],
])('keeps its relative accuracy far out of the money: %#', (parameters, maturity, right, strike, value) =>
  expectFormula({ ...onHeston(parameters, 0), trade: vanilla(strike, { right, maturity }) }, value, 1e-8),
)

describe('without volatility of volatility', () => {
  it.each([
    [0, 0],
    [0, 1e-9],
    [1e-9, 0],
    [3, 0],
    [3, 1e-9],
    [1000, 0],
  ])('is Black-Scholes, at a reversion of %f and %f of it', (reversion, volOfVol) => {
    const memory = reversion > 0 ? -Math.expm1(-2 * reversion) / reversion : 2
    const vol = Math.sqrt(0.09 + ((0.04 - 0.09) * memory) / 2)
    const world = onHeston(heston(0.04, 0.09, reversion, volOfVol, -0.7))
    return expectFormula(
      { ...world, trade: vanilla(150, { maturity: 2 }) },
      blackScholesCall(100, 150, 2, 0.03, 0, vol),
      1e-7,
    )
  })

  it('prices a geometric put as Black-Scholes does', () => {
    const terms = { times: [0.2, 0.3, 0.9], strike: 95, maturity: 1 }
    const value = geometricAsianPrice(
      { spot: 100, rate: 0.03, dividendYield: 0, vol: 0.3 },
      { ...terms, side: -1 },
    )
    const trade = asian(95, { right: 'put', average: 'geometric', fixings: terms.times })
    return expectFormula({ ...onHeston(heston(0.09, 0.09, 1, 0, 0)), trade }, value, 1e-9)
  })
})

it('prices an exchange of independent assets as the Riccati equations do', () => {
  const { market, model } = hestonPair([-0.5, 0.4], 0)
  const value = hestonExchange(30, model.factors.A, model.factors.B, 1)
  return expectFormula({ market, model: { ...model, stepsPerYear: undefined }, trade: EXCHANGE }, value, 1e-6)
})

describe('a floating-rate quanto', () => {
  const parts = (coupling) => ({
    market: {
      rate: 0.08,
      assets: [{ name: 'A', spot: 100, currency: 'X' }],
      currencies: [{ name: 'X', spot: 1.5, rate: 0 }],
    },
    model: {
      type: 'heston',
      coupling,
      factors: { A: heston(0.04, 0.04, 2, 0.6, -0.6), X: heston(0.04, 0.04, 1, 0.3, 0.2) },
      correlation: pair(0.7, ['A', 'X']),
    },
    trade: { type: 'quanto', asset: 'A', style: 'floating-rate', right: 'call', strike: 110, maturity: 1 },
    method: [FORMULA, { estimator: 'hedge-control', points: 256 }],
  })

  it('has its foreign price, by formula and by simulation', async () => {
    const [formula, simulated] = await rowsOf(parts('own-price-only'))
    expectAgrees(simulated.price, formula.price.value, { error: simulated.used.biasBound / 2, within: 0.002 })
  })

  it('has no formula once its variance is coupled to the currency, which moves the price', async () => {
    const [[uncoupled], [formula, simulated]] = [
      await rowsOf(parts('own-price-only')),
      await rowsOf(parts('through-prices')),
    ]
    expect(formula.error).toMatch(/no closed form/)
    expect(uncoupled.price.value - simulated.price.value).toBeGreaterThan(10 * simulated.price.halfWidth)
  })
})

it('is not offered on typed steps, which ask for the price of the scheme', async () => {
  const { market, model } = onHeston(INDEX_HESTON)
  const [row] = await rowsOf({
    market,
    model: { ...model, stepsPerYear: 50 },
    trade: vanilla(100),
    method: FORMULA,
  })
  expect(row.error).toMatch(/typed time steps/)
})
