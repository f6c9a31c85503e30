import { describe, expect, test } from 'vitest'
import { checkResiduals } from '../../src-engine/calibration/garch/residuals'
import { blackScholesTwin } from '../../src-engine/calibration/twin'
import {
  assetsWith,
  dayAfter,
  EGARCH,
  garchReturns,
  historyOf,
  nextVariance,
  NGARCH,
  noise,
  normals,
  resolveModel,
  TODAY,
} from './simulated'

const TRUTH = { ngarch: NGARCH, egarch: EGARCH }
const fit = (type, returns, market = {}) => resolveModel(assetsWith(returns), { type, calibrate: {} }, market)

// From SciPy on the same returns: BFGS and Nelder-Mead in the plain parameters, with a numerical Hessian.
const SCIPY = {
  ngarch: {
    logLikelihood: 11863.715015,
    estimates: [
      2.4922e-6, 0.1006, 0.77202, 0.98212, 0.058193, 3.168e-7, 0.051021, 0.91636, -0.006463, -0.025751,
      0.41083,
    ],
    errors: [4.46e-7, 0.0145, 0.0233, 0.14, 0.0258, 1.41e-7, 0.013, 0.0234, 0.144, 0.0258, 0.0215],
  },
  egarch: {
    logLikelihood: 10982.988391,
    estimates: [
      -0.3748, 0.95932, -0.15229, 0.17324, 0.063197, -0.40238, 0.96329, 0.022822, 0.11283, -0.021086, 0.41056,
    ],
    errors: [0.0652, 0.00705, 0.0171, 0.0242, 0.0255, 0.159, 0.0146, 0.0147, 0.0254, 0.0256, 0.0215],
  },
}

/** The definition, day by day, for one factor. */
function naiveLikelihood(p, returns: number[], carry: number) {
  const mean = returns.reduce((a, b) => a + b) / returns.length
  let h = returns.reduce((total, r) => total + (r - mean) ** 2, 0) / (returns.length - 1)
  let logLikelihood = 0
  for (const r of returns) {
    const u = (r - carry / 252 + h / 2) / Math.sqrt(h) - p.riskPremium
    logLikelihood -= (Math.log(2 * Math.PI * h) + u * u) / 2
    h = nextVariance(p, h, u)
  }
  return { logLikelihood, tomorrow: h }
}

describe.each(['ngarch', 'egarch'] as const)('%s', (type) => {
  const keys = Object.keys(TRUTH[type][0])

  test("agrees with SciPy's estimates, standard errors and likelihood", () => {
    const model = fit(type, garchReturns(TRUTH[type].slice(0, 2), 1500, 0.4, 1))
    const inOrder = (byFactor, matrix) => [
      ...['A', 'B'].flatMap((name) => keys.map((key) => byFactor[name][key])),
      matrix[0][1],
    ]
    const estimates = inOrder(model.factors, model.correlation.matrix)
    const errors = inOrder(model.fit.standardErrors, model.fit.correlationErrors)
    SCIPY[type].errors.forEach((error, k) => {
      expect(Math.abs(estimates[k] - SCIPY[type].estimates[k]) / error).toBeLessThan(0.01)
      expect(Math.abs(errors[k] / error - 1)).toBeLessThan(0.01)
    })
    expect(model.fit.logLikelihood).toBeCloseTo(SCIPY[type].logLikelihood, 4)
    expect(model.fit.aic).toBeCloseTo(22 - 2 * SCIPY[type].logLikelihood, 3)
    expect(model.warnings).toEqual([])
  })

  test.each([1, 3])('recovers the parameters of %i simulated factors', (count) => {
    const model = fit(type, garchReturns(TRUTH[type].slice(0, count), 4000, 0.5, 2))
    model.correlation.names.forEach((name, i) => {
      for (const key of keys) {
        expect(Math.abs(model.factors[name][key] - TRUTH[type][i][key])).toBeLessThan(
          3.5 * model.fit.standardErrors[name][key],
        )
      }
      for (let j = 0; j < i; j++) expect(Math.abs(model.correlation.matrix[i][j] - 0.5)).toBeLessThan(0.04)
    })
  })

  test("takes a foreign asset's carry at the foreign rate, and prices from tomorrow's variance", () => {
    const [returns] = garchReturns([TRUTH[type][0]], 800, 0, 3)
    const asset = { name: 'A', currency: 'USD', dividendYield: 0.02, history: historyOf(returns) }
    const market = { rate: 0.01, currencies: [{ name: 'USD', spot: 30, rate: 0.09 }], traded: [] }
    const model = resolveModel([asset], { type, calibrate: {} }, market)
    const naive = naiveLikelihood(model.factors.A, returns, 0.07)
    expect(model.fit.logLikelihood).toBeCloseTo(naive.logLikelihood, 7)
    expect(model.factors.A.variance / naive.tomorrow).toBeCloseTo(1, 9)
  })

  test("does not depend on the data's scale", () => {
    const [returns] = garchReturns([TRUTH[type][0]], 1500, 0, 4)
    // Returns this small make the h/2 in the mean negligible, which is all that does not scale.
    const [small, tiny] = [1e-3, 1e-5].map((scale) => fit(type, [returns.map((r) => r * scale)]))
    for (const key of keys.slice(1)) expect(tiny.factors.A[key]).toBeCloseTo(small.factors.A[key], 3)
    expect(tiny.fit.longRunVol.A / small.fit.longRunVol.A).toBeCloseTo(0.01, 4)
    expect(tiny.fit.logLikelihood - small.fit.logLikelihood).toBeCloseTo(1500 * Math.log(100), 2)
  })

  test('explains data that it cannot fit', () => {
    expect(() => fit(type, [noise(60, 1)])).toThrow(/60 returns .*too short: a GARCH fit needs at least 100/)
    expect(() => fit(type, [Array(300).fill(0)])).toThrow(/A is constant/)
    expect(() => fit(type, [noise(300, 1), noise(300, 1)])).toThrow(/B follow exactly from those of A/)
    const weeks = Array.from({ length: 301 }, (_, i) => dayAfter(TODAY, 7 * (i - 300)))
    const weekly = [{ name: 'A', history: historyOf(noise(300, 1), weeks) }]
    expect(() => resolveModel(weekly, { type, calibrate: {} })).toThrow(
      /weekly dates, and a GARCH fit needs daily/,
    )
  })

  test('fits the traded factor when an unused copy of it would spoil the likelihood', () => {
    const [returns] = garchReturns([TRUTH[type][0]], 600, 0, 5)
    const model = fit(type, [returns, returns], { traded: ['A'] })
    expect(model.factors).toEqual(fit(type, [returns]).factors)
    expect(model.warnings.join()).toMatch(/No trade uses B/)
  })

  test('says when the window is short and shows no clustering', () => {
    expect(fit(type, [noise(300, 6)]).warnings.join()).toMatch(
      /short for a GARCH fit.*constant volatility about as well/,
    )
  })

  test('gives finite parameters or a clear refusal for wild data', () => {
    for (const seed of [1, 2, 3]) {
      const wild = noise(400, seed).map((r, t) => (t % 97 === 0 ? 300 * r : t % 3 ? 0 : r))
      const model = fit(type, [wild, noise(400, seed + 9, 0.3)], { traded: [] })
      expect(JSON.stringify(model)).not.toMatch(/null|NaN|Infinity/)
      expect(model.warnings.length).toBeGreaterThan(0)
    }
  })
})

