// What a trade reads from its past, and what it says when that is missing or doubtful.
import { describe, expect, it } from 'vitest'
import { requireSoundTerms, reviewTrades } from '../../src-engine/host/review-trades'
import { bookGreeks } from '../../src-engine/schema/results/book-greeks'
import { blackScholesCall, bookOf, changeUnder, pair, rowOf, rowsOf } from '../pricing/desk'

const TODAY = '2024-06-10'
const WEEK = ['2024-06-03', '2024-06-04', '2024-06-05', '2024-06-06', '2024-06-07', TODAY]
const history = (values, dates = WEEK, more = {}) => ({
  data: {
    name: 'A',
    column: 'Close',
    dates,
    values,
    source: { name: 'invented.csv', bytes: 0, sha256: '' },
    ...more,
  },
})
const RISING = history([100, 101, 102, 103, 104, 105])
const GAPPED = { ...RISING, exclude: ['2024-06-04'] }
const DAILY = { from: WEEK[0], to: '2024-12-20', every: '1d', calendar: 'NYSE' }
const call = { type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: '2024-12-20' }
const note = {
  type: 'autocallable',
  assets: ['A'],
  initial: WEEK[0],
  maturity: '2024-12-20',
  observations: [WEEK[1], WEEK[3], '2024-12-20'],
  coupon: 0.02,
}
const YEARS = 193 / 365

const parts = (trade, asset = { history: RISING }, more = {}) => ({
  market: {
    date: TODAY,
    rate: 0.05,
    assets: [
      { name: 'A', ...asset },
      { name: 'B', spot: 50 },
    ],
  },
  model: { type: 'black-scholes', factors: { A: { vol: 0.2 }, B: { vol: 0.3 } }, correlation: pair(0.5) },
  trade,
  settings: { tolerance: 0.01 },
  ...more,
})
const GREEKS = { settings: { greeks: true, tolerance: 0.01 } }
const lifeOf = (...given) => {
  const { trades } = bookOf(parts(...given))
  return reviewTrades({ ...parts(...given).market, currencies: [] }, trades, true)[0]
}

describe('closes', () => {
  const expired = { ...call, maturity: WEEK[2] }

  it('are the unadjusted ones, and a typed one wins', async () => {
    const adjusted = history([90, 91, 92, 93, 94, 95], WEEK, { closes: [100, 101, 102, 103, 104, 105] })
    expect((await rowOf(parts(expired, { history: adjusted }))).paid).toEqual([{ date: WEEK[2], amount: 2 }])
    const typed = { history: adjusted, closes: [{ date: WEEK[2], value: 107.3 }] }
    expect((await rowOf(parts(expired, typed))).paid).toEqual([{ date: WEEK[2], amount: 7.3 }])
  })

  it('give the spot when the latest is typed', async () => {
    const row = await rowOf(
      parts({ type: 'holding', asset: 'A' }, { history: RISING, closes: [{ date: TODAY, value: 99 }] }),
    )
    expect(row.price.value).toBe(99)
  })

  it('touch a barrier that they equal, but knock a note in only below it', async () => {
    const barrier = { knock: 'out', upper: 1.03, observations: [WEEK[3]] }
    const basket = {
      type: 'basket',
      weights: { A: 1 },
      initial: WEEK[0],
      right: 'call',
      strike: 1,
      maturity: call.maturity,
      barrier,
    }
    const knockIn = (level) => ({ ...note, knockIn: { level, observations: [WEEK[3]] } })
    const rows = await rowsOf(parts([basket, knockIn(1.03), knockIn(1.031), { ...note, autocall: 1.03 }]))
    expect(rows.map(({ status }) => status)).toEqual(['knocked-out', 'live', 'knocked-in', 'called'])
  })
})

