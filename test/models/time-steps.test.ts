import { describe, expect, it } from 'vitest'
import { listOf, sum } from '../../src-engine/base/collections'
import { inWorkspace } from '../../src-engine/kernels/workspace'
import { prepareInputs } from '../../src-engine/models/prepare'
import { dynamicsOf } from '../../src-engine/models/registry'
import { halveSteps, pairSteps, stepTimes } from '../../src-engine/models/time-grid'
import { resolveContract } from '../../src-engine/products/registry'
import {
  asian,
  blackScholesCall,
  bookOf,
  direct,
  expectAgrees,
  rowOf,
  rowsOf,
  vanilla,
} from '../pricing/desk'
import { heston, INDEX_HESTON } from '../validation/reference/stepped-cases'

const MARKET = { rate: 0.03, assets: [{ name: 'A', spot: 100 }] }
const FLAT_GARCH = {
  type: 'ngarch',
  factors: { A: { omega: 0.09 / 252, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 } },
}
/** Each is Black-Scholes at a volatility of 30%. */
const FLAT = [
  { type: 'heston', factors: { A: heston(0.09, 0.09, 2, 0, -0.5) } },
  { type: 'hull-white', factors: { A: { vol: 0.3, drift: 0, volOfVol: 0, spotVolCorrelation: -0.5 } } },
  { type: 'local-volatility', factors: { A: { vol: 0.3 } } },
].flatMap((model) => [model, { ...model, stepsPerYear: 20 }])
const LOGNORMAL = { type: 'black-scholes', factors: { A: { vol: 0.3 } } }

function inputsOf(parts) {
  const { market, models, trades } = bookOf({ market: MARKET, ...parts })
  return prepareInputs(market, models[0], resolveContract(trades[0], market), 'trade')
}

describe.each(FLAT)('under $type on $stepsPerYear steps a year', (model) => {
  const fixings = [0.003, 0.011, 0.012, 0.2, 0.37]

  it('every date ends a step, on finer and coarser grids too', () => {
    const { grid } = inputsOf({ model, trade: asian(100, { fixings }) }).model
    for (const own of [grid, halveSteps(grid), ...(grid.automatic ? [pairSteps(grid)] : [])])
      expect(own.observedAt.map((count) => stepTimes(own)[count])).toEqual(
        fixings.map((time) => expect.closeTo(time, 12)),
      )
  })

  it('uneven fixings have their Black-Scholes price', async () => {
    const trade = asian(100, { fixings, average: 'geometric' })
    const exact = await rowOf({ market: MARKET, model: LOGNORMAL, trade })
    const { price, warningCodes } = await rowOf({
      market: MARKET,
      model,
      trade,
      method: direct('sobol', { points: 1024 }),
    })
    expectAgrees(price, exact.price.value, { within: 0.003 })
    expect(warningCodes).toEqual(model.stepsPerYear ? ['step-bias'] : [])
  })
})

it.each([...FLAT, FLAT_GARCH])(
  'a continuous barrier over a dividend is Black-Scholes’s under $type',
  async (model) => {
    const market = {
      ...MARKET,
      assets: [{ name: 'A', spot: 100, dividends: [{ time: 31 / 252, share: 0.05 }] }],
    }
    const trade = vanilla(100, {
      maturity: 63 / 252,
      barrier: { knock: 'out', lower: 90, observations: 'continuous' },
    })
    const [exact, stepped] = await rowsOf({
      market,
      model: [LOGNORMAL, model],
      trade,
      method: direct('sobol', { points: 2048 }),
    })
    expectAgrees(stepped.price, exact.price.value, { error: exact.price.stdError, within: 0.004 })
  },
)