test('a fit on the boundary is explained, and has no standard error there', () => {
  const growing = noise(1000, 7).map((r, t) => r * Math.exp(t / 250) * 0.1)
  const model = fit('ngarch', [growing])
  expect(model.fit.persistence.A).toBeCloseTo(0.9999, 9)
  expect(model.warnings.join()).toMatch(/on the boundary: its persistence is held at the limit/)
  expect(model.fit.standardErrors.A.beta).toBeUndefined()
})

test("the residual checks agree with SciPy's", () => {
  const checks = checkResiduals(
    Array.from({ length: 40 }, (_, i) => (((i * i * 7 + 3 * i) % 23) - 11) ** 3 / 500),
  )
  const close = (statistic, pValue) => ({
    statistic: expect.closeTo(statistic, 6),
    pValue: expect.closeTo(pValue, 6),
    passed: true,
  })
  expect(checks).toMatchObject({
    ljungBox: close(16.0325393, 0.0987047),
    ljungBoxSquared: close(12.7036687, 0.2407152),
    jarqueBera: close(3.5266499, 0.1714738),
    skewness: expect.closeTo(-0.2376036, 6),
    kurtosis: expect.closeTo(4.3748338, 6),
  })
})

describe('typed GARCH models', () => {
  const typed = (type, A) => resolveModel([{ name: 'A', spot: 1 }], { type, factors: { A } })

  test('start from the default variance of the file format', () => {
    expect(typed('ngarch', NGARCH[0]).factors.A.variance).toBeCloseTo(3e-6 / 0.04, 15)
    expect(typed('egarch', EGARCH[0]).factors.A.variance).toBeCloseTo(Math.exp(-9.2), 15)
  })

  test('are warned of when the risk premium makes them explosive', () => {
    expect(typed('ngarch', NGARCH[0]).warnings).toEqual([])
    expect(typed('ngarch', { ...NGARCH[0], riskPremium: 0.2 }).warnings.join()).toMatch(
      /explosive under the pricing measure.*from 0.96 to 1.004/,
    )
  })

  test('need a first variance, and have no twin, when they have no long run', () => {
    const explosive = { ...EGARCH[0], beta: 1.01 }
    expect(() => typed('egarch', explosive)).toThrow(/no long-run variance to start from/)
    const model = typed('egarch', { ...explosive, variance: 1e-4 })
    expect(model.warnings.join()).toMatch(/explosive/)
    expect(blackScholesTwin(model)).toBeUndefined()
  })

  test("have a twin at NGARCH's long-run variance", () => {
    expect(blackScholesTwin(typed('ngarch', { ...NGARCH[0], variance: 1e-3 })).factors.A.vol).toBeCloseTo(
      Math.sqrt((252 * 3e-6) / 0.04),
      12,
    )
  })

  test("have a twin at EGARCH's mean variance, as a long simulation finds it", () => {
    const normal = normals(8)
    let [h, total] = [1e-4, 0]
    for (let t = 0; t < 2e6; t++) total += h = nextVariance(EGARCH[0], h, normal())
    const { vol } = blackScholesTwin(typed('egarch', EGARCH[0])).factors.A
    expect(Math.abs(vol / Math.sqrt((252 * total) / 2e6) - 1)).toBeLessThan(0.005)
  })
})