describe('a trade that cannot be worked out fails alone', () => {
  const asian = { ...call, type: 'asian' }
  it.each([
    [{ ...asian, fixings: DAILY }, /A has no close on 2024-06-04/],
    [{ ...call, barrier: { knock: 'out', lower: 90, observations: DAILY } }, /A has no close on 2024-06-04/],
    [note, /A has no close on 2024-06-04/],
    [{ ...call, maturity: WEEK[1], payment: '2024-06-20' }, /A has no close on 2024-06-04/],
    [
      { ...call, barrier: { knock: 'in', lower: 90, observations: 'continuous', from: '2024-05-30' } },
      /A has no close on 2024-05-30/,
    ],
    [
      { ...asian, maturity: '2024-12-15', fixings: { from: '2024-07-15', to: '2024-12-15', every: '1m' } },
      /fixing of 2024-12-16 is after the maturity 2024-12-15/,
    ],
    [
      { ...asian, fixings: { from: '2024-08-01', to: '2024-07-01', every: '1w' } },
      /from 2024-08-01 to 2024-07-01 has no dates/,
    ],
    [{ ...asian, fixings: [0.25, 0.75] }, /fixing at 0.75 years is after the maturity 2024-12-20/],
    [{ ...call, maturity: 1, payment: '2024-12-20' }, /payment, 2024-12-20, is before the maturity 1/],
    [{ ...note, observations: ['2024-09-20'] }, /last observation is 2024-09-20.*2024-12-20/],
    [{ ...note, observations: 4, autocall: [1, 1] }, /2 autocall levels for its 4 observations/],
    [
      { ...note, observations: 1, payments: ['2024-12-19'] },
      /payment of 2024-12-19 is before its observation/,
    ],
    [{ ...note, initial: '2024-07-01' }, /observation of 2024-06-04 comes before the initial levels/],
    [{ ...note, initial: '2025-01-02' }, /not before the maturity/],
  ])('%#', async (trade, message) => {
    const [failed, priced] = await rowsOf(parts([trade, call], { history: GAPPED }))
    expect(failed.error).toMatch(message)
    expect(failed.paid).toBeUndefined()
    expect(priced.price.value).toBeCloseTo(blackScholesCall(105, 100, YEARS, 0.05, 0, 0.2), 9)
  })
})

describe('a finished trade', () => {
  const knockOut = (more) => ({
    ...call,
    barrier: { knock: 'out', upper: 103, observations: DAILY, ...more },
  })

  it.each([
    [{ ...call, maturity: WEEK[1] }, 'matured'],
    [{ ...call, type: 'asian', maturity: WEEK[4], fixings: 3 }, 'matured'],
    [knockOut({ rebate: 1 }), 'knocked-out'],
    [knockOut({ upper: 200, rebate: 1, touched: true }), 'knocked-out'],
    [{ ...note, autocall: 1 }, 'called'],
  ])('is worth nothing, and says that the amount paid is unknown: %#', async (trade, status) => {
    const row = await rowOf(parts(trade, { history: GAPPED }))
    expect(row).toMatchObject({ status, price: { value: 0, halfWidth: 0 }, warningCodes: ['paid-unknown'] })
    expect(row.paid).toBeUndefined()
  })

  it('needs no close before the one that hit, nor any after it', async () => {
    const row = await rowOf(parts(knockOut(), { history: { ...RISING, exclude: [WEEK[1], WEEK[4]] } }))
    expect(row).toMatchObject({ status: 'knocked-out', paid: [], warningCodes: ['missing-close'] })
  })

  it('needs no model and no spot, takes any method, and leaves every total standing', async () => {
    const called = {
      ...note,
      autocall: 1,
      assets: ['A', 'B'],
      initial: { A: 100, B: 40 },
      observations: [WEEK[1], note.maturity],
    }
    const given = {
      market: {
        date: TODAY,
        rate: 0.05,
        assets: [
          { name: 'A', history: RISING },
          { name: 'B', closes: [{ date: WEEK[1], value: 50 }] },
          { name: 'C' },
        ],
      },
      model: { type: 'black-scholes', factors: { A: { vol: 0.2 } } },
      trade: [called, { ...call, asset: 'C', maturity: WEEK[0] }, call],
      method: { estimator: 'closed-form' },
      ...GREEKS,
    }
    const [book, rows] = [bookOf(given), await rowsOf(given)]
    const { total } = bookGreeks(book.trades, book.market, rows)
    const { price, greeks } = rows[2]
    expect(total).toMatchObject({
      value: price,
      rho: greeks.rho,
      theta: greeks.theta,
      allCorrelations: { value: 0 },
    })
    expect(total.byFactor).toMatchObject([
      { delta: greeks.delta.A, vega: greeks.vega.A },
      { delta: { value: 0 } },
    ])
  })

  it('is a zero-coupon bond until it pays', async () => {
    const { price, greeks } = await rowOf(
      parts({ ...call, maturity: WEEK[4], payment: call.maturity }, undefined, GREEKS),
    )
    const value = 4 * Math.exp(-0.05 * YEARS)
    expect(price.value).toBeCloseTo(value, 12)
    expect(greeks.rho.value).toBeCloseTo(-YEARS * value, 7)
    expect(greeks.theta.value).toBeCloseTo(0.05 * value, 7)
    expect(greeks.delta.A.value).toBe(0)
  })
})

