// Curves, dividends and volatilities by term, under every model and estimator.
import { describe, expect, it } from 'vitest'
import { onPaths } from '../estimators/fixtures'
import { asian, direct, DOW, expectAgrees, hestonPair, pair, rowOf, rowsOf, vanilla } from '../pricing/desk'
import { black, curvatureAt, range, slopeAt, sum } from './reference/maths'
import {
  crossVariance,
  CURVED,
  discountCurve,
  forwardPrice,
  totalVariance,
} from './reference/term-structures'

const { rate, A, B, C, X, vols } = CURVED
const market = { rate, assets: [A, B, C], currencies: [X] }
const [RHO_AB, RHO_CX] = [0.6, -0.4]
const modelOf = (type) => ({
  type,
  factors: Object.fromEntries(Object.entries(vols).map(([name, vol]) => [name, { vol }])),
  correlation: {
    names: ['A', 'B', 'C', 'X'],
    matrix: [
      [1, RHO_AB, 0, 0],
      [RHO_AB, 1, 0, 0],
      [0, 0, 1, RHO_CX],
      [0, 0, RHO_CX, 1],
    ],
  },
})
const discount = discountCurve(rate)
const theta = (name, years) => totalVariance(vols[name])(years)
const T = 1.25

const callOnA = ({ asset = A, rates = rate, vol = vols.A, years = T } = {}) =>
  discountCurve(rates)(years) * black(forwardPrice(asset, rates, years), 95, totalVariance(vol)(years))

function geometricAsian() {
  const times = range(10).map((i) => (T * (i + 1)) / 10)
  const mean = sum(times.map((t) => Math.log(forwardPrice(A, rate, t)) - theta('A', t) / 2)) / 10
  const variance = sum(times.flatMap((s) => times.map((t) => theta('A', Math.min(s, t))))) / 100
  return discount(T) * black(Math.exp(mean + variance / 2), 95, variance)
}

const quanto = (style, strike) => ({ type: 'quanto', asset: 'C', style, right: 'call', strike, maturity: T })
const forwardOfC = forwardPrice(C, X.rate, T)
const forwardOfX = (X.spot * discountCurve(X.rate)(T)) / discount(T)
const covarianceCX = RHO_CX * crossVariance(vols.C, vols.X, T)

const CASES = [
  ['a call', vanilla(95, { maturity: T }), callOnA()],
  ['a call that expires on an ex-dividend date', vanilla(95, { maturity: 0.8 }), callOnA({ years: 0.8 })],
  [
    'a call paid later',
    vanilla(95, { maturity: T, payment: 2.5 }),
    (callOnA() * discount(2.5)) / discount(T),
  ],
  [
    'a currency put',
    vanilla(1.3, { asset: 'X', right: 'put', maturity: T }),
    discount(T) * black(forwardOfX, 1.3, theta('X', T), -1),
  ],
  ['a geometric Asian', asian(95, { maturity: T, fixings: 10, average: 'geometric' }), geometricAsian()],
  [
    'an exchange option',
    { type: 'rainbow', payoff: 'exchange', assets: ['B', 'A'], maturity: T },
    discount(T) *
      black(
        forwardPrice(A, rate, T),
        forwardPrice(B, rate, T),
        theta('A', T) + theta('B', T) - 2 * RHO_AB * crossVariance(vols.A, vols.B, T),
      ),
  ],
  [
    'a fixed-rate quanto',
    quanto('fixed-rate', 78),
    discount(T) * X.spot * black(forwardOfC * Math.exp(-covarianceCX), 78, theta('C', T)),
  ],
  [
    'a floating-rate quanto',
    quanto('floating-rate', 78),
    discount(T) * forwardOfX * black(forwardOfC, 78, theta('C', T)),
  ],
  [
    'a domestic-strike quanto',
    quanto('domestic-strike', 100),
    discount(T) * black(forwardOfC * forwardOfX, 100, theta('C', T) + theta('X', T) + 2 * covarianceCX),
  ],
]

