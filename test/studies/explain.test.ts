import { describe, expect, test } from 'vitest'
import { Cancelled } from '../../src-engine/base/errors'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { recordOf } from '../../src-engine/schema/roll/last-roll'
import { checkStudy } from '../../src-engine/schema/studies/check'
import { normalCdf } from '../validation/reference/maths'
import * as dated from './dated-desk'
import { ask, blackScholes, compute, desk, records } from './desk'

const { A, B, F, USD, FROM, TODAY, RATE, EXPIRY, call, note, market, model, years, variance } = dated
const STUDY = { type: 'explain', model: 'Model', from: FROM }
const inputs = (trades, changes = {}) => ({ market: market(), models: [model()], trades, ...changes })
const explain = (trades, changes = {}, study = {}) =>
  compute({ ...STUDY, ...study }, { changes: inputs(trades, changes) })
const values = (figures) =>
  Object.fromEntries(Object.entries<{ value: number }>(figures).map(([key, { value }]) => [key, value]))
const messages = ({ warnings }) => warnings.map(({ message }) => message).join('\n')
const ZERO = { value: 0, stdError: 0, halfWidth: 0 }
const [T0, T1] = [years(FROM, EXPIRY), years(TODAY, EXPIRY)]

/** Within twice the interval, which the seed makes certain. */
function expectCovered(estimate, value: number) {
  expect(Math.abs(estimate.value - value)).toBeLessThanOrEqual(
    2 * estimate.halfWidth + 1e-7 * (1 + Math.abs(value)),
  )
}

/** The last roll of an analysis that had these parts. */
const rolledFrom = (trades, changes = {}) => ({ lastRoll: recordOf(desk(inputs(trades, changes)), FROM) })

test('a call passes through every step as the formula says, and the steps sum to the total', async () => {
  const then = { market: market({ rate: 0.02 }), models: [model('black-scholes', { vol: 0.25 })] }
  const { book } = await explain([{ ...call, quantity: 15 }], rolledFrom([{ ...call, quantity: 10 }], then), {
    from: undefined,
  })
  const prices = [
    blackScholes({ vol: 0.25, rate: 0.02, years: T0 }),
    blackScholes({ vol: 0.25, rate: 0.02, years: T1 }),
    blackScholes({ spot: 106, vol: 0.25, rate: 0.02, years: T1 }),
    blackScholes({ spot: 106, rate: 0.02, years: T1 }),
    blackScholes({ spot: 106, years: T1 }),
  ]
  ;['time', 'spots', 'volatility', 'rates'].forEach((step, i) =>
    expectCovered(book.steps[step], 10 * (prices[i + 1] - prices[i])),
  )
  expectCovered(book.steps.trades, 5 * prices[4])
  expect([book.steps.exchangeRates, book.steps.correlation]).toEqual([ZERO, ZERO])
  expectCovered(book.start, 10 * prices[0])
  expectCovered(book.end, 15 * prices[4])
  expect(Object.values(values(book.steps)).reduce((a, b) => a + b)).toBeCloseTo(book.total.value, 10)
  expect(book.total.value).toBeCloseTo(book.end.value - book.start.value, 10)

  const deviation = 0.25 * Math.sqrt(T0)
  const d1 = (0.02 * T0) / deviation + deviation / 2
  const density = Math.exp(-(d1 ** 2) / 2) / Math.sqrt(2 * Math.PI)
  const bond = 100 * Math.exp(-0.02 * T0) * normalCdf(d1 - deviation)
  const predicted = {
    theta: -((100 * density * 0.25) / (2 * Math.sqrt(T0)) + 0.02 * bond) * (T0 - T1),
    delta: normalCdf(d1) * 6,
    gamma: (density / (100 * deviation)) * 18,
    vega: 100 * density * Math.sqrt(T0) * -0.05,
    correlation: 0,
    rho: T0 * bond * 0.01,
  }
  for (const [greek, value] of Object.entries(predicted))
    expect(book.greeks[greek].value).toBeCloseTo(10 * value, 4)
  const all = Object.values(predicted).reduce((a, b) => a + b)
  expect(book.unexplained.value).toBeCloseTo(10 * (prices[4] - prices[0] - all), 3)
})

