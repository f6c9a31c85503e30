// Every product under every model, against plain runs: of the two dates, and of a market whose closes stood still.
import { describe, expect, test } from 'vitest'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { priceBook } from '../../src-engine/pricing/price-book'
import { PRODUCTS } from '../../src-engine/schema/products/registry'
import { A, B, call, F, FROM, history, market, model, note, TODAY, USD } from './dated-desk'
import { compute, desk } from './desk'

const maturity = '2024-04-12'
const weekly = { from: '2024-02-23', to: maturity, every: '1w' }
const option = { right: 'call', maturity }
const TRADES = [
  {
    ...call,
    maturity,
    barrier: { upper: 112, knock: 'out', observations: 'continuous', from: '2024-02-23' },
  },
  { ...option, type: 'quanto', asset: 'F', style: 'floating-rate', strike: 200 },
  { ...option, type: 'asian', asset: 'F', fx: 'composite', strike: 6000, fixings: weekly },
  { ...option, type: 'basket', weights: { A: 0.5, B: 0.5 }, initial: '2024-03-08', strike: 1 },
  {
    ...option,
    type: 'rainbow',
    payoff: 'min',
    assets: ['A', 'B'],
    strike: 45,
    maturity: '2024-03-08',
    payment: maturity,
  },
  {
    ...note,
    quantity: 1,
    maturity,
    assets: ['A', 'B'],
    initial: { A: 100, B: 50 },
    observations: weekly,
    autocall: 1.03,
    couponBarrier: 0.95,
    memory: true,
    knockIn: { level: 0.95, observations: weekly },
  },
  { type: 'forward', asset: 'F', strike: 190, maturity: '2024-03-08' },
  { type: 'holding', asset: 'USD' },
].map((trade) => ({ ...trade, name: trade.type }))

const garch = { riskPremium: 0, variance: 0.0002 }
const MODELS = {
  'black-scholes': {
    vol: [
      { time: '2024-03-22', vol: 0.25 },
      { time: '2024-06-21', vol: 0.2 },
    ],
  },
  'local-volatility': { vol: 0.2, skew: -0.4, curvature: 0.8 },
  heston: { variance: 0.05, meanVariance: 0.04, reversion: 2, volOfVol: 0.3, spotVolCorrelation: -0.4 },
  'hull-white': { vol: 0.2, drift: 0, volOfVol: 0.5, spotVolCorrelation: -0.3 },
  ngarch: { ...garch, omega: 8e-6, alpha: 0.08, beta: 0.85, leverage: 0.5 },
  egarch: { ...garch, omega: -0.45, beta: 0.95, sign: -0.05, size: 0.1 },
}

const still = (factor, level: number, phase: number) => ({
  ...factor,
  history: history(level, level, level, phase),
})
const STILL = market({
  assets: [still(A, 100, 1), still(B, 50, 2), still(F, 200, 3)],
  currencies: [still(USD, 30, 4)],
})

test('the book has every product', () => {
  expect(TRADES.map(({ type }) => type).sort()).toEqual(Object.keys(PRODUCTS).sort())
})

describe.each(Object.entries(MODELS))('under %s', (type, parameters) => {
  const methods = [{ name: 'Sobol', estimator: 'direct', sampler: 'sobol', samples: 16, points: 128 }]
  const changes = { market: market(), models: [model(type, parameters)], trades: TRADES, methods }

  /** Each trade's price with what it has paid since FROM, on another seed. */
  async function run(on) {
    const analysis = desk({ ...changes, market: on, settings: { seed: 7 } })
    const context = { now: () => 0, pause: async () => {} }
    const rows = await priceBook({ ...analysis, ...resolveAnalysis(analysis) }, context)
    return rows.map(({ price, paid }) => ({
      ...price,
      value: paid.reduce((total, { date, amount }) => total + (date >= FROM ? amount : 0), price.value),
    }))
  }

  function expectChange(found, before, after, name: string) {
    const slack = 1.5 * (found.halfWidth + before.halfWidth + after.halfWidth) + 1e-9 * Math.abs(after.value)
    expect(Math.abs(found.value - (after.value - before.value)), name).toBeLessThanOrEqual(slack)
  }

  test('the time step, the total and a stress of as many days are the differences of those runs', async () => {
    const [start, aged, end] = [await run(market({ date: FROM })), await run(STILL), await run(market())]
    const study = { model: 'Model', method: 'Sobol' }
    const { trades, missing } = await compute({ ...study, type: 'explain', from: FROM }, { changes })
    const { pnl } = await compute(
      { ...study, type: 'stress', scenarios: [{ name: TODAY, days: 14 }] },
      { changes: { ...changes, market: market({ date: FROM }) } },
    )
    expect(missing).toEqual([])
    trades.forEach(({ trade, total, steps, predicted }, i) => {
      expectChange(steps.time, start[i], aged[i], trade)
      expectChange(total, start[i], end[i], trade)
      expectChange(pnl.trades[i].unitPnl[0], start[i], aged[i], trade)
      expect(Object.values(steps).reduce((all, { value }) => all + value, 0)).toBeCloseTo(total.value, 9)
      expect([steps.volatility, steps.correlation, steps.rates].map(({ value }) => value)).toEqual([0, 0, 0])
      expect(Number.isFinite(predicted.value)).toBe(true)
    })
  })
})