describe.each(['black-scholes', 'local-volatility'])('%s, with no smile', (type) => {
  it.each(CASES)('prices %s', async (_, trade, value) => {
    const rows = await rowsOf({
      market,
      model: modelOf(type),
      trade,
      method: [{}, direct('sobol', { points: 1024, samples: 16 })],
      settings: { tolerance: 0.002 },
    })
    for (const { price } of rows) expectAgrees(price, value, { error: 1e-8, within: 0.003 })
  })
})

it.each([
  ['an arithmetic Asian', asian(95, { maturity: T }), ['curran', 'preintegration']],
  [
    'a basket',
    { type: 'basket', weights: { A: 0.5, B: 0.5 }, right: 'put', strike: 95, maturity: T },
    ['preintegration'],
  ],
  [
    'a best-of',
    { type: 'rainbow', payoff: 'max', assets: ['A', 'B'], right: 'call', strike: 100, maturity: T },
    [],
  ],
])('the fast estimators price %s as plain paths do', async (_, trade, estimators) => {
  const method = [
    direct('sobol', { points: 16_384 }),
    {},
    ...estimators.map((estimator) => ({ estimator, points: 256 })),
  ]
  const [plain, ...fast] = await rowsOf({ market, model: modelOf('black-scholes'), trade, method })
  for (const { price } of fast)
    expectAgrees(price, plain.price.value, { error: plain.price.stdError, within: 3e-4 })
})

describe('a model gives only the martingale', () => {
  const MODELS = [
    ['heston', hestonPair([-0.5, -0.5], 0, [0, 0], 24).model, onPaths(1000)],
    [
      'hull-white',
      {
        type: 'hull-white',
        stepsPerYear: 24,
        factors: { A: { vol: 0.2, drift: 0, volOfVol: 0.3, spotVolCorrelation: -0.5 } },
      },
      onPaths(1000),
    ],
    [
      'ngarch',
      { type: 'ngarch', factors: { A: DOW.model.factors.A } },
      [{ points: 64, samples: 16 }, direct('random', { samples: 2000 })],
    ],
  ]

  it.each(MODELS)(
    'so under %s a call is that of a flat market with the same forward and discount',
    async (_, model, method) => {
      const flatRate = -Math.log(discount(1))
      const flat = {
        rate: flatRate,
        assets: [
          { name: 'A', spot: 100, dividendYield: flatRate - Math.log(forwardPrice(A, rate, 1) / 100) },
          B,
        ],
      }
      const [curved, plain] = await Promise.all(
        [market, flat].map((market) => rowsOf({ market, model, trade: vanilla(95), method })),
      )
      curved.forEach(({ price }, i) =>
        expectAgrees(price, plain[i].price.value, { error: plain[i].price.stdError, within: 0.05 }),
      )
    },
  )

  it.each(MODELS)('so under %s an average is worth the average of the forwards', async (_, model) => {
    const times = [0.25, 0.5, 0.75, 1]
    const rows = await rowsOf({
      market,
      model,
      trade: asian(0, { fixings: times }),
      method: [{ points: 64, samples: 16 }, direct('antithetic', { samples: 4000 })],
    })
    const value = (discount(1) * sum(times.map((time) => forwardPrice(A, rate, time)))) / 4
    for (const { price } of rows) expectAgrees(price, value, { within: 0.001 })
  })
})

