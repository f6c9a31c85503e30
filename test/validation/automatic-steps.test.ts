// Without typed steps, an interval must hold the continuous-time price. test/bench/coverage.ts measures how often.
import { describe, expect, it } from 'vitest'
import { revalueBook } from '../../src-engine/risk/scenarios'
import { hullWhite, QUANTO } from '../estimators/fixtures'
import {
  blackScholesCall,
  bookOf,
  context,
  direct,
  EXCHANGE,
  pair,
  rowOf,
  rowsOf,
  twoAssets,
  vanilla,
} from '../pricing/desk'
import { ANDERSEN_HESTON, heston, INDEX_HESTON, onHeston, STEPPED_CASES } from './reference/stepped-cases'
import REFERENCE from './reference/values.json'

/** Within twice the half-width, which is about four standard errors, and with one small enough to say something. */
function expectCovers(estimate, value, within, error = 0) {
  expect(Math.abs(estimate.value - value)).toBeLessThanOrEqual(2 * Math.hypot(estimate.halfWidth, error))
  expect(estimate.halfWidth).toBeLessThanOrEqual(within * Math.abs(value))
}

it.each([
  ['hestonShortAsian', 2e-4],
  ['hestonLongAsian', 2e-3],
  ['hestonDailyBarrier', 1e-2],
  ['hestonCoupledExchange', 3e-3],
  ['hestonUncoupledExchange', 2e-3],
  ['smileBarrier', 5e-3],
  ['smileNote', 1e-3],
])('auto meets the tolerance on %s, bias and all', async (name, tolerance) => {
  const { price, stopped, stepBias, used, warnings } = await rowOf({
    ...STEPPED_CASES[name].parts,
    settings: { tolerance },
  })
  expectCovers(price, REFERENCE[name].value, 1.01 * tolerance)
  expect([stopped, stepBias, warnings]).toEqual(['tolerance', undefined, []])
  expect(price.halfWidth).toBeGreaterThan(1.96 * price.stdError + used.biasBound)
})

it.each([
  ['an eight-day call', INDEX_HESTON, vanilla(102.4, { maturity: 8 / 365 })],
  ['a ten-year call', ANDERSEN_HESTON, vanilla(100, { maturity: 10 })],
  ['a variance that starts at zero', heston(0, 0.04, 2, 0.5, -0.7), vanilla(100)],
  ['a variance that can stay at zero', heston(0.04, 0, 0, 0.5, -0.5), vanilla(100)],
  ['a perfect leverage', heston(0.04, 0.04, 1, 0.5, -1), vanilla(95, { right: 'put' })],
])('each named estimator reaches the Fourier price of %s', async (_, parameters, trade) => {
  const named = ['direct', 'conditional', 'function-control', 'martingale-control', 'hedge-control']
  const method = [{}, ...named.map((estimator) => ({ estimator, points: 512 }))]
  const [formula, ...rows] = await rowsOf({ ...onHeston(parameters), trade, method })
  for (const { price } of rows) expectCovers(price, formula.price.value, 0.2)
  expectCovers(rows.at(-1).price, formula.price.value, 0.005)
})

it('a row takes the steps that its own bias needs, whatever shares its paths', async () => {
  const world = { ...onHeston(INDEX_HESTON), method: { estimator: 'hedge-control', points: 2048 } }
  const trades = [85, 101].map((strike) => vanilla(strike, { maturity: 8 / 365, right: 'put' }))
  const together = await rowsOf({ ...world, trade: trades })

  expect(together[0].used.steps).not.toBe(together[1].used.steps)
  for (const [i, trade] of trades.entries())
    expect((await rowOf({ ...world, trade })).price).toEqual(together[i].price)
})

