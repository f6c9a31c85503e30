import { describe, expect, test } from 'vitest'
import {
  A,
  B,
  CALL,
  DATES,
  ewma,
  FILE,
  history,
  logReturns,
  said,
  SHARES,
  TODAY,
  VOL,
  withValues,
} from './histories'
import { draw } from './source'

function expectMoves(found: Float64Array, expected: number[]) {
  expect(found).toHaveLength(expected.length)
  expected.forEach((move, i) => expect(found[i]).toBeCloseTo(move, 12))
}

describe('historical scenarios', () => {
  test('are the latest log returns of spots and volatilities, and nothing after the valuation date', () => {
    const found = draw({ window: 100 }, { date: DATES[250], a: { volHistory: history(VOL, { days: 30 }) } })
    expect(found.set.drivers).toEqual([
      { kind: 'spot', factor: 'A' },
      { kind: 'vol', factor: 'A', days: 30 },
      { kind: 'spot', factor: 'B' },
    ])
    ;[A, VOL, B].forEach((values, i) => expectMoves(found.set.moves[i], logReturns(values).slice(150, 250)))
    expect(found.dates).toEqual(DATES.slice(151, 251))
    expect(found.history).toMatchObject({ from: DATES[151], to: DATES[250], returns: 100, datesLeftOut: [] })
    expect(found.warnings.map(({ code }) => code)).toEqual(['risk-left-out'])
  })

  test('overlap over a longer horizon, and end on `from`, on `to` or between', () => {
    const { set, dates } = draw({ from: DATES[40], to: DATES[60], horizon: 10 })
    expect(dates).toEqual(DATES.slice(40, 61))
    expectMoves(
      set.moves[0],
      dates.map((_, i) => Math.log(A[40 + i] / A[30 + i])),
    )
  })

  test('take adjusted closes, and honour `invert` and `exclude`', () => {
    const adjusted = history(A)
    adjusted.data.closes = A.map((value, t) => value + t)
    const found = draw(
      { window: 2 },
      { a: { history: adjusted }, b: { history: history(B, { invert: true, exclude: [DATES[299]] }) } },
    )
    expectMoves(found.set.moves[0], logReturns([A[297], A[298], A[300]]))
    expectMoves(found.set.moves[1], logReturns([1 / B[297], 1 / B[298], 1 / B[300]]))
    expect(found.history.datesLeftOut).toEqual([{ date: DATES[299], lackedBy: ['B'] }])
  })
})

describe('filtered scenarios', () => {
  test.each([0.94, 0.5])(
    'sum days that are rescaled to tomorrow’s volatility, with a lambda of %d',
    (lambda) => {
      const spec = { scenarios: 'filtered', lambda, horizon: 2, from: DATES[200], to: DATES[240] }
      const { set } = draw(spec, { a: { volHistory: history(VOL) } })
      ;[A, VOL, B].map(logReturns).forEach((returns, i) => {
        const vols = ewma(returns, lambda)
        const days = returns.map((r, t) => (r * vols[300]) / vols[t])
        expectMoves(
          set.moves[i],
          days.slice(199, 240).map((r, t) => r + days[198 + t]),
        )
      })
    },
  )

  test('leave a move out of a dead calm as it is, and say so', () => {
    const found = draw(
      { scenarios: 'filtered', window: 100 },
      { b: { history: history(DATES.map((_, t) => (t < 250 ? 50 : 51))) } },
    )
    expect(found.set.moves[1][49]).toBeCloseTo(Math.log(51 / 50), 12)
    expect(said(found, 'suspect-volatility')).toContain(`B on ${DATES[250]} is not rescaled`)
  })

  test('pass over a bad close before the window, and name a tick that sways the volatility', () => {
    const b = { history: history(withValues(B, { 100: 0, 190: 3 * B[190] })) }
    const found = draw({ scenarios: 'filtered', window: 100 }, { b })
    expect(found.set.moves[1].every(Number.isFinite)).toBe(true)
    expect(said(found, 'flagged-points')).toMatch(`pass over ${DATES[100]}, where B is zero or less`)
    expect(said(found, 'flagged-points')).toMatch(`sways the EWMA volatility, B has 1 spike: ${DATES[190]}`)
  })
})