describe('Greeks', () => {
  const shifted = (pillars, key, change, only) =>
    pillars.map((pillar, i) => ((only ?? i) === i ? { ...pillar, [key]: pillar[key] + change } : pillar))
  const rho = (only) =>
    slopeAt((change) => callOnA({ rates: { zero: shifted(rate.zero, 'rate', change, only) } }), 0, 1e-5)
  const vega = (only) => slopeAt((change) => callOnA({ vol: shifted(vols.A, 'vol', change, only) }), 0, 1e-5)
  const atSpot = (spot) => callOnA({ asset: { ...A, spot } })
  /** Each pillar and dividend keeps its date and its quote. */
  function later(years) {
    const nearer = (pillars) => shifted(pillars, 'time', -years)
    return callOnA({
      asset: { ...A, dividends: nearer(A.dividends) },
      rates: { zero: nearer(rate.zero) },
      vol: nearer(vols.A),
      years: T - years,
    })
  }

  it.each([
    ['black-scholes', {}, 1e-5],
    ['local-volatility', {}, 1e-5],
    ['black-scholes', direct('sobol', { points: 4096, samples: 16 }), 0.004],
    ['local-volatility', direct('sobol', { points: 1024, samples: 16 }), 0.004],
  ])('under %s by %j hold cash dividends fixed, and split by pillar', async (type, method, precision) => {
    const { greeks } = await rowOf({
      market,
      model: modelOf(type),
      trade: vanilla(95, { maturity: T }),
      method,
      settings: { greeks: true },
    })
    const check = (estimate, value) =>
      expectAgrees(estimate, value, { error: (precision * Math.abs(value)) / 4.5, within: 0.1 })
    check(greeks.delta.A, slopeAt(atSpot, 100, 1e-3))
    check(greeks.gamma.A, curvatureAt(atSpot, 100, 1e-2))
    check(greeks.rho, rho())
    check(greeks.vega.A, vega())
    check(greeks.theta, slopeAt(later, 0, 1e-5))
    expect(greeks.rhoByPillar.map(({ time }) => time)).toEqual([0.25, 1, 3])
    greeks.rhoByPillar.forEach((estimate, i) => check(estimate, rho(i)))
    expect(greeks.vegaByPillar.A.map(({ time }) => time)).toEqual([0.75, 2])
    greeks.vegaByPillar.A.forEach((estimate, i) => check(estimate, vega(i + 1)))
  })
})

describe('a forward', () => {
  const forward = (asset, strike, more = {}) => ({ type: 'forward', asset, strike, maturity: T, ...more })
  const heston = {
    type: 'heston',
    factors: Object.fromEntries(
      ['A', 'C', 'X'].map((name) => [name, hestonPair([-0.5, 0], 0).model.factors.A]),
    ),
    correlation: pair(0.3, ['C', 'X']),
  }

  it.each([
    [
      'a share, and may be worth less than nothing',
      forward('A', 120),
      discount(T) * (forwardPrice(A, rate, T) - 120),
    ],
    ['a currency', forward('X', 1.2), discount(T) * (forwardOfX - 1.2)],
    ['a foreign share', forward('C', 70), X.spot * discountCurve(X.rate)(T) * (forwardOfC - 70)],
    [
      'a foreign share, converted at maturity and paid later',
      forward('C', 70, { payment: 2 }),
      discount(2) * forwardOfX * (forwardOfC - 70),
    ],
  ])('is exact on %s', async (_, trade, value) => {
    const rows = await rowsOf({
      market,
      model: [modelOf('black-scholes'), modelOf('local-volatility'), heston],
      trade,
      method: [{}, direct('random')],
    })
    for (const { price } of rows)
      expect(price).toEqual({ value: expect.closeTo(value, 10), stdError: 0, halfWidth: 0 })
  })

  it('has a delta of one share less its yield, and no gamma or vega', async () => {
    const { greeks, warnings } = await rowOf({
      market,
      model: modelOf('black-scholes'),
      trade: forward('B', 90),
      settings: { greeks: true },
    })
    expect(greeks.delta.B.value).toBeCloseTo(Math.exp(-0.02 * T), 8)
    expect(greeks.gamma.B.value).toBeCloseTo(0, 8)
    expect(greeks.vega.B.value).toBe(0)
    expect(warnings).toEqual([])
  })
})

it('a trade past the last pillars says what is continued', async () => {
  const { price, warnings, warningCodes } = await rowOf({
    market,
    model: modelOf('black-scholes'),
    trade: vanilla(95, { maturity: 5 }),
  })
  expect(price.value).toBeCloseTo(callOnA({ years: 5 }), 10)
  expect(warningCodes).toEqual(['extrapolated', 'extrapolated'])
  expect(warnings.join()).toMatch(/domestic curve.*forward rate continues.*volatilit/)
})