test('the correlation step of an exchange option is Margrabe’s', async () => {
  const trades = [{ name: 'Swap', type: 'rainbow', payoff: 'exchange', assets: ['B', 'A'], maturity: EXPIRY }]
  const near = { market: market({ assets: [A, { ...B, history: dated.history(98, 99, 103) }, F] }) }
  const then = rolledFrom(trades, { ...near, models: [model('black-scholes', { vol: 0.2 }, 0.5)] })
  const { book } = await explain(trades, { ...near, ...then }, { from: undefined })
  const price = (rho: number) =>
    blackScholes({ spot: 106, strike: 103, vol: 0.2 * Math.sqrt(2 - 2 * rho), rate: 0, years: T1 })
  expectCovered(book.steps.correlation, price(0.4) - price(0.5))
  expect(book.greeks.correlation.value / book.steps.correlation.value).toBeCloseTo(1, 0)
  expect([book.steps.volatility, book.steps.rates]).toEqual([ZERO, ZERO])
})

test('a foreign holding is paid its listed dividends, at the old exchange rate until that step', async () => {
  const dividends = [
    { time: FROM, amount: 9 },
    { time: '2024-03-06', amount: 2 },
    { time: TODAY, share: 0.01 },
    { time: '2024-06-03', amount: 9 },
  ]
  const { book } = await explain([{ name: 'Shares', type: 'holding', asset: 'F', quantity: 10 }], {
    market: market({ assets: [A, B, { ...F, dividends }] }),
  })
  expect(book.paid.value).toBeCloseTo(10 * (2 * 30.5 + 2.04 * 31), 9)
  expect(book.steps.time.value).toBeCloseTo(10 * (2 + 2) * 30, 9)
  expect(book.steps.spots.value).toBeCloseTo(10 * (10 + 0.04) * 30, 9)
  expect(book.steps.exchangeRates.value).toBeCloseTo(10 * (210 + 2 * 0.5 + 2.04), 9)
})

test('dated pillars and dividends keep their dates, and tenors their terms, so that no rate has moved', async () => {
  const zero = [
    { time: '2024-03-08', rate: 0.05 },
    { time: 0.25, rate: 0.04 },
    { time: EXPIRY, rate: 0.035 },
  ]
  const dividends = [
    { time: '2024-03-06', amount: 1 },
    { time: EXPIRY, amount: 2 },
  ]
  const vol = [
    { time: '2024-06-21', vol: 0.22 },
    { time: 1, vol: 0.2 },
  ]
  const forward = { name: 'Forward', type: 'forward', asset: 'A', strike: 95, maturity: EXPIRY }
  const { trades } = await explain([forward, call], {
    market: market({ rate: { zero }, assets: [{ ...A, dividends }, B, F] }),
    models: [model('black-scholes', { vol })],
  })
  const start = 100 - Math.exp(-0.05 * years(FROM, '2024-03-06')) - 97 * Math.exp(-0.035 * T0)
  expectCovered(trades[0].steps.time, 100 - 97 * Math.exp(-0.035 * T1) - start)
  expectCovered(trades[0].steps.spots, 6)
  for (const { steps } of trades) expect([steps.volatility, steps.rates]).toEqual([ZERO, ZERO])
})

test('an option that expires or is knocked out in between pays on the old spot in time, and on the real one after', async () => {
  const barrier = { upper: 103, knock: 'out', rebate: 1.5, observations: ['2024-03-08', EXPIRY] }
  const { trades } = await explain([
    { ...call, name: 'Expired', strike: 98, maturity: '2024-03-08' },
    { ...call, name: 'Paid on the first day', strike: 98, maturity: FROM },
    { ...call, name: 'Paid before', strike: 50, maturity: '2024-02-29' },
    { ...call, name: 'Knocked', barrier },
  ])
  expectCovered(trades[0].steps.time, 2 - blackScholes({ strike: 98, years: 7 / 365 }))
  expectCovered(trades[0].steps.spots, 4)
  expect(trades.map(({ paid }) => paid.value)).toEqual(
    [6, 2, 0, 1.5].map((amount) => expect.closeTo(amount, 9)),
  )
  for (const { total } of trades.slice(1, 3)) expect(total.value).toBeCloseTo(0, 9)
  expect(trades[3].end).toEqual(ZERO)
})

