// Seasoned term sheets under every model and estimator, against a plain simulation of their words.
import { describe, expect, it } from 'vitest'
import { withOutlooks } from '../../src-engine/pricing/outlook'
import { valueBook } from '../../src-engine/risk/value-book'
import { unsupportedReason } from '../../src-engine/schema/applicability'
import { ESTIMATORS } from '../../src-engine/schema/methods'
import { bookOf, context, expectAgrees, plainNormals, rowsOf } from '../pricing/desk'
import {
  byFactor,
  CORRELATION,
  CURRENCY_OF,
  DATES,
  FACTORS,
  marketOn,
  RATE,
  TERM_SHEETS,
  yearsBetween,
} from '../products/term-sheets'
import { cholesky } from './reference/maths'
import { cashFlows } from './reference/term-sheet'

const TODAY = DATES[2]
const PAST = { A: [100, 96, 101], B: [50, 53, 49], C: [200, 190, 176], X: [1.2, 1.22, 1.19] }
const market = marketOn(TODAY, (name) => PAST[name].map((value, i) => ({ date: DATES[i], value })))
const PATHS = 20_000

/** Each trade's outcome on each of some Black-Scholes paths, with the quanto drift on the foreign asset. */
function simulateOutcomes() {
  const [normal, root, step] = [plainNormals(2024), cholesky(CORRELATION.matrix), 28 / 365]
  const drifts = byFactor(
    ({ income, vol, currency }) =>
      (currency ? FACTORS.X.income + 0.4 * vol * FACTORS.X.vol : RATE) - income - vol ** 2 / 2,
  )
  const places = new Map(DATES.map((date, i) => [date, i]))
  return Array.from({ length: PATHS }, () => {
    const path = structuredClone(PAST)
    for (let date = 3; date < DATES.length; date++) {
      const normals = CORRELATION.names.map(normal)
      CORRELATION.names.forEach((name, i) => {
        const shock = root[i].reduce((total, entry, k) => total + entry * normals[k], 0)
        path[name].push(
          path[name].at(-1) * Math.exp(drifts[name] * step + FACTORS[name].vol * Math.sqrt(step) * shock),
        )
      })
    }
    return TERM_SHEETS.map((trade) =>
      cashFlows(trade, (name, date) => path[name][places.get(date)], CURRENCY_OF),
    )
  })
}

const outcomes = simulateOutcomes()

function expectMean(estimate, trade, measure) {
  const values = outcomes.map((all) => measure(all[TERM_SHEETS.indexOf(trade)]))
  const mean = values.reduce((a, b) => a + b) / PATHS
  const error = Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0)) / PATHS
  expectAgrees(estimate, mean, { error, within: 0.03 })
}

const discounts = new Map()
function presentValue({ flows }) {
  for (const { date } of flows)
    if (!discounts.has(date))
      discounts.set(date, date < TODAY ? 0 : Math.exp(-RATE * yearsBetween(TODAY, date)))
  return flows.reduce((total, { date, amount }) => total + amount * discounts.get(date), 0)
}

// Each is Black-Scholes in disguise. Four weeks are 20 trading days, so a day's variance is that of 28 / 20 calendar days.
const dailyVariance = (vol) => (vol ** 2 * 28) / 365 / 20
const MODELS = {
  'black-scholes': ({ vol }) => ({ vol }),
  'local-volatility': ({ vol }) => ({ vol }),
  heston: ({ vol }) => ({
    variance: vol ** 2,
    meanVariance: vol ** 2,
    reversion: 1,
    volOfVol: 1e-4,
    spotVolCorrelation: 0,
  }),
  'hull-white': ({ vol }) => ({ vol, drift: 0, volOfVol: 1e-4, spotVolCorrelation: 0 }),
  ngarch: ({ vol }) => ({ omega: dailyVariance(vol), alpha: 0, beta: 0, leverage: 0, riskPremium: 0 }),
  egarch: ({ vol }) => ({ omega: Math.log(dailyVariance(vol)), beta: 0, sign: 0, size: 0, riskPremium: 0 }),
}
const modelOf = (type) => ({ type, factors: byFactor(MODELS[type]), correlation: CORRELATION })

describe.each(Object.keys(MODELS))('under %s', (type) => {
  it.each(TERM_SHEETS)('$name has its price by every estimator that takes it', async (trade) => {
    const method = ESTIMATORS.filter(
      (estimator) =>
        estimator !== 'direct' &&
        !unsupportedReason(estimator, bookOf({ market, model: modelOf(type), trade }).trades[0], type, TODAY),
    ).map((estimator) =>
      estimator === 'auto' || estimator === 'closed-form'
        ? { estimator }
        : { estimator, sampler: 'sobol', samples: 16, points: 256 },
    )
    const rows = await rowsOf({
      market: { ...market, calendar: 'weekdays' },
      model: modelOf(type),
      trade,
      method,
      settings: { tolerance: 0.02 },
    })
    // Only Black-Scholes has a formula for every trade that its closed form is offered for.
    for (const row of rows.filter(({ error }) => type === 'black-scholes' || !/no closed form/.test(error))) {
      expect(row.error).toBeUndefined()
      expectMean(row.price, trade, presentValue)
    }
  })
})

it('gives a note’s chance of each call, its chance of a loss and its expected life', async () => {
  const trade = TERM_SHEETS.find(({ name }) => name === 'phoenix')
  const book = bookOf({ market, model: modelOf('black-scholes'), trade, settings: { tolerance: 0.01 } })
  const [{ outlook }] = await withOutlooks(book, await valueBook(book, context), context)
  expect(outlook.calls.map(({ time }) => time)).toEqual([DATES[4], DATES[6], DATES[8]])
  for (const { time, chance } of outlook.calls)
    expectMean(chance, trade, ({ endedOn }) => Number(endedOn === time))
  expectMean(outlook.called, trade, ({ ended }) => Number(ended === 'called'))
  expectMean(outlook.loss, trade, ({ isLoss }) => Number(isLoss === true))
  expectMean(outlook.life, trade, ({ endedOn = trade.maturity }) => yearsBetween(TODAY, endedOn))
})
