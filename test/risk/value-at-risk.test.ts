import { describe, expect, it } from 'vitest'
import { runTask } from '../../src-engine/monte-carlo/task'
import { quantileRange, shortfallWeights, valueAtRisk } from '../../src-engine/risk/quantiles'
import { revalue } from '../../src-engine/risk/revalue'
import { refuseTooMany } from '../../src-engine/risk/tail'
import { valueBook } from '../../src-engine/risk/value-book'
import { studySchema } from '../../src-engine/schema/studies/registry'
import { computeStudy } from '../../src-engine/studies/run-study'
import { blackScholesCall, bookOf, context, pair, plainNormals } from '../pricing/desk'
import { range, sum } from '../validation/reference/maths'

const DAYS = 160
const normal = plainNormals(16)
/** Simulated daily log moves of two shares and of the first one's volatility index, with a few days three times as large. */
const MOVES = range(DAYS).map((day) => {
  const [common, own, vol] = range(3).map(() => normal() * (day % 23 === 5 ? 3 : 1))
  return { A: 0.012 * common, B: 0.01 * (common + own), V: 0.04 * (vol - common) }
})
const DATES = range(DAYS + 1).map((day) =>
  new Date(Date.UTC(2024, 0, 1 + day + 2 * Math.floor(day / 5))).toISOString().slice(0, 10),
)
const source = { name: 'simulated.csv', bytes: 0, sha256: '' }
const history = (name) => ({
  data: {
    name,
    column: 'Close',
    source,
    dates: DATES,
    values: DATES.map((_, day) => 100 * Math.exp(-sum(MOVES.slice(day).map((move) => move[name])))),
  },
})
const market = {
  date: DATES.at(-1),
  rate: 0.03,
  assets: [
    { name: 'A', history: history('A'), volHistory: history('V') },
    { name: 'B', history: history('B') },
  ],
}

/** Each takes the multiple of the volatility. */
const MODELS = {
  'black-scholes': (scale) => ({
    vol: [
      { time: 0.1, vol: 0.3 * scale },
      { time: 1, vol: 0.25 * scale },
    ],
  }),
  'local-volatility': (scale) => ({ vol: 0.25 * scale, skew: -0.5, curvature: 0.5 }),
  heston: (scale) => ({
    variance: 0.06 * scale ** 2,
    meanVariance: 0.09 * scale ** 2,
    reversion: 2,
    volOfVol: 0.3,
    spotVolCorrelation: -0.4,
  }),
  'hull-white': (scale) => ({ vol: 0.25 * scale, drift: 0, volOfVol: 0.4, spotVolCorrelation: -0.4 }),
  ngarch: (scale) => ({
    omega: 1.5e-5 * scale ** 2,
    variance: 2e-4 * scale ** 2,
    alpha: 0.05,
    beta: 0.88,
    leverage: 0.5,
    riskPremium: 0,
  }),
  egarch: (scale) => ({
    omega: 0.05 * Math.log(2.5e-4 * scale ** 2),
    variance: 2e-4 * scale ** 2,
    beta: 0.95,
    sign: -0.05,
    size: 0.1,
    riskPremium: 0,
  }),
}
const modelOf = (type, scale = 1) => ({
  type,
  factors: { A: MODELS[type](scale), B: MODELS[type](1) },
  correlation: pair(0.5),
})

function studyOf(trade, fields = {}, { model = modelOf('black-scholes'), pricing = context } = {}) {
  const book = bookOf({ market, model, trade, settings: { tolerance: 0.01 } })
  const study = studySchema.parse({
    name: 'VaR',
    type: 'value-at-risk',
    model: 'model0',
    window: DAYS,
    ...fields,
  })
  return computeStudy(
    study,
    { ...book, analysis: { ...book, market: { ...market, currencies: [] }, studies: [study] } },
    pricing,
  )
}

/** At 99% and 97.5% of 160 days: the second largest loss, and the mean of the four largest. */
function tailOf(pnl) {
  const losses = pnl.map((value) => -value).sort((a, b) => b - a)
  return { var: losses[1], es: sum(losses.slice(0, 4)) / 4 }
}

describe('quantiles', () => {
  const losses = Float64Array.from(range(500), (i) => (i * 137) % 500)

  it('take the fifth largest of 500 at 99%, whatever the rounding', () => {
    expect(valueAtRisk(losses, 0.99)).toBe(495)
    expect(
      valueAtRisk(
        Float64Array.from(range(500), (i) => (i % 16 === 0 ? 1000 + i : i)),
        0.9,
      ),
    ).toBe(481)
  })

  it('count the last loss of a shortfall by its fraction', () => {
    const weights = shortfallWeights(losses, 0.975)
    expect(weights.map(({ scenario }) => losses[scenario])).toEqual(range(13).map((i) => 499 - i))
    expect(weights.map(({ weight }) => weight)).toEqual([...range(12).map(() => 1 / 12.5), 0.5 / 12.5])
  })

  // For X binomial(500, 0.01): P(X < 1) = 0.7% and P(X < 2) = 4.0%; P(X < 10) = 96.9% and P(X < 11) = 98.7%.
  it('bound the true quantile by order statistics, where there are days enough', () => {
    expect(quantileRange(losses, 0.99)).toEqual({ low: 489, high: 499 })
    expect(quantileRange(losses.slice(0, 250), 0.99).high).toBeNull()
  })
})

