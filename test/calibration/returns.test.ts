import { describe, expect, test } from 'vitest'
import { assetsWith, dayAfter, history, historyOf, noise, resolveModel, TODAY, weekdays } from './simulated'

const fitted = (calibrate = {}, typed = {}) => ({ type: 'black-scholes', calibrate, ...typed })
const HAND = assetsWith([
  [0.01, -0.02, 0.04],
  [0.02, 0.01, -0.03],
])
const every = (days: number, count: number, last = TODAY) =>
  Array.from({ length: count }, (_, i) => dayAfter(last, days * (i + 1 - count)))

describe('definitions, on returns small enough to work by hand', () => {
  test('historical: about the mean, with divisor n - 1, times 252', () => {
    const { factors, correlation, fit } = resolveModel(HAND, fitted())
    expect(factors.A.vol).toBeCloseTo(Math.sqrt((252 * 0.0018) / 2), 12)
    expect(factors.B.vol).toBeCloseTo(Math.sqrt((252 * 0.0014) / 2), 12)
    expect(correlation.matrix[0][1]).toBeCloseTo(-12 / Math.sqrt(18 * 14), 12)
    expect(fit.observations).toBe(3)
  })

  test('EWMA: about zero, the newest return at age 0, weights summing to one', () => {
    const model = resolveModel(HAND, fitted({ vol: 'ewma', correlation: 'ewma', lambda: 0.5 }))
    expect(model.factors.A.vol).toBeCloseTo(Math.sqrt((252e-4 * (1 + 2 * 4 + 4 * 16)) / 7), 12)
    expect(model.correlation.matrix[0][1]).toBeCloseTo((2 - 2 * 2 - 4 * 12) / Math.sqrt(73 * 42), 12)
    expect(model.warnings.join()).toMatch(/13% of the EWMA's weight/)
  })

  test('inverting a quote flips its correlation and keeps its volatility', () => {
    const plain = resolveModel(HAND, fitted())
    const inverted = resolveModel(
      [HAND[0], { name: 'B', history: { ...HAND[1].history, invert: true } }],
      fitted(),
    )
    expect(inverted.correlation.matrix[0][1]).toBeCloseTo(-plain.correlation.matrix[0][1], 12)
    expect(inverted.factors.B.vol).toBeCloseTo(plain.factors.B.vol, 12)
  })

  test('an EWMA of a price that has long stood still is finite', () => {
    const model = resolveModel(
      assetsWith([[0.01, ...Array(400).fill(0)], noise(401, 1)]),
      fitted({ correlation: 'ewma', lambda: 0.01 }),
    )
    expect(model.correlation.matrix[0][1]).toBeCloseTo(0, 12)
  })
})

describe('dates', () => {
  const [A, B] = assetsWith([noise(300, 1), noise(300, 2)])
  const { dates } = A.history.data

  test('returns span the common dates, and the lost ones are counted', () => {
    const days = weekdays(5)
    const gappy = { name: 'B', history: history([days[0], days[1], days[3], days[4]], [100, 102, 101, 103]) }
    const model = resolveModel(
      [{ name: 'A', history: historyOf([0.01, 0.05, -0.07, 0.04], days) }, gappy],
      fitted(),
    )
    expect(model.factors.A.vol).toBeCloseTo(Math.sqrt((252 * 0.0018) / 2), 12)
    expect(model.fit.window.datesLost).toBe(1)
    expect(model.warnings.join()).toMatch(/Lost 1 date .*: 1 from A/)
  })

  test('both ends of the window count', () => {
    const { fit } = resolveModel([A], fitted({ from: dates[10], to: dates[110] }))
    expect(fit).toMatchObject({ observations: 100, window: { from: dates[10], to: dates[110] } })
  })

  test('nothing after the valuation date is used, unless the window asks, and then with a warning', () => {
    const past = resolveModel([A], fitted(), { date: dates[200] })
    expect([past.fit.observations, past.warnings]).toEqual([200, []])
    const ahead = resolveModel([A], fitted({ to: TODAY }), { date: dates[200] })
    expect(ahead.fit.observations).toBe(300)
    expect(ahead.warnings.join()).toMatch(/looks ahead: it has 100 returns/)
  })

  test('a window that the data does not fill is warned of', () => {
    const { warnings } = resolveModel([A], fitted({ from: '2020-01-01' }), { date: '2024-03-01' })
    expect(warnings.join()).toMatch(/starts only on.*data ends on 2024-01-02/)
  })

  test.each([
    ['weekly', 7, 52],
    ['monthly', 30, 12],
    ['irregular', 14, 365.25 / 14],
  ])('%s data is annualised by its own frequency', (name, step, perYear) => {
    const model = resolveModel(
      [{ name: 'A', history: historyOf([0.01, -0.02, 0.04], every(step, 4)) }],
      fitted(),
    )
    expect(model.factors.A.vol).toBeCloseTo(Math.sqrt((perYear * 0.0018) / 2), 12)
    expect(model.warnings.join()).toContain(`The dates are ${name}, not daily`)
  })

  test('monthly data that runs into daily data is not taken as daily', () => {
    const mixed = [...every(30, 60, dayAfter(dates[0], -30)), ...dates]
    const returns = [...noise(60, 3, 0.2 / Math.sqrt(12)), ...noise(300, 4, 0.2 / Math.sqrt(252))]
    const assets = [{ name: 'A', history: historyOf(returns, mixed) }]
    expect(Math.abs(resolveModel(assets, fitted()).factors.A.vol - 0.2)).toBeLessThan(0.04)
    expect(() => resolveModel(assets, fitted({ vol: 'ewma' }))).toThrow(/irregular dates/)
  })

  test('a bad tick is warned of inside the window, and not outside it or once excluded', () => {
    const spiked = history(
      dates,
      A.history.data.values.map((value, t) => (t === 50 ? value / 10 : value)),
    )
    expect(resolveModel([{ name: 'A', history: spiked }], fitted()).warnings.join()).toContain(
      `1 spike: ${dates[50]}`,
    )
    expect(resolveModel([{ name: 'A', history: spiked }], fitted({ from: dates[60] })).warnings).toEqual([])
    const cleaned = resolveModel([{ name: 'A', history: { ...spiked, exclude: [dates[50]] } }], fitted())
    expect(cleaned.warnings).toEqual([])
    expect(cleaned.notes).toContain(`Excluded from A: ${dates[50]}.`)
  })

  test.each([
    [{ spot: 1 }, /C has no history/],
    [
      {
        history: history(
          dates,
          dates.map(() => 7.8),
        ),
      },
      /C is constant/,
    ],
    [
      {
        history: history(
          dates,
          dates.map((_, t) => t - 5),
        ),
      },
      /C is -5 on/,
    ],
    [{ history: history(dates.slice(-2), [1, 2]) }, /C has 1 return .*too short/],
    [{ history: historyOf(noise(50, 3), weekdays(51, '2020-01-02')) }, /in common with .* has 0 returns/],
  ])('a factor whose data fails stops a trade on it, and no other', (fields, reason) => {
    const assets = [A, { name: 'C', ...fields }, B]
    expect(() => resolveModel(assets, fitted())).toThrow(reason)
    const model = resolveModel(assets, fitted(), { traded: ['A', 'B'] })
    expect(model.factors).toEqual(resolveModel([A, B], fitted()).factors)
    expect(model.warnings.join()).toMatch(reason)
  })

  test.each([
    [historyOf(noise(9, 3)), /would cut the data of A from 301 dates to 10/],
    [historyOf(noise(50, 3), every(7, 51)), /with weekly dates/],
  ])("an unused factor's sparse data does not spoil a used one's", (sparse, reason) => {
    const model = resolveModel([{ name: 'C', history: sparse }, A], fitted(), { traded: ['A'] })
    expect(model.fit.observations).toBe(300)
    expect(model.warnings.join()).toMatch(reason)
  })
})

describe('what is typed', () => {
  const assets = assetsWith([noise(300, 1), noise(300, 2), noise(300, 3)])
  const plain = resolveModel(assets, fitted())
  const pair = (names, value) => ({
    correlation: {
      names,
      matrix: [
        [1, value],
        [value, 1],
      ],
    },
  })

  test('overrides the fit, which is still reported', () => {
    const model = resolveModel(assets, fitted({}, { factors: { A: { vol: 0.5 } }, ...pair(['C', 'A'], 0.3) }))
    expect(model.factors).toEqual({ ...plain.factors, A: { vol: 0.5 } })
    expect(model.correlation.matrix[0]).toEqual([1, plain.correlation.matrix[0][1], 0.3])
    expect(model.correlation.matrix[2][0]).toBe(0.3)
    expect(model.fit.estimates).toEqual(plain.factors)
  })

  test('stands in for a missing history, but a missing correlation is never zero', () => {
    const withD = [...assets, { name: 'D', spot: 1 }]
    const model = fitted({}, { factors: { D: { vol: 0.1 } }, ...pair(['A', 'D'], 0.3) })
    expect(resolveModel(withD, model, { traded: ['A', 'D'] }).correlation).toEqual(model.correlation)
    expect(() => resolveModel(withD, model, { traded: ['B', 'D'] })).toThrow(
      /correlation of B with D.*D has no history/,
    )
  })

  test('must be whole where a trade uses it', () => {
    const model = { type: 'heston', factors: { A: { variance: 0.04, meanVariance: 0.04, reversion: 1 } } }
    expect(() => resolveModel([assets[0]], model)).toThrow(
      /Model "Model": A lacks volOfVol and spotVolCorrelation/,
    )
  })
})
