import { expect, test } from 'vitest'
import { weekdays } from '../../scripts/samples/simulate'
import {
  A,
  B,
  CALL,
  DATES,
  ewma,
  history,
  logReturns,
  marketWith,
  said,
  SHARES,
  VOL,
} from '../risk/moves/histories'
import { normalCdf } from '../validation/reference/maths'
import { ask, blackScholes, compute, records } from './desk'

const TRADES = [
  { ...CALL, quantity: -10 },
  { ...SHARES, quantity: 7 },
]
const STUDY = { type: 'backtest', model: 'Flat', window: 100, days: 150, confidence: 0.95 }

function on({ trades = TRADES, ...fields } = {}) {
  const market = marketWith({
    a: { spot: 100, volHistory: history(VOL, { days: 30 }) },
    b: { spot: 50 },
    ...fields,
  })
  const models = [{ name: 'Flat', type: 'black-scholes', factors: { A: { vol: 0.2 } } }]
  return { changes: { market, models, trades } }
}

/** The last 150 days, each from the returns before it alone. */
function plainBacktest(lambda?: number) {
  const series = [A, VOL, B].map(logReturns)
  const value = ([a, vol, b]: number[]) =>
    -10 * blackScholes({ spot: 100 * Math.exp(a), vol: 0.2 * Math.exp(vol * Math.sqrt(30 / 365)) }) +
    350 * Math.exp(b)
  const loss = (moves: number[]) => value([0, 0, 0]) - value(moves)
  return DATES.slice(151).map((date, i) => {
    const t = 150 + i
    const past = series.map((returns) => {
      const vols = lambda && ewma(returns.slice(0, t), lambda)
      return returns
        .slice(0, t)
        .map((r, day) => (vols ? (r * vols[t]) / vols[day] : r))
        .slice(-100)
    })
    const losses = past[0].map((_, day) => loss(past.map((returns) => returns[day]))).sort((a, b) => b - a)
    return { date, loss: loss(series.map((returns) => returns[t])), limit: losses[4] }
  })
}

test.each([
  ['historical', undefined],
  ['filtered', 0.9],
])('a %s backtest is the plain one, day by day', async (scenarios, lambda) => {
  const { figures, charts } = await ask({ ...STUDY, scenarios, lambda }, on())
  const plain = plainBacktest(lambda)
  plain.forEach(({ date, loss, limit }, i) =>
    expect(figures.daily[i]).toMatchObject({
      date,
      pnl: { value: expect.closeTo(-loss, 7) },
      var: { value: expect.closeTo(limit, 7) },
    }),
  )
  const dates = plain.filter(({ loss, limit }) => loss > limit).map(({ date }) => date)
  const x = dates.length
  const statistic = 2 * (x * Math.log(x / 7.5) + (150 - x) * Math.log((150 - x) / 142.5))
  expect(figures).toMatchObject({ exceptions: x, exceptionDates: dates, tooClose: [], days: 150 })
  expect(figures.kupiec).toBeCloseTo(2 * normalCdf(-Math.sqrt(statistic)), 9)
  expect(charts[0].series.find(({ name }) => name === 'Exception').x).toEqual(dates)
})

test('a filtered day’s VaR is the same in a longer backtest, which is revalued in blocks', async () => {
  const dates = weekdays('2021-01-01', DATES[300]).slice(-601)
  const b = { spot: 50, history: history([...B.slice(1).reverse(), ...B], {}, dates) }
  const study = { ...STUDY, scenarios: 'filtered', trades: ['Shares'], window: 300 }
  const [long, short] = [
    await compute({ ...study, days: 250 }, on({ b })),
    await compute({ ...study, days: 40 }, on({ b })),
  ]
  expect(long.days.map(({ date }) => date)).toEqual(dates.slice(-250))
  expect(long.days.slice(-40)).toEqual(short.days)
})

test('a loss that only equals the VaR is no exception', async () => {
  const b = { spot: 50, history: history(DATES.map((_, t) => 50 + (t % 2))) }
  const section = await ask({ ...STUDY, trades: ['Shares'] }, on({ b }))
  expect(section.figures).toMatchObject({ exceptions: 0, christoffersen: 1, zone: 'green', tooClose: [] })
  expect(records(section, 'Backtest')[2].Meaning).toBe('Rejected at 5%: VaR is too high')
})

test('ever larger falls are all exceptions', async () => {
  const b = { spot: 50, history: history(DATES.map((_, t) => 50 * Math.exp(-1e-5 * t * t))) }
  const { figures } = await ask({ ...STUDY, trades: ['Shares'] }, on({ b }))
  expect(figures).toMatchObject({ exceptions: 150, christoffersen: 1, zone: 'red' })
})

test('a short history tests fewer days and says so, or is refused', async () => {
  const result = await compute({ ...STUDY, days: 250 }, on())
  expect(result.days.map(({ date }) => date)).toEqual(DATES.slice(101))
  expect(said(result, 'short-window')).toContain('only 200 days are tested')
  await expect(compute({ ...STUDY, window: 500 }, on())).rejects.toThrow(
    'need 650 returns, and they share 300',
  )
})

test('under simulation, a day is judged as by the formula unless it is named as too close to call', async () => {
  const exact = plainBacktest()
  const result = await compute({ ...STUDY, method: 'Plain' }, on())
  const close = result.days.filter(({ isClose }) => isClose)
  expect(close.length).toBeLessThan(15)
  result.days.forEach(({ isClose, isException, pnl }, i) => {
    expect(pnl.halfWidth).toBeGreaterThan(0)
    if (!isClose) expect(isException).toBe(exact[i].loss > exact[i].limit)
  })

  // Every fall is the same here, so each ties with its VaR.
  const a = { spot: 100, history: history(DATES.map((_, t) => 100 + (t % 2))) }
  const tied = await compute({ ...STUDY, method: 'Plain', trades: ['Call'], days: 20 }, on({ a }))
  expect(said(tied, 'approximation')).toMatch(
    /Too close to call.* to 10 exceptions, and the zone may be from green to red/,
  )
})

test('a trade that cannot be priced is named, and left out of every day', async () => {
  const asian = { ...CALL, name: 'Asian', type: 'asian', fixings: 4 }
  const { changes } = on({ trades: [...TRADES, asian] })
  const methods = [{ name: 'Formula', estimator: 'closed-form' }]
  const section = await ask({ ...STUDY, method: 'Formula' }, { changes: { ...changes, methods } })
  expect(section.figures.missing.map(({ trade }) => trade)).toEqual(['Asian'])
  expect(section.tables[0].title).toContain('partial, without “Asian”')
  expect(section.figures.daily).toEqual((await ask(STUDY, on())).figures.daily)
})
