import { describe, expect, it } from 'vitest'
import {
  blackScholesCall,
  direct,
  expectAgrees,
  FOREIGN,
  oneAsset,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'
import { integrate, normalPdf, range, slopeAt, sum } from './reference/maths'

const continuous = (knock, levels) => ({ barrier: { knock, observations: 'continuous', ...levels } })
const SOBOL = direct('sobol', { samples: 16, points: 4096 })
const BOTH = [{ estimator: 'closed-form' }, SOBOL]

// Haug, The Complete Guide to Option Pricing Formulas, 1998, p. 72: a volatility of 25%, a strike of 100 and a rebate of 3.
it.each([
  ['call', 'out', { lower: 95 }, 6.7924],
  ['call', 'out', { upper: 105 }, 2.358],
  ['call', 'in', { lower: 95 }, 4.0109],
  ['call', 'in', { upper: 105 }, 8.4482],
  ['put', 'out', { lower: 95 }, 2.2947],
  ['put', 'out', { upper: 105 }, 5.4932],
  ['put', 'in', { lower: 95 }, 6.5677],
  ['put', 'in', { upper: 105 }, 3.3721],
])(
  'prices Haug’s %s that knocks %s at %o, by formula and by the bridge',
  async (right, knock, levels, value) => {
    const trade = vanilla(100, { right, maturity: 0.5, ...continuous(knock, { ...levels, rebate: 3 }) })
    const [formula, bridge] = await rowsOf({ ...oneAsset(0.25, 0.08, 0.04), trade, method: BOTH })
    expect(formula.price.value).toBeCloseTo(value, 4)
    expectAgrees(bridge.price, formula.price.value, { within: 0.005 })
  },
)

// The killed density as a sine series, which shares nothing with the method of images.
it.each([
  [80, 130, 0.25],
  [95, 108, 0.1],
  [60, 125, 0.4],
])('prices a double knock-out between %i and %i', async (lower, upper, vol) => {
  const [width, start, drift] = [Math.log(upper / lower), Math.log(100 / lower), 0.05 / vol ** 2 - 0.5]
  const density = (x) =>
    Math.exp(drift * (x - start) - (drift * vol) ** 2 / 2) *
    sum(
      range(60)
        .map((k) => ((k + 1) * Math.PI) / width)
        .map(
          (wave) =>
            (2 / width) * Math.sin(wave * start) * Math.sin(wave * x) * Math.exp(-((wave * vol) ** 2) / 2),
        ),
    )
  const value =
    Math.exp(-0.05) *
    integrate((x) => (lower * Math.exp(x) - 98) * density(x), Math.log(98 / lower), width, 0.02)
  const [formula, bridge] = await rowsOf({
    ...oneAsset(vol),
    trade: vanilla(98, continuous('out', { lower, upper })),
    method: BOTH,
  })
  expect(formula.price.value / value).toBeCloseTo(1, 8)
  expectAgrees(bridge.price, value, { within: 0.05 })
})

it.each([
  ['fixed-rate', 100],
  ['floating-rate', 100],
  ['domestic-strike', 150],
  ['equity-linked-fx', 1.5],
])('prices a %s quanto’s barriers, which add up to the option', async (style, strike) => {
  const quanto = { type: 'quanto', asset: 'A', style, strike, right: 'call', maturity: 1 }
  const levels = { lower: 85, upper: 140 }
  const trade = [
    quanto,
    { ...quanto, ...continuous('out', levels) },
    { ...quanto, ...continuous('in', levels) },
  ]
  const [whole, , out, outBridge, within, inBridge] = (await rowsOf({ ...FOREIGN, trade, method: BOTH })).map(
    ({ price }) => price,
  )
  expect(out.value + within.value).toBeCloseTo(whole.value, 9)
  expectAgrees(outBridge, out.value)
  expectAgrees(inBridge, within.value)
})

/** Merton's down-and-out call with no carry, struck at or above its barrier. Only the total variance matters. */
const downAndOut = (spot, strike, barrier, variance) =>
  blackScholesCall(spot, strike, 1, 0, 0, Math.sqrt(variance)) -
  (spot / barrier) * blackScholesCall(barrier ** 2 / spot, strike, 1, 0, 0, Math.sqrt(variance))
const noCarry = { rate: 0, assets: [{ name: 'A', spot: 100 }] }
const knockOut = vanilla(100, continuous('out', { lower: 90 }))

describe('the bridge', () => {
  it.each([
    [
      'black-scholes',
      {
        vol: [
          { time: 0.3, vol: 0.4 },
          { time: 1, vol: 0.25 },
        ],
      },
    ],
    ['local-volatility', { vol: 0.25 }],
    [
      'heston',
      { variance: 0.0625, meanVariance: 0.0625, reversion: 1, volOfVol: 1e-4, spotVolCorrelation: 0 },
    ],
    ['hull-white', { vol: 0.25, drift: 0, volOfVol: 1e-4, spotVolCorrelation: 0 }],
    ['ngarch', { omega: 0.0625 / 252, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 }],
    ['egarch', { omega: Math.log(0.0625 / 252), beta: 0, sign: 0, size: 0, riskPremium: 0 }],
  ])('watches between the steps of %s', async (type, parameters) => {
    const row = await rowOf({
      market: noCarry,
      model: { type, factors: { A: parameters } },
      trade: knockOut,
      settings: { tolerance: 0.005 },
    })
    expectAgrees(row.price, downAndOut(100, 100, 90, 0.0625), { within: 0.003 })
  })

  const model = oneAsset(0.25).model
  /** The mean, over the log price at half a year, of a value from then on. */
  const overHalfway = (value, weight = () => 1) =>
    integrate(
      (z) => {
        const x = -(0.0625 / 4) + 0.25 * Math.SQRT1_2 * z
        return normalPdf(z) * weight(x) * value(100 * Math.exp(x))
      },
      -8,
      8,
      0.01,
    )
  const fromHalfway = (spot) => (spot > 90 ? downAndOut(spot, 100, 90, 0.0625 / 2) : 0)

  it('starts to watch at a later time', async () => {
    const row = await rowOf({
      market: noCarry,
      model,
      trade: vanilla(100, continuous('out', { lower: 90, from: 0.5 })),
    })
    expectAgrees(row.price, overHalfway(fromHalfway), { error: 1e-4, within: 0.001 })
  })

  it('lets a dividend take the price through the barrier', async () => {
    const market = { rate: 0, assets: [{ name: 'A', spot: 100, dividends: [{ time: 0.5, share: 0.05 }] }] }
    const floor = Math.log(0.9)
    const survival = (x) => Math.max(0, 1 - Math.exp((2 * floor * (x - floor)) / (0.0625 / 2)))
    const row = await rowOf({ market, model, trade: knockOut })
    expectAgrees(
      row.price,
      overHalfway((spot) => fromHalfway(0.95 * spot), survival),
      { error: 1e-4, within: 0.001 },
    )
  })
})

it('pays a rebate when it is hit, at a negative rate too', async () => {
  const [rate, vol, distance] = [-0.05, 0.3, Math.log(100 / 90)]
  const drift = rate - vol ** 2 / 2
  const firstPassage = (t) =>
    (distance / (vol * t ** 1.5)) * normalPdf((distance + drift * t) / (vol * Math.sqrt(t)))
  const trade = vanilla(90, { right: 'put', ...continuous('out', { lower: 90, rebate: 1 }) })
  const { price } = await rowOf({ ...oneAsset(vol, rate), trade })
  expect(price.value).toBeCloseTo(
    integrate((t) => Math.exp(-rate * t) * firstPassage(t), 0, 1, 0.002),
    8,
  )
})

it('reads a one-asset basket’s barrier as a performance', async () => {
  const trade = {
    type: 'basket',
    weights: { A: 2 },
    initial: { A: 125 },
    right: 'call',
    strike: 1.6,
    maturity: 1,
    ...continuous('out', { lower: 1.44 }),
  }
  const { price, stopped } = await rowOf({ ...oneAsset(0.25, 0), trade })
  expect([price.value, stopped]).toEqual([
    expect.closeTo((2 / 125) * downAndOut(100, 100, 90, 0.0625), 10),
    'exact',
  ])
})

it.each(BOTH)('has a delta beside its barrier by $estimator', async (method) => {
  const market = { rate: 0, assets: [{ name: 'A', spot: 90.2 }] }
  const { greeks } = await rowOf({
    market,
    model: oneAsset(0.25).model,
    trade: knockOut,
    method,
    settings: { greeks: true },
  })
  expectAgrees(
    greeks.delta.A,
    slopeAt((spot) => downAndOut(spot, 100, 90, 0.0625), 90.2, 1e-3),
    { error: 1e-6, within: 0.05 },
  )
})