describe('today', () => {
  const changeIn = async (trade, move) =>
    (await changeUnder(bookOf(parts(trade)), { spot: { A: move } })).value
  const struck = (spot) => blackScholesCall(spot, 105, YEARS, 0.05, 0, 0.2) / 105

  it.each([TODAY, 0])('an initial level fixed at %s is held in Greeks and scenarios', async (initial) => {
    const trade = {
      type: 'basket',
      weights: { A: 1 },
      average: 'geometric',
      initial,
      right: 'call',
      strike: 1,
      maturity: call.maturity,
    }
    const { greeks } = await rowOf(parts(trade, undefined, GREEKS))
    expect(greeks.delta.A.value).toBeCloseTo((struck(105.01) - struck(104.99)) / 0.02, 7)
    expect(await changeIn(trade, 0.1)).toBeCloseTo(struck(115.5) - struck(105), 9)
  })

  it('a dated fixing is held, and one at zero years is not', async () => {
    const asian = (first) => ({ ...call, type: 'asian', strike: 0, fixings: [first, call.maturity] })
    expect(await changeIn(asian(TODAY), 0.1)).toBeCloseTo(10.5 / 2, 9)
    expect(await changeIn(asian(0), 0.1)).toBeCloseTo((10.5 / 2) * (1 + Math.exp(-0.05 * YEARS)), 9)
  })

  it('a forward start has no delta', async () => {
    const trade = {
      type: 'basket',
      weights: { A: 1 },
      average: 'geometric',
      initial: 0.25,
      right: 'call',
      strike: 1,
      maturity: 1,
    }
    const { price, greeks } = await rowOf(parts(trade, undefined, GREEKS))
    expect(price.value).toBeCloseTo(Math.exp(-0.05 * 0.25) * blackScholesCall(1, 1, 0.75, 0.05, 0, 0.2), 9)
    expect(greeks.delta.A.value).toBeCloseTo(0, 9)
  })

  it('a barrier that is watched today sees a scenario, and no Greek’s bump', async () => {
    const trade = { ...call, barrier: { knock: 'out', upper: 105.001, observations: [TODAY] } }
    const price = (spot) => blackScholesCall(spot, 100, YEARS, 0.05, 0, 0.2)
    const { greeks } = await rowOf(parts(trade, undefined, GREEKS))
    expect(greeks.delta.A.value).toBeCloseTo((price(105.01) - price(104.99)) / 0.02, 6)
    expect(await changeIn(trade, 0.01)).toBeCloseTo(-price(105), 1)
  })

  it('a knocked-in note on its last day still moves with the spot', async () => {
    const trade = {
      ...note,
      initial: { A: 110 },
      maturity: TODAY,
      observations: 1,
      knockIn: { level: 0.5, touched: true },
    }
    const { price, greeks, status } = await rowOf(parts(trade, undefined, GREEKS))
    expect([status, price.value, greeks.delta.A.value]).toEqual([
      'knocked-in',
      expect.closeTo(0.02 + 105 / 110, 12),
      expect.closeTo(1 / 110, 9),
    ])
  })
})

it('values a foreign holding at the spot times the exchange rate, with no model', async () => {
  const { price, greeks, warnings } = await rowOf({
    market: {
      rate: 0.05,
      assets: [{ name: 'A', spot: 40, currency: 'X', dividendYield: 0.03 }],
      currencies: [{ name: 'X', spot: 1.25, rate: 0.01 }],
    },
    model: { type: 'heston' },
    trade: { type: 'holding', asset: 'A' },
    ...GREEKS,
  })
  expect(
    [price, greeks.delta.A, greeks.delta.X, greeks.theta, greeks.rho, greeks.vega.A].map(
      ({ value }) => value,
    ),
  ).toEqual([50, 1.25, 40, 0, 0, 0].map((value) => expect.closeTo(value, 8)))
  expect(warnings).toEqual([])
})