describe('a book of formulas', () => {
  const flat = { model: { type: 'black-scholes', factors: { A: { vol: 0.25 } } } }
  const trades = [
    {
      name: 'calls',
      type: 'vanilla',
      asset: 'A',
      right: 'call',
      strike: 100,
      maturity: 0.5,
      quantity: 300,
      book: 'Options',
    },
    { name: 'shares', type: 'holding', asset: 'B', quantity: 100 },
    { name: 'hedge', type: 'holding', asset: 'A', quantity: -150 },
  ]
  const call = (spot, vol) => blackScholesCall(spot, 100, 0.5, 0.03, 0, vol)
  const PNL = {
    calls: MOVES.map(({ A, V }) => 300 * (call(100 * Math.exp(A), 0.25 * Math.exp(V)) - call(100, 0.25))),
    shares: MOVES.map(({ B }) => 10_000 * Math.expm1(B)),
    hedge: MOVES.map(({ A }) => -15_000 * Math.expm1(A)),
  }
  const pnlOf = (...names) => range(DAYS).map((day) => sum(names.map((name) => PNL[name][day])))
  const exactly = (figures) => ({
    var: { value: expect.closeTo(figures.var, 6), halfWidth: 0 },
    es: { value: expect.closeTo(figures.es, 6), halfWidth: 0 },
  })

  it('has the VaR, the contributions and the effect of each trade that the formulas give', async () => {
    const result = await studyOf(trades, { candidates: ['hedge'] }, flat)
    const pnl = pnlOf('calls', 'shares')
    const worst = range(DAYS)
      .sort((a, b) => pnl[a] - pnl[b])
      .slice(0, 4)
    expect(result).toMatchObject(exactly(tailOf(pnl)))
    expect(result.value.value).toBeCloseTo(300 * call(100, 0.25) + 10_000, 6)
    expect(result.pnl).toMatchObject(
      pnl.map((value, day) => ({ date: DATES[day + 1], value: expect.closeTo(value, 6) })),
    )
    expect(result.worst[0].date).toBe(DATES[worst[0] + 1])
    expect(result.trades[0]).toMatchObject({
      book: 'Options',
      contribution: { value: expect.closeTo(-sum(worst.map((day) => PNL.calls[day])) / 4, 6) },
      without: exactly(tailOf(PNL.shares)),
    })
    expect(result.candidates).toMatchObject([
      { trade: 'hedge', ...exactly(tailOf(pnlOf('calls', 'shares', 'hedge'))) },
    ])
  })

  it('damps the volatility’s move for a trade that is longer than its index', async () => {
    const assets = [{ ...market.assets[0], volHistory: { ...history('V'), days: 30 } }]
    const book = bookOf({ market: { ...market, assets }, ...flat, trade: trades[0] })
    const study = studySchema.parse({ name: 'VaR', type: 'value-at-risk', model: 'model0', window: DAYS })
    const analysis = { ...book, market: { ...market, assets, currencies: [] }, studies: [study] }
    const pnl = MOVES.map(
      ({ A, V }) =>
        300 * (call(100 * Math.exp(A), 0.25 * Math.exp(V * Math.sqrt(30 / 182.5))) - call(100, 0.25)),
    )
    expect(await computeStudy(study, { ...book, analysis }, context)).toMatchObject(exactly(tailOf(pnl)))
  })

  it('names a trade that has no price, and gives the figures of the rest', async () => {
    const gap = {
      name: 'gap',
      type: 'asian',
      asset: 'A',
      right: 'call',
      strike: 100,
      maturity: 1,
      fixings: ['2024-01-06'],
    }
    const result = await studyOf([trades[1], gap], {}, flat)
    expect(result).toMatchObject({
      ...exactly(tailOf(PNL.shares)),
      missing: [{ trade: 'gap', reason: expect.stringContaining('2024-01-06') }],
    })
    expect(result.warnings[0].message).toMatch(/^gap: Left out of every figure/)
  })

  it('covers the normal VaR of a holding with the noise of its draw', async () => {
    const deviation = Math.sqrt(
      sum(MOVES.map(({ B }) => (B - sum(MOVES.map((move) => move.B)) / DAYS) ** 2)) / (DAYS - 1),
    )
    const expected = -10_000 * Math.expm1(-2.326347874 * deviation)
    const found = await studyOf(trades[1], { scenarios: 'normal', sampler: 'random', count: 20_000 }, flat)
    expect(Math.abs(found.var.value - expected)).toBeLessThan(2 * found.var.halfWidth)
    // A normal 99% quantile from n draws has a standard error of 3.73 / sqrt(n) deviations.
    expect(found.var.stdError / ((10_000 * deviation * 3.73) / Math.sqrt(20_000))).toBeCloseTo(1, 0)
  })
})

