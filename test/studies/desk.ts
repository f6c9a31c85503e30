import { resolveAnalysis } from '../../src-engine/calibration/resolve'

import { parseAnalysis } from '../../src-engine/schema/parse'
import { computeStudy, runStudy } from '../../src-engine/studies/run-study'
import { normalCdf } from '../validation/reference/maths'

export const RATE = 0.03

export const call = { name: 'Call', type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 }
export const put = { ...call, name: 'Put', asset: 'B', right: 'put', strike: 55, quantity: -20 }
export const exchange = {
  name: 'Exchange',
  type: 'rainbow',
  payoff: 'exchange',
  assets: ['A', 'B'],
  maturity: 1,
}
export const quanto = { ...call, name: 'Quanto', type: 'quanto', asset: 'F', style: 'fixed-rate' }

export function flatModel(name: string, volOfA: number) {
  return {
    name,
    type: 'black-scholes',
    factors: { A: { vol: volOfA }, B: { vol: 0.3 }, F: { vol: 0.25 }, USD: { vol: 0.1 } },
    correlation: {
      names: ['A', 'B', 'F', 'USD'],
      matrix: [
        [1, 0.4, 0, 0],
        [0.4, 1, 0, 0],
        [0, 0, 1, -0.3],
        [0, 0, -0.3, 1],
      ],
    },
  }
}

export function desk(changes = {}) {
  return parseAnalysis({
    version: 2,
    market: {
      rate: RATE,
      assets: [
        { name: 'A', spot: 100 },
        { name: 'B', spot: 60 },
        { name: 'F', spot: 100, currency: 'USD' },
      ],
      currencies: [{ name: 'USD', spot: 30, rate: 0.01 }],
    },
    models: [flatModel('Flat', 0.2), flatModel('Wild', 0.35)],
    trades: [{ ...call, quantity: 10 }, put, exchange, quanto],
    methods: [
      { name: 'Best' },
      { name: 'Plain', estimator: 'direct', sampler: 'random' },
      { name: 'Pairs', estimator: 'direct', sampler: 'antithetic' },
      { name: 'Sobol', estimator: 'direct', sampler: 'sobol' },
    ],
    ...changes,
  })
}

function studyArguments(study, { changes = {}, signal = undefined, onProgress = undefined } = {}) {
  const analysis = desk({ ...changes, studies: [{ name: 'Study', ...study }] })
  const context = { now: () => performance.now() / 1000, pause: async () => {}, signal }
  return [analysis.studies[0], { analysis, ...resolveAnalysis(analysis) }, context, onProgress] as const
}

/** A study of the desk, as a section. */
export const ask = (study, options = {}) => runStudy(...studyArguments(study, options))

/** The same as a typed result. */
export const compute = (study, options = {}) => computeStudy(...studyArguments(study, options))

/** A table's rows as objects keyed by column. */
export function records(section, title: string) {
  const table = section.tables.find((candidate) => candidate.title.startsWith(title))
  if (!table) throw new Error(`No table "${title}" among ${section.tables.map((t) => t.title)}`)
  return table.rows.map((row) => Object.fromEntries(row.map((cell, i) => [table.columns[i].label, cell])))
}

export function blackScholes({
  spot = 100,
  strike = 100,
  vol = 0.2,
  years = 1,
  rate = RATE,
  carry = rate,
  sign = 1,
}) {
  const deviation = vol * Math.sqrt(years)
  const forward = spot * Math.exp(carry * years)
  const d1 = Math.log(forward / strike) / deviation + deviation / 2
  const undiscounted = forward * normalCdf(sign * d1) - strike * normalCdf(sign * (d1 - deviation))
  return sign * Math.exp(-rate * years) * undiscounted
}

/** Margrabe's price of the right to give A for B. */
export function margrabe(correlation: number) {
  const vol = Math.sqrt(0.2 ** 2 + 0.3 ** 2 - 2 * correlation * 0.2 * 0.3)
  return blackScholes({ spot: 60, strike: 100, vol, rate: 0 })
}

/** How far an estimate is from a value, in its own standard errors; rounding alone counts as nothing. */
export function errorsFrom(estimate, value: number) {
  return Math.abs(estimate.value - value) / (estimate.stdError + 1e-9 * Math.max(1, Math.abs(value)))
}

/** The variance of the discounted payoff of the call, from the lognormal's truncated moments. */
export function payoffVariance() {
  const forward = 100 * Math.exp(RATE)
  const d2 = RATE / 0.2 - 0.1
  const square =
    forward ** 2 * Math.exp(0.04) * normalCdf(d2 + 0.4) -
    200 * forward * normalCdf(d2 + 0.2) +
    100 ** 2 * normalCdf(d2)
  return Math.exp(-2 * RATE) * square - blackScholes({}) ** 2
}

/** Ten calls on A and twenty puts on B sold, with both spots and both volatilities moved. */
export function callsLessPuts(spot = 0, vol = 0) {
  const long = blackScholes({ spot: 100 * (1 + spot), vol: 0.2 + vol })
  const short = blackScholes({ spot: 60 * (1 + spot), strike: 55, vol: 0.3 + vol, sign: -1 })
  return 10 * long - 20 * short
}