describe('rates', () => {
  const quotes = DATES.map((_, t) => 3 + 0.2 * Math.sin(t))
  const quoted = (values) => ({ history: history(values), basis: 'annual', unit: 'percent' })

  test('one quoted rate is made continuous and read on or before each date, and takes no date away', () => {
    const { set, history: used } = draw({ window: 3 }, { rate: quoted(withValues(quotes, { 299: null })) })
    const zero = (t: number) => Math.log(1 + quotes[t] / 100)
    expect(set.drivers[2]).toEqual({ kind: 'rate' })
    expectMoves(set.moves[2], [zero(298) - zero(297), 0, zero(300) - zero(298)])
    expect(used).toMatchObject({ datesLeftOut: [], risksLeftOut: ['the volatility of A'] })
  })

  test('a foreign curve of par yields moves by its zero rates at today’s pillars', () => {
    const tenors = [1, 2].map((time) => ({ label: `${time}Y`, time }))
    const data = {
      tenors,
      dates: DATES.slice(298),
      values: [
        [3, null],
        [3, 3.5],
        [3.2, 3.4],
      ],
      source: FILE,
    }
    const rate = { curve: { data }, basis: 'par-annual', unit: 'percent' }
    const found = draw(
      { window: 2 },
      { a: { currency: 'USD' }, currencies: [{ name: 'USD', history: history(VOL), rate }] },
    )
    const twoYears = (short: number, long: number) => -Math.log((1 - long / (1 + short)) / (1 + long)) / 2
    expect(found.set.drivers[4]).toEqual({ kind: 'rate', currency: 'USD', pillar: { index: 1, time: 2 } })
    expectMoves(found.set.moves[3], [0, Math.log(1.032 / 1.03)])
    expectMoves(found.set.moves[4], [
      twoYears(0.03, 0.035) - Math.log(1.03),
      twoYears(0.032, 0.034) - twoYears(0.03, 0.035),
    ])
    expect(said(found, 'approximation')).toContain(`the USD curve change on ${DATES[299]}`)
  })

  test('a history that starts inside the window is named, and its filter starts with it', () => {
    const rate = { ...quoted(quotes.map((quote, t) => (t < 250 ? null : quote))), basis: 'continuous' }
    const found = draw({ scenarios: 'filtered', window: 100 }, { rate })
    const changes = quotes.slice(251).map((quote, t) => (quote - quotes[250 + t]) / 100)
    const vols = ewma(changes, 0.94)
    expectMoves(found.set.moves[2], [
      ...Array(50).fill(0),
      ...changes.map((change, t) => (change * vols[50]) / vols[t]),
    ])
    expect(said(found, 'risk-left-out')).toContain('stands still in 50 of the 100 days')
  })

  test('one that ends before the window is left out, and one that stops inside it is stale', () => {
    const rate = quoted(quotes.slice(0, 200))
    expect(draw({ window: 50 }, { rate }).history.risksLeftOut).toContain(
      'the domestic rate, whose quotes lie outside the window',
    )
    expect(said(draw({ window: 150 }, { rate }), 'stale-quote')).toContain(`to ${TODAY}`)
  })
})

describe('what is named', () => {
  const leftOut = (fields) => draw({ window: 50 }, fields).history.risksLeftOut

  test('each risk of the live trades that has no history', () => {
    const exchange = {
      name: 'Exchange',
      type: 'rainbow',
      payoff: 'exchange',
      assets: ['A', 'B'],
      maturity: 1,
    }
    const forward = { name: 'Forward', type: 'forward', asset: 'A', strike: 100, maturity: 1 }
    expect(leftOut({ trades: [SHARES], b: { dividendYield: 0.02 } })).toEqual([])
    expect(leftOut({ trades: [forward], a: { dividendYield: 0.02 } })).toEqual([
      'the domestic rate',
      'the dividends of A',
    ])
    expect(leftOut({ trades: [exchange], a: { volHistory: history(VOL) } })).toEqual([
      'the volatility of B',
      'the domestic rate',
      'the correlations',
    ])
  })

  test('a spot without a history, unless its trades have ended', () => {
    const a = { history: undefined, spot: 100 }
    expect(() => draw({}, { a })).toThrow('A has no history')
    const { set } = draw({}, { a, trades: [{ ...CALL, maturity: DATES[10] }, SHARES] })
    expect(set.drivers).toEqual([{ kind: 'spot', factor: 'B' }])
  })

  test('dates that a history lacks: in a warning above 2% of the window, or where one hides a large move', () => {
    const calm = DATES.map((_, t) => 100 + (t % 2))
    const lacking = (changes, values = calm) =>
      draw(
        { window: 100 },
        { a: { history: history(values) }, b: { history: history(withValues(calm, changes)) } },
      )
    const two = lacking({ 240: null, 260: null })
    expect(two.history.datesLeftOut.map(({ date }) => date)).toEqual([DATES[240], DATES[260]])
    expect(said(two, 'dates-lost')).toBe('')
    expect(said(lacking({ 240: null, 260: null, 280: null }), 'dates-lost')).toContain('3.00% of the window')
    expect(said(lacking({ 241: null }, withValues(calm, { 241: 92 })), 'dates-lost')).toContain(
      `A fell 8.00% from ${DATES[240]} to ${DATES[241]}`,
    )
  })

  test('a history that is short, ends early, or is not daily', () => {
    expect(said(draw({}), 'window-coverage')).toContain(
      'asks for 500 returns, but the histories share only 300',
    )
    const early = draw({ window: 100 }, { a: { volHistory: history(VOL.slice(0, 281)) } })
    expect(said(early, 'window-coverage')).toMatch(
      /28 days before the valuation date.*the volatility of A runs/,
    )
    const weekly = { history: history(B.map((value, t) => (t % 5 === 0 ? value : null))) }
    expect(said(draw({ window: 40 }, { b: weekly }), 'data-frequency')).toContain('weekly')
    expect(() => draw({ from: '2008-01-01', to: '2008-12-31' })).toThrow(
      `0 returns from 2008-01-01 up to 2008-12-31, which is too few. The history of A runs from ${DATES[0]}`,
    )
  })

  test('a likely split inside the window, but not a volatility that doubles', () => {
    const halved = (values: number[]) => history(values.map((value, t) => (t < 220 ? value : value / 2)))
    const fields = { a: { volHistory: halved(VOL) }, b: { history: halved(B) } }
    expect(said(draw({ window: 100 }, fields), 'flagged-points')).toMatch(
      new RegExp(`^Inside the window, B has 1 likely split: ${DATES[220]}`),
    )
    expect(said(draw({ window: 50 }, fields), 'flagged-points')).toBe('')
  })

  test('a close or a volatility of zero or less', () => {
    expect(() => draw({}, { b: { history: history(withValues(B, { 200: -3 })) } })).toThrow(
      `B is -3 on ${DATES[200]}`,
    )
    expect(() => draw({}, { a: { volHistory: history(withValues(VOL, { 200: 0 })) } })).toThrow(
      `The volatility of A is 0 on ${DATES[200]}`,
    )
  })
})
