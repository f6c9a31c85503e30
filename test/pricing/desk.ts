// Builds and prices small analyses, and holds the slow, obvious mathematics that the pricing tests compare with.
import assert from 'node:assert/strict'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { revalueBook } from '../../src-engine/risk/scenarios'

import { valueBook } from '../../src-engine/risk/value-book'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { normalCdf } from '../validation/reference/maths'

export const context = { now: () => performance.now() / 1000, pause: async () => {} }

const named = (list, prefix) => [list].flat().map((entry, i) => ({ name: `${prefix}${i}`, ...entry }))

/** Trades, methods and the model may each be one object or a list, and need no names. */
export function bookOf({ market, model, trade, method = {}, settings = {} }) {
  const lists = {
    models: named(model, 'model'),
    trades: named(trade, 'trade'),
    methods: named(method, 'method'),
  }
  const analysis = parseAnalysis({
    version: 2,
    market,
    ...lists,
    settings: { maxSeconds: 3600, ...settings },
  })
  return { ...analysis, ...resolveAnalysis(analysis) }
}

export const rowsOf = async (parts) => valueBook(bookOf(parts), context)

export async function rowOf(parts) {
  const [row] = await rowsOf(parts)
  assert.equal(row.error, undefined)
  return row
}

/** Within 4.5 standard errors of the two together, and with an error small enough for that to say something. */
export function expectAgrees(estimate, value, { error = 0, within = 0.02 } = {}) {
  const allowed = 4.5 * Math.hypot(estimate.stdError, error) + 1e-9 * Math.abs(value)
  assert.ok(
    Math.abs(estimate.value - value) <= allowed,
    `${estimate.value} is not ${value} within ${allowed}`,
  )
  assert.ok(
    estimate.stdError <= within * Math.abs(value),
    `the error ${estimate.stdError} is too large for ${value}`,
  )
}

export const direct = (sampler, more = {}) => ({ estimator: 'direct', sampler, ...more })

export function blackScholesCall(spot, strike, years, rate, income, vol) {
  const d1 = (Math.log(spot / strike) + (rate - income + vol ** 2 / 2) * years) / (vol * Math.sqrt(years))
  return (
    spot * Math.exp(-income * years) * normalCdf(d1) -
    strike * Math.exp(-rate * years) * normalCdf(d1 - vol * Math.sqrt(years))
  )
}

/** E[f(Z)] for a standard normal Z, by the trapezoid rule. */
export function overNormal(f, step = 0.002, reach = 9) {
  let total = 0
  for (let z = -reach; z <= reach; z += step) total += f(z) * Math.exp((-z * z) / 2)
  return (total * step) / Math.sqrt(2 * Math.PI)
}

/** Normals from a generator that shares nothing with the engine's: Park and Miller's, through Box and Muller. */
export function plainNormals(seed) {
  let state = seed
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())
}

export const oneAsset = (vol, rate = 0.05, dividendYield = 0) => ({
  market: { rate, assets: [{ name: 'A', spot: 100, dividendYield }] },
  model: { type: 'black-scholes', factors: { A: { vol } } },
})

export const pair = (value, names = ['A', 'B']) => ({
  names,
  matrix: [
    [1, value],
    [value, 1],
  ],
})

export const twoAssets = (correlation, vols = [0.2, 0.3]) => ({
  market: {
    rate: 0.03,
    assets: [
      { name: 'A', spot: 100 },
      { name: 'B', spot: 100 },
    ],
  },
  model: {
    type: 'black-scholes',
    factors: { A: { vol: vols[0] }, B: { vol: vols[1] } },
    correlation: pair(correlation),
  },
})

export const FOUR_ASSETS = {
  market: {
    rate: 0.03,
    assets: [
      { name: 'A', spot: 100, dividendYield: 0.01 },
      { name: 'B', spot: 95 },
      { name: 'C', spot: 110, dividendYield: 0.03 },
      { name: 'D', spot: 102, dividendYield: 0.02 },
    ],
  },
  model: {
    type: 'black-scholes',
    factors: { A: { vol: 0.2 }, B: { vol: 0.3 }, C: { vol: 0.25 }, D: { vol: 0.4 } },
    correlation: {
      names: ['A', 'B', 'C', 'D'],
      matrix: [
        [1, 0.5, 0.3, -0.2],
        [0.5, 1, 0.4, 0],
        [0.3, 0.4, 1, 0.1],
        [-0.2, 0, 0.1, 1],
      ],
    },
  },
}

export const FOREIGN = {
  market: {
    rate: 0.08,
    assets: [{ name: 'A', spot: 100, dividendYield: 0.04, currency: 'X' }],
    currencies: [{ name: 'X', spot: 1.5, rate: 0.05 }],
  },
  model: {
    type: 'black-scholes',
    factors: { A: { vol: 0.2 }, X: { vol: 0.1 } },
    correlation: pair(0.3, ['A', 'X']),
  },
}

/** Teng and Zhao's Table 5. */
export const DOW = {
  market: {
    rate: 0.01035,
    assets: [{ name: 'A', spot: 285.3843945, currency: 'X' }],
    currencies: [{ name: 'X', spot: 29.9075, rate: 0.0154 }],
  },
  model: {
    type: 'ngarch',
    factors: {
      A: { omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176, riskPremium: 0.0642 },
      X: { omega: 1.26e-7, alpha: 0.0683, beta: 0.9198, leverage: 0.0541, riskPremium: -0.0203 },
    },
    correlation: pair(-0.2176, ['A', 'X']),
  },
}

export const dowCall = (days, moneyness = 1) => ({
  type: 'quanto',
  asset: 'A',
  style: 'fixed-rate',
  right: 'call',
  strike: 285.3843945 * moneyness,
  maturity: days / 252,
})

export const hestonPair = (leverages, correlation, yields = [0, 0], stepsPerYear = 100) => ({
  market: { rate: 0.05, assets: ['A', 'B'].map((name, i) => ({ name, spot: 30, dividendYield: yields[i] })) },
  model: {
    type: 'heston',
    stepsPerYear,
    factors: {
      A: {
        variance: 0.01,
        meanVariance: 0.015,
        reversion: 2,
        volOfVol: 0.2,
        spotVolCorrelation: leverages[0],
      },
      B: {
        variance: 0.04,
        meanVariance: 0.05,
        reversion: 2,
        volOfVol: 0.2,
        spotVolCorrelation: leverages[1],
      },
    },
    correlation: pair(correlation),
  },
})

export const EXCHANGE = { type: 'rainbow', payoff: 'exchange', assets: ['A', 'B'], maturity: 1 }
export const asian = (strike, more = {}) => ({
  type: 'asian',
  asset: 'A',
  right: 'call',
  strike,
  maturity: 1,
  fixings: 12,
  ...more,
})
export const vanilla = (strike, more = {}) => ({
  type: 'vanilla',
  asset: 'A',
  right: 'call',
  strike,
  maturity: 1,
  ...more,
})

/** The change in the first trade's price under one shock, or why it has none. */
export async function changeUnder({ market, models, trades, methods, settings }, shock) {
  const book = { market, model: models[0], trades: trades.slice(0, 1), method: methods[0], settings }
  const { pnl, warnings } = await revalueBook(book, [shock], context)
  return pnl.trades[0].unitPnl[0] ?? { error: warnings[1].message }
}