describe('a book of simulated trades', () => {
  const initial = { A: 102, B: 104 }
  const trades = [
    { type: 'asian', asset: 'A', right: 'put', strike: 100, maturity: 10 / 252, fixings: 2, quantity: -100 },
    {
      type: 'autocallable',
      assets: ['A'],
      initial: { A: 106 },
      maturity: 10 / 252,
      observations: 2,
      autocall: 1,
      coupon: 0.005,
      knockIn: { level: 0.99 },
      quantity: 10_000,
    },
    {
      type: 'basket',
      weights: { A: 0.5, B: 0.5 },
      initial,
      right: 'call',
      strike: 0.95,
      maturity: 5 / 252,
      quantity: 10_000,
    },
  ]

  // Each scenario is a new analysis, with its own spots and parameters, priced on one set of points.
  async function priceAfresh(type, { A, B, V }) {
    const assets = [
      { name: 'A', spot: 100 * Math.exp(A) },
      { name: 'B', spot: 100 * Math.exp(B) },
    ]
    const model = {
      ...modelOf(type, Math.exp(V)),
      ...(type !== 'black-scholes' && !type.endsWith('garch') && { stepsPerYear: 252 }),
    }
    const book = bookOf({
      market: { rate: 0.03, assets },
      model,
      trade: trades,
      method: { estimator: 'direct', sampler: 'sobol', samples: 2, points: 4096 },
    })
    const rows = await valueBook({ ...book, settings: { ...book.settings, withoutStepBias: true } }, context)
    return rows.map(({ price }, i) => price.value * trades[i].quantity)
  }

  it.each(Object.keys(MODELS))('agrees with pricing every scenario afresh under %s', async (type) => {
    const base = await priceAfresh(type, { A: 0, B: 0, V: 0 })
    const byTrade = []
    for (const move of MOVES) byTrade.push((await priceAfresh(type, move)).map((value, i) => value - base[i]))
    const pnl = byTrade.map(sum)
    const expected = tailOf(pnl)
    const worst = range(DAYS)
      .sort((a, b) => pnl[a] - pnl[b])
      .slice(0, 4)

    const result = await studyOf(trades, {}, { model: modelOf(type) })
    expect(result.revaluation.interpolated).toBeGreaterThan(0)
    for (const figure of ['var', 'es']) {
      expect(Math.abs(result[figure].value / expected[figure] - 1)).toBeLessThan(0.005)
      expect(result[figure].halfWidth / expected[figure]).toBeLessThan(0.005)
    }
    const gaps = [
      ...pnl.map((value, day) => result.pnl[day].value - value),
      ...trades.map(
        (_, i) => result.trades[i].contribution.value + sum(worst.map((day) => byTrade[day][i])) / 4,
      ),
    ]
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.01 * expected.es)
    expect(sum(result.trades.map(({ contribution }) => contribution.value))).toBeCloseTo(result.es.value, 8)
  })

  it('gives up an interpolant that a barrier breaks', async () => {
    const barrier = { knock: 'out', lower: 98.5, observations: [DATES.at(-1)] }
    const trade = { type: 'asian', asset: 'B', right: 'call', strike: 0, maturity: 0.1, fixings: 2 }
    const knockOut = { type: 'vanilla', asset: 'B', right: 'call', strike: 50, maturity: 0.1, barrier }
    const { revaluation, pnl } = await studyOf([trade, knockOut])
    expect(revaluation).toMatchObject({ byFormula: 1, simulated: 1, interpolated: 0 })
    const jumps = pnl.map(({ value }) => value < -40)
    expect(jumps).toEqual(MOVES.map(({ B }) => 100 * Math.exp(B) <= 98.5))
  })

  it('has the same digits when its trades go to other threads, in any order', async () => {
    let sent = 0
    const run = async (task) => {
      if (task.kind !== 'revaluation') return runTask(task)
      for (let wait = sent++ % 3; wait > 0; wait--) await new Promise((resolve) => setImmediate(resolve))
      return structuredClone(await revalue(structuredClone(task), context))
    }
    const twice = [...trades, ...trades]
    expect(await studyOf(twice, {}, { pricing: { ...context, pool: { threads: 2, run } } })).toEqual(
      await studyOf(twice),
    )
    expect(sent).toBeGreaterThanOrEqual(twice.length)
  })

  it('stops when it is cancelled', async () => {
    const controller = new AbortController()
    let calls = 0
    const now = () => (++calls > 300 && controller.abort(), 0)
    await expect(
      studyOf(trades, {}, { pricing: { ...context, now, signal: controller.signal } }),
    ).rejects.toThrow('Cancelled')
  })
})

it('refuses at once more revaluations than its limit', () => {
  expect(() => refuseTooMany(5000, 10_000)).not.toThrow()
  expect(() => refuseTooMany(5001, 10_000)).toThrow(/5,001 trades in 10,000 scenarios.*50,000,000/)
})
