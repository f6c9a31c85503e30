// Terms that pass the schema, in any mixture and on any day, give a price or a reason, and never a crash.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { attempt, InputError } from '../../src-engine/base/errors'
import { payoffDiagram } from '../../src-engine/products/payoff-diagram'
import { resolveTrade } from '../../src-engine/products/registry'
import { valueBook } from '../../src-engine/risk/value-book'
import { ESTIMATORS } from '../../src-engine/schema/methods'
import { rowSchema } from '../../src-engine/schema/results/row'
import { bookOf, changeUnder, context } from '../pricing/desk'
import { byFactor, CORRELATION, day, FACTORS, marketOn, TERM_SHEETS } from './term-sheets'

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 })
const date = fc.integer({ min: 0, max: 8 }).map((period) => day(28 * period))
const time = fc.oneof(date, fc.constantFrom(0, 0.1, 0.3))
const times = fc.oneof(
  fc.constantFrom(1, 3),
  fc.uniqueArray(time, { maxLength: 3 }).map((list) => list.sort()),
  fc.record({ from: date, to: date, every: fc.constantFrom('4w', '2m') }),
)
const barrier = fc.record(
  {
    knock: fc.constantFrom('in', 'out'),
    lower: fc.constantFrom(0.9, 45, 95),
    upper: fc.constantFrom(1.1, 120),
    observations: fc.oneof(times, fc.constant('continuous')),
    rebate: fc.constant(0.5),
    touched: fc.boolean(),
  },
  { requiredKeys: ['knock', 'observations'] },
)
const fx = maybe(fc.constant('composite'))
const multiAsset = { initial: maybe(time), fixings: maybe(times), fx, barrier: maybe(barrier) }
const CHANGES = {
  vanilla: { barrier, payment: time },
  quanto: { barrier },
  asian: { fixings: times, fx },
  basket: { ...multiAsset, weights: fc.constantFrom({ B: 1 }, { A: -2 }, { B: 1, X: 0.5 }) },
  rainbow: multiAsset,
  autocallable: {
    initial: time,
    observations: times,
    fx,
    autocall: maybe(fc.constantFrom(0, 1)),
    payments: fc.constant(undefined),
  },
  forward: { payment: time },
}
const trade = fc
  .constantFrom(...TERM_SHEETS)
  .chain((base) =>
    fc
      .record({ maturity: time, ...CHANGES[base.type] }, { requiredKeys: [] })
      .map((changes) => ({ ...base, ...changes })),
  )

const MODELS = {
  'black-scholes': ({ vol }) => ({ vol }),
  'local-volatility': ({ vol }) => ({ vol }),
  heston: ({ vol }) => ({
    variance: vol ** 2,
    meanVariance: 0.05,
    reversion: 2,
    volOfVol: 0.3,
    spotVolCorrelation: -0.2,
  }),
  ngarch: () => ({ omega: 1e-5, alpha: 0.05, beta: 0.9, leverage: 0.3, riskPremium: 0 }),
}
const closes = (name) =>
  Array.from({ length: 9 }, (_, i) => ({
    date: day(28 * i),
    value: FACTORS[name].spot * (1 + 0.06 * Math.sin(i * name.charCodeAt(0))),
  }))

it('prices any term sheet, or says why not', async () => {
  let priced = 0
  const property = fc.asyncProperty(
    trade,
    date,
    fc.constantFrom(...Object.keys(MODELS)),
    fc.constantFrom('direct', 'direct', ...ESTIMATORS.slice(1)),
    async (terms, today, type, estimator) => {
      const method =
        estimator === 'closed-form' ? { estimator } : { estimator, sampler: 'sobol', samples: 2, points: 16 }
      const model = { type, factors: byFactor(MODELS[type]), correlation: CORRELATION }
      const book = attempt(() =>
        bookOf({
          market: marketOn(today, closes),
          model,
          trade: terms,
          method,
          settings: { greeks: true, tolerance: 0.1 },
        }),
      )
      if (book instanceof InputError) return
      const { market, trades } = book
      const [row] = await valueBook(book, context)
      expect(rowSchema.parse(JSON.parse(JSON.stringify(row))).trade).toBe(terms.name)
      expect(resolveTrade(trades[0], market, { withEvents: true }).life.status).toBe(row.status)
      attempt(() => payoffDiagram(trades[0], market))
      if (row.error) return
      priced++
      const change = await changeUnder(book, { spot: { A: 0.1, B: -0.1 }, vol: { A: -0.05 } })
      expect(change).toMatchObject({ value: expect.toSatisfy(Number.isFinite) })
    },
  )
  await fc.assert(property, { seed: 14, numRuns: 400 })
  expect(priced).toBeGreaterThan(100)
})