describe('warnings', () => {
  const asian = { ...call, type: 'asian', fixings: [WEEK[1], call.maturity] }
  it.each([
    ['hidden-close', call, { history: RISING, spot: 101 }, /101, hides its close of 105 on 2024-06-10/],
    [
      'far-from-closes',
      { ...call, strike: 400, right: 'put' },
      { history: RISING },
      /strike 400.*100 and 105.*split/,
    ],
    [
      'far-from-closes',
      { type: 'basket', weights: { A: 2 }, right: 'call', strike: 100, maturity: 1 },
      { history: RISING },
      /strike 100.*200 and 210/,
    ],
    ['far-from-closes', { ...note, initial: { A: 400 } }, { history: RISING }, /initial level 400.*split/],
    [
      'far-from-closes',
      asian,
      { history: history([100, 101, 102, 103, 104, 105], WEEK, { closes: [200, 202, 204, 103, 104, 105] }) },
      /jump on 2024-06-06/,
    ],
    [
      'adjusted-closes',
      asian,
      { history: history(RISING.data.values, WEEK, { column: 'Adj Close' }) },
      /"Adj Close"/,
    ],
    [
      'flagged-points',
      asian,
      { history: history([100, 50, 100.2, 100.3, 100.4, 100.5]) },
      /flagged close of A: 2024-06-04/,
    ],
    [
      'closes-only',
      { ...call, barrier: { knock: 'out', lower: 90, observations: 'continuous', from: WEEK[0] } },
      { history: GAPPED },
      /intraday/,
    ],
    [
      'barrier-passed',
      { ...call, barrier: { knock: 'in', upper: 104, observations: 4 } },
      { history: RISING },
      /spot 105 is already/,
    ],
  ])('%s %#', async (code, trade, asset, message) => {
    expect(await rowOf(parts(trade, asset))).toMatchObject({
      warningCodes: [code],
      warnings: [expect.stringMatching(message)],
    })
  })

  it('has none for sound terms, or a typed spot that is the close', async () => {
    const rows = await rowsOf(
      parts([asian, { ...note, initial: { A: 95 } }, { ...call, strike: 130 }], {
        history: RISING,
        spot: 105,
      }),
    )
    expect(rows.flatMap(({ warnings }) => warnings)).toEqual([])
  })
})

it('lists a note’s timeline, what it owes and how far its barriers are', () => {
  const trade = {
    ...note,
    autocall: [null, 1.2, 1.1],
    couponBarrier: 1.02,
    memory: true,
    knockIn: { level: 0.7 },
    payments: [WEEK[2], '2024-06-13', '2024-12-27'],
  }
  const { events, due, paid, barriers } = lifeOf(trade)
  expect(events.map(({ kind, time, outcome, level }) => [kind, time, outcome, level])).toEqual([
    ['initial', WEEK[0], undefined, undefined],
    ['observation', WEEK[1], 'coupon-missed', 1.01],
    ['observation', WEEK[3], 'coupon', 1.03],
    ...['observation', 'barrier', 'maturity'].map((kind) => [kind, note.maturity, undefined, undefined]),
  ])
  expect([paid, due]).toEqual([[], [{ time: '2024-06-13', amount: 0.04 }]])
  expect(barriers).toEqual(
    [
      ['autocall', 1.1],
      ['coupon', 1.02],
      ['knock-in', 0.7],
    ].map(([kind, level]) => ({ kind, level, current: 1.05, next: note.maturity })),
  )
})

it('refuses a run only if every trade has a bad schedule', () => {
  const late = { ...call, type: 'asian', fixings: { from: '2024-12-02', to: '2024-12-31', every: '1w' } }
  const check =
    (...trade) =>
    () => {
      const { trades, market } = bookOf(parts(trade, { history: GAPPED }))
      requireSoundTerms(trades, market)
    }
  expect(check(late, late)).toThrow(/trade1.*2024-12-23 is after the maturity/)
  expect(check(late, call)).not.toThrow()
  expect(check(note)).not.toThrow()
})