describe.each(Object.keys(dated.CONSTANT_MODELS))('under %s', (type) => {
  const changes = { models: [model(type)], settings: { tolerance: 0.01 } }

  test('a call’s time and spot steps are Black and Scholes’', async () => {
    const { book } = await explain([call], changes)
    const price = (spot: number, date: string) =>
      blackScholes({
        spot,
        years: years(date, EXPIRY),
        vol: Math.sqrt(variance(type, date, EXPIRY) / years(date, EXPIRY)),
      })
    expectCovered(book.steps.time, price(100, TODAY) - price(100, FROM))
    expectCovered(book.steps.spots, price(106, TODAY) - price(100, TODAY))
    expect(book.steps.time.halfWidth).toBeLessThan(0.01)
    for (const step of ['exchangeRates', 'volatility', 'correlation', 'rates', 'trades'])
      expect(book.steps[step]).toEqual(ZERO)
  })

  test('a note pays its coupon on the old spot, and is called by the real one', async () => {
    const { book } = await explain([note], changes)
    const [v, discount] = [variance(type, TODAY, EXPIRY), Math.exp(-RATE * T1)]
    const aged =
      0.02 + discount * (1 + 0.02 * normalCdf((Math.log(1 / 0.9) + RATE * T1 - v / 2) / Math.sqrt(v)))
    expect([book.paid.value, book.end.value]).toEqual([1020, 0])
    expectCovered(book.steps.spots, 1020 - 1000 * aged)
    expect(book.steps.spots.halfWidth).toBeLessThan(0.2)
    expect(book.total.value).toBeCloseTo(1020 - book.start.value, 9)
    expect(book.steps.time.value + book.steps.spots.value).toBeCloseTo(book.total.value, 9)
  })
})

test('the interval of a simulated step covers the formula’s change about 95 times in 100, and is narrower than a price’s', async () => {
  const asian = {
    ...call,
    type: 'asian',
    average: 'geometric',
    fixings: ['2024-03-08', '2024-06-21', EXPIRY],
  }
  const methods = [{ name: 'Sobol', estimator: 'direct', sampler: 'sobol', samples: 16, points: 64 }]
  const truth = (await explain([asian])).book.steps
  expect(truth.spots.halfWidth).toBe(0)
  const covered = []
  for (let seed = 1; seed <= 40; seed++) {
    const { book } = await explain([asian], { methods, settings: { seed } }, { method: 'Sobol' })
    for (const step of ['time', 'spots'])
      covered.push(Math.abs(book.steps[step].value - truth[step].value) <= book.steps[step].halfWidth)
    expect(book.steps.time.halfWidth).toBeLessThan(book.end.halfWidth)
  }
  expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(71)
})

test('a fitted volatility is fitted again at the start', async () => {
  const models = [{ name: 'Model', type: 'black-scholes', calibrate: { window: 30 } }]
  const { book } = await explain([call], { models })
  const [then, now] = [FROM, TODAY].map(
    (date) =>
      resolveAnalysis(desk(inputs([call], { models, market: market({ date }) }))).models[0].factors.A.vol,
  )
  expectCovered(book.start, blackScholes({ vol: then, years: T0 }))
  expectCovered(
    book.steps.volatility,
    blackScholes({ spot: 106, vol: now, years: T1 }) - blackScholes({ spot: 106, vol: then, years: T1 }),
  )
})

describe('option quotes', () => {
  const surface = (date: string, vol: number) => ({
    data: {
      date,
      expiries: ['2024-06-21', EXPIRY],
      strikes: [90, 100, 110],
      strikeUnit: 'percent-of-spot',
      vols: [vol + 0.02, vol].map((own) => [own, own, own]),
      source: { name: 'grid.csv', bytes: 1, sha256: date },
    },
  })
  const quoted = (date: string, vol: number) => ({
    market: market({ assets: [{ ...A, surface: surface(date, vol) }], currencies: [] }),
    models: [{ name: 'Model', type: 'local-volatility', calibrate: {} }],
  })

  test('of today are held at the start, and named', async () => {
    const result = await explain([call], quoted(TODAY, 0.2))
    expect(result.book.steps.volatility).toEqual(ZERO)
    expect(result.book.start.value).toBeCloseTo(blackScholes({ years: T0 }), 1)
    expect(messages(result)).toContain(`no option chain or surface of ${FROM} for A`)
  })

  test('of the last roll are fitted again', async () => {
    const result = await explain(
      [call],
      { ...quoted(TODAY, 0.2), ...rolledFrom([call], quoted(FROM, 0.25)) },
      { from: undefined },
    )
    const price = (vol: number) => blackScholes({ spot: 106, vol, years: T1 })
    expect(result.book.steps.volatility.value).toBeCloseTo(price(0.2) - price(0.25), 1)
    expect(messages(result)).not.toContain('surface')
  })
})