it.each([1e-6, 0.3, 1.44, 6])(
  'Heston’s step has the exact mean and variance at a vol of vol of %f',
  (volOfVol) => {
    const { variance, meanVariance, reversion } = INDEX_HESTON
    const inputs = inputsOf({
      model: { type: 'heston', factors: { A: { ...INDEX_HESTON, volOfVol } } },
      trade: vanilla(100),
    })
    const years = 0.05
    const grid = { steps: 1, step: years, lengths: [years], observedAt: [1], automatic: 'even' }
    const nodes = listOf(2 ** 16, (i) => 20 * ((i + 0.5) / 2 ** 16 - 0.5))
    const mean = (values) =>
      sum(values.map((value, i) => value * Math.exp(-(nodes[i] ** 2) / 2))) *
      (20 / 2 ** 16 / Math.sqrt(2 * Math.PI))
    const { next, innovations } = inWorkspace(nodes.length, (workspace) => {
      const normals = workspace.block(2)
      normals.row(0).set(nodes)
      const paths = dynamicsOf({ ...inputs, model: { ...inputs.model, grid } }).createPaths(
        workspace,
        normals,
      )
      paths.simulate()
      return {
        next: [...paths.vols.row(0)].map((vol) => vol ** 2),
        innovations: [...paths.innovations.row(0)],
      }
    })
    // The moments of the noncentral chi-square law.
    const kept = Math.exp(-reversion * years)
    const expected = meanVariance + (variance - meanVariance) * kept
    const spread =
      (volOfVol ** 2 * (1 - kept) * (variance * kept + (meanVariance * (1 - kept)) / 2)) / reversion
    expect(mean(next) / expected).toBeCloseTo(1, 8)
    expect(mean(next.map((value) => (value - expected) ** 2)) / spread).toBeCloseTo(1, 7)
    expect([mean(innovations), mean(innovations.map((value) => value ** 2))]).toEqual([
      expect.closeTo(0, 8),
      expect.closeTo(1, 7),
    ])
  },
)

describe('GARCH', () => {
  it.each([
    ['a weekend is no trading day', { date: '2024-06-28' }, '2024-07-01', 3, 1],
    ['nor is a holiday of the calendar', { date: '2024-07-01', calendar: 'NYSE' }, '2024-07-05', 4, 3],
    [
      'nor one that is typed',
      { date: '2024-07-01', calendar: 'NYSE', holidays: ['2024-07-02'] },
      '2024-07-05',
      4,
      2,
    ],
    ['without a calendar, 130 weekdays are 126 steps', { date: '2024-01-01' }, '2024-07-01', 182, 126],
  ])('counts trading days, and discounts by the calendar: %s', async (_, dated, maturity, days, steps) => {
    const { price, warnings } = await rowOf({
      market: { ...MARKET, ...dated },
      model: FLAT_GARCH,
      trade: vanilla(100, { maturity }),
    })
    const vol = Math.sqrt((0.09 * steps) / 252 / (days / 365))
    expectAgrees(price, blackScholesCall(100, 100, days / 365, 0.03, 0, vol), { within: 0.001 })
    expect(warnings).toEqual([])
  })

  it('leaves a step between any two dates, and keeps a time in years at 252 a year', () => {
    const market = { ...MARKET, date: '2024-06-27' }
    const stepsTo = (trade) => inputsOf({ market, model: FLAT_GARCH, trade }).model.grid.observedAt
    expect(
      stepsTo(asian(100, { maturity: '2024-07-05', fixings: ['2024-06-28', '2024-06-29', '2024-07-05'] })),
    ).toEqual([1, 2, 6])
    expect(stepsTo(asian(100, { maturity: '2024-07-01', fixings: 4 }))).toEqual([1, 1, 2, 2])
    expect(stepsTo(vanilla(100, { maturity: 0.5 }))).toEqual([126])
  })

  it('takes theta over one trading day', async () => {
    const market = { ...MARKET, date: '2024-07-01', calendar: 'NYSE' }
    const { greeks } = await rowOf({
      market,
      model: FLAT_GARCH,
      trade: vanilla(100, { maturity: '2024-07-03' }),
      settings: { greeks: true },
    })
    const value = (days) => blackScholesCall(100, 100, days / 365, 0.03, 0, 0.3 * Math.sqrt(365 / 252))
    expectAgrees(greeks.theta, 365 * (value(1) - value(2)), { within: 0.002 })
  })
})