describe('figures made from simulated prices', () => {
  const parts = { ...onHeston(INDEX_HESTON), trade: vanilla(102.4, { maturity: 8 / 365 }) }
  const HEDGED = { estimator: 'hedge-control', points: 256 }

  it('the Greeks are those of the Fourier price', async () => {
    const [formula, simulated] = await rowsOf({ ...parts, method: [{}, HEDGED], settings: { greeks: true } })
    const listed = ({ delta, gamma, vega, rho, theta }) => [delta.A, gamma.A, vega.A, rho, theta]
    listed(simulated.greeks).forEach((greek, i) => expectCovers(greek, listed(formula.greeks)[i].value, 0.01))
  })

  const ladder = (more, now = context.now) => {
    const { market, models, methods, trades, settings } = bookOf({ ...parts, ...more })
    const shocks = [{ spot: { A: -0.02 } }, { spot: { A: 0.03 } }, { vol: { A: 0.05 } }]
    return revalueBook({ market, model: models[0], method: methods[0], settings, trades }, shocks, {
      ...context,
      now,
    })
  }

  it('so is a ladder', async () => {
    const [formula, simulated] = [await ladder({}), await ladder({ method: HEDGED })]
    simulated.pnl.book.forEach((change, i) => expectCovers(change, formula.pnl.book[i].value, 0.005))
    expect(simulated.warnings).toEqual([])
  })

  it('a ladder on typed steps says that it leaves their bias out', async () => {
    const { warnings } = await ladder({ model: { ...parts.model, stepsPerYear: 100 } })
    expect(warnings.map(({ code }) => code)).toEqual(['step-bias'])
  })

  it('a ladder that the time limit cuts short says so', async () => {
    let time = 0
    const { warnings } = await ladder(
      { method: direct('random', { samples: 1e9 }), settings: { maxSeconds: 2 } },
      () => (time += 0.01),
    )
    expect(warnings.map(({ code }) => code)).toEqual(['time-limit'])
  })
})

describe('Hull-White', () => {
  it('without volatility of volatility is Black-Scholes at the mean variance', async () => {
    const model = {
      type: 'hull-white',
      factors: { A: { vol: 0.2, drift: 0.5, volOfVol: 0, spotVolCorrelation: -0.5 } },
    }
    const { price } = await rowOf({
      market: onHeston({}).market,
      model,
      trade: vanilla(110),
      settings: { tolerance: 1e-4 },
    })
    expectCovers(price, blackScholesCall(100, 110, 1, 0.03, 0, 0.2 * Math.sqrt(Math.E - 1)), 1.01e-4)
  })

  it.each(['own-price-only', 'through-prices'])(
    'coupled %s is the limit of Euler’s scheme',
    async (coupling) => {
      const { market, model } = hullWhite(-0.5)
      const X = { ...model.factors.X, volOfVol: 0.5, spotVolCorrelation: 0.6 }
      const models = [undefined, 50, 100].map((stepsPerYear) => ({
        ...model,
        factors: { ...model.factors, X },
        coupling,
        stepsPerYear,
      }))
      const rows = await rowsOf({ market, model: models, trade: QUANTO, settings: { tolerance: 1e-4 } })
      const [automatic, coarse, fine] = rows.map(({ price }) => price)
      expectCovers(
        automatic,
        2 * fine.value - coarse.value,
        1.01e-4,
        Math.hypot(2 * fine.halfWidth, coarse.halfWidth),
      )
    },
  )
})

describe('coupled through the prices', () => {
  const shares = (volOfVol, coupling) => ({
    market: twoAssets(0).market,
    model: {
      type: 'heston',
      coupling,
      factors: { A: heston(0.04, 0.04, 2, volOfVol, -0.7), B: heston(0.09, 0.09, 2, volOfVol, -0.7) },
      correlation: pair(0.9),
    },
    trade: EXCHANGE,
  })

  it('two shares with an ordinary skew may be as correlated as they are', async () => {
    expect(() => bookOf(shares(0.4))).toThrow(/at most ±0.51.*through-prices/)
    const { price } = await rowOf(shares(0, 'through-prices'))
    expectCovers(price, blackScholesCall(100, 100, 1, 0, 0, Math.sqrt(0.04 + 0.09 - 2 * 0.9 * 0.06)), 1e-3)
  })

  it('every estimator agrees with the payoff itself', async () => {
    const named = ['direct', 'conditional', 'function-control', 'martingale-control', 'hedge-control']
    const rows = await rowsOf({
      ...shares(0.6, 'through-prices'),
      method: named.map((estimator) => ({ estimator, points: 1024 })),
    })
    const { value, halfWidth } = rows.at(-1).price
    for (const { price } of rows) expectCovers(price, value, 0.03, halfWidth)
  })
})