test('trades that were added, changed or removed since the roll make the last step, and a removed one is still paid', async () => {
  const expired = { ...call, name: 'Expired', strike: 98, maturity: '2024-03-08' }
  const before = [call, expired, { ...call, name: 'Sold', quantity: 2 }, { ...call, name: 'Kept' }]
  const after = [
    { ...call, strike: 105 },
    { ...call, name: 'Kept', book: 'Moved' },
    { ...expired, name: 'New', maturity: EXPIRY },
  ]
  const { book, trades } = await explain(after, rolledFrom(before), { from: undefined })
  const price = (strike: number) => blackScholes({ spot: 106, strike, years: T1 })
  expect(trades.map(({ trade, change }) => [trade, change])).toEqual([
    ['Call', 'changed'],
    ['Kept', undefined],
    ['New', 'added'],
    ['Expired', 'removed'],
    ['Sold', 'removed'],
  ])
  expectCovered(book.steps.trades, price(105) - price(100) + price(98) - 2 * price(100))
  expect(book.paid.value).toBeCloseTo(6, 9)
  expect(book.total.value).toBeCloseTo(book.end.value + book.paid.value - book.start.value, 9)
})

test('the record of a roll copies no history, and reads a rate’s again', async () => {
  const rate = { history: dated.history(2, 2.5, 3), basis: 'continuous', unit: 'percent' }
  const changes = { market: market({ rate }) }
  const then = rolledFrom([call], changes)
  expect(JSON.stringify(then)).not.toContain('dates')
  const { book } = await explain([call], { ...changes, ...then }, { from: undefined })
  expectCovered(book.start, blackScholes({ rate: 0.02, years: T0 }))
  expect(messages(await explain([call], then, { from: undefined }))).toContain(
    'history of the domestic rate has gone',
  )
})

test('what cannot be explained is named beside the figure, and the rest is explained', async () => {
  const late = { name: 'L', history: { data: { ...A.history.data, dates: [TODAY], values: [10] } } }
  const assets = [{ ...A, spot: 107 }, { name: 'B', spot: 48 }, F, late]
  const trades = [
    call,
    { ...call, name: 'In years', maturity: 0.5 },
    { ...call, name: 'No close', type: 'asian', fixings: ['2024-03-09', EXPIRY] },
    { name: 'Listed since', type: 'holding', asset: 'L' },
    { name: 'Typed', type: 'holding', asset: 'B' },
  ]
  const section = await ask(STUDY, {
    changes: inputs(trades, { market: market({ assets, currencies: [USD] }) }),
  })
  expect(section.figures.missing.map(({ trade }) => trade)).toEqual(['In years', 'No close', 'Listed since'])
  expectCovered(section.figures.total, blackScholes({ spot: 107, years: T1 }) - blackScholes({ years: T0 }))
  expect(section.tables[0].title).toContain('partial, without “In years”, “No close”, “Listed since”')
  const said = section.warnings.join('\n')
  expect(said).toContain('In years: It has the maturity in years, so it does not age')
  expect(said).toContain(`No close: It has no price on ${TODAY}. A has no close on 2024-03-09`)
  expect(said).toContain(`Listed since: It has no price on ${FROM}`)
  expect(said).toContain('their moves are left out: the typed spot of B.')
  expect(said).toContain(`from the close of ${FROM} to the typed spot for A`)
  expect(records(section, 'Profit and loss by trade').map(({ Trade }) => Trade)).toEqual(['Call', 'Typed'])
})

test('a book of which nothing can be explained has no figure', async () => {
  const section = await ask(STUDY, { changes: inputs([{ ...call, maturity: 1 }]) })
  expect(section.figures.total).toBeNull()
  expect(section.warningCodes).toEqual(['undated-trade'])
})

test.each([
  [{ from: TODAY }, {}, 'is not before the valuation date'],
  [{ from: undefined }, {}, 'no record of a roll'],
  [{}, { market: market({ date: undefined }), trades: [{ ...call, maturity: 1 }] }, 'the market has none'],
])('a start that cannot be is refused: %j', (fields, changes, message) => {
  const analysis = desk(inputs([call], { ...changes, studies: [{ name: 'Study', ...STUDY, ...fields }] }))
  expect(checkStudy(analysis.studies[0], analysis)[0].message).toContain(message)
})

test('Cancel stops it between two steps of a trade', async () => {
  const controller = new AbortController()
  const onProgress = ({ fraction }) => fraction > 0 && controller.abort()
  await expect(
    compute(STUDY, { changes: inputs([note]), signal: controller.signal, onProgress }),
  ).rejects.toThrow(Cancelled)
})
