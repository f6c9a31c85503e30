import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/errors'
import { parseAnalysis, parseDraft } from '../../src-engine/schema/parse'
import { callAnalysis, richAnalysis, setField } from './examples'

function problemsOf(input) {
  try {
    parseAnalysis(input)
  } catch (error) {
    if (error instanceof InputError) return error.problems
    throw error
  }
  return []
}

/** Each case: the field to set, its value, what the message says, and where the problem lies if not at that field. */
function refuses(cases: [string, unknown, RegExp, string?][]) {
  it.each(cases.map(([path, value, message, place = path]) => ({ path, value, message, place })))(
    '$path = $value',
    ({ path, value, message, place }) => {
      const [first] = problemsOf(setField(richAnalysis(), path, value))
      expect(first.message).toMatch(message)
      expect(first.path.join('.')).toBe(place)
    },
  )
}

describe('a sound analysis', () => {
  it('takes the documented defaults', () => {
    expect(parseAnalysis(callAnalysis())).toMatchObject({
      market: { currencies: [] },
      trades: [{ quantity: 1 }],
      methods: [{ estimator: 'auto' }],
      studies: [],
      settings: { seed: 1, tolerance: 0.001, maxSeconds: 60, greeks: false },
    })
  })

  it('keeps every field, and parses again to itself', () => {
    const parsed = parseAnalysis(richAnalysis())
    expect(parsed).toMatchObject(richAnalysis())
    expect(parseAnalysis(JSON.parse(JSON.stringify(parsed)))).toEqual(parsed)
  })
})

describe('a wrong shape is refused by name', () => {
  refuses([
    ['version', 3, /version 3, from a newer Quantoscope/],
    ['version', undefined, /version is missing/],
    ['market.assets.1.dividendYeild', 0.02, /assets\[1\] \("B"\) has an unknown field "dividendYeild"/],
    ['market.rate', 5, /market\.rate must be at most 3, but is 5/],
    ['market.rate', '5%', /market\.rate must be a number.*but is "5%"/],
    ['market.date', '2023-02-29', /must be a real date/],
    ['market.assets.1.spot', 0, /must be above 0, but is 0/],
    ['market.assets.1.name', 'constructor', /reserved word/],
    ['models.0.type', 'sabr', /must be one of black-scholes, .*but is "sabr"/],
    ['models.0.factors.A.vol', -0.2, /vol must be at least 0, but is -0.2/],
    ['trades.0.strike', undefined, /trades\[0\] \("Vanilla"\)\.strike is missing/],
    ['trades.0.strike', Infinity, /strike must be a number, but is Infinity/],
    ['trades.0.right', 'Call', /must be one of call, put, but is "Call"/],
    ['trades.3.fixings', 1e9, /fixings must be at most 10,000/],
    ['trades.3.fixings', 2.5, /fixings must be a whole number/],
    ['methods.0.samples', 1, /samples must be at least 2/],
    ['settings.threads', 65, /threads must be at most 64/],
  ])

  it.each([null, [], 'text', 3])('%j in place of an analysis', (input) => {
    expect(problemsOf(input)[0].message).toMatch(/^The analysis must be an object/)
  })
})

describe('fields at odds are refused', () => {
  refuses([
    ['market.currencies.0.name', 'A', /name of another asset or currency/],
    ['market.currency', 'USD', /is the domestic currency/, 'market.currencies.0.name'],
    ['market.assets.1.currency', 'JPY', /"JPY", which is not among market.currencies/],
    ['market.assets.0.history.file', 'a.csv', /either a file or embedded data/, 'market.assets.0.history'],
    [
      'market.assets.0.history.data.values',
      [1],
      /2 dates but another number/,
      'market.assets.0.history.data',
    ],
    ['market.assets.0.history.data.dates.1', '2024-01-02', /rising dates/, 'market.assets.0.history.data'],
    ['market.date', undefined, /needs a valuation date/, 'trades.3.fixings.1'],
    ['models.0.factors.C', { vol: 0.1 }, /not an asset or currency/],
    [
      'models.0.calibrate',
      { from: '2024-01-02', to: '2023-01-02' },
      /after the window's end/,
      'models.0.calibrate.from',
    ],
    ['models.0.correlation.names.1', 'A', /repeats "A"/],
    ['models.0.correlation.matrix', [[1]], /must be 3 by 3/],
    ['models.0.correlation.matrix.1.1', 0.9, /diagonal and must be 1, but is 0.9/],
    ['models.0.correlation.matrix.1.0', 0.4, /not symmetric: B with A is both 0.4 and 0.5/],
    ['trades.1.name', 'Vanilla', /used twice among the trades/],
    ['trades.0.asset', 'Z', /"Z", which is not in the market/],
    ['trades.0.maturity', -0.1, /give the date of a trade that has expired/],
    ['trades.0.maturity', 101, /limit of 100 years/],
    ['trades.1.asset', 'A', /must be an asset in a foreign currency/],
    ['trades.1.barrier.lower', 130, /not below the upper level 120/],
    ['trades.2.weights', { A: 0 }, /a weight other than zero/],
    ['trades.3.fixings.0', -0.1, /put its value in pastFixings/],
    ['trades.3.fixings.1', 1.5, /after the maturity 1/],
    ['trades.3.fixings.1', 0.25, /not after the fixing before it/],
    ['trades.4.strikes', [1], /1 entries for 2 assets/],
    ['trades.4.payoff', 'exchange', /the exchange payoff takes none/, 'trades.4.strike'],
    ['methods.0.points', 1000, /power of two, such as 512 or 1024/],
    ['methods.0.randomization', 'permutation', /sobol takes linear, shift, nested/],
    ['methods.0.sampler', 'lattice', /a lattice takes one of 1021/, 'methods.0.points'],
    ['methods.0.sampler', 'random', /belongs to halton, sobol and lattice/, 'methods.0.points'],
    ['settings.tolerance', 0, /auto could never stop/],
  ])

  it('but may be saved as work in progress', () => {
    expect(parseDraft(setField(richAnalysis(), 'trades.0.asset', 'Z')).trades[0]).toMatchObject({
      asset: 'Z',
    })
  })
})

describe('limits', () => {
  const named = (count, entry) => Array.from({ length: count }, (_, i) => ({ ...entry, name: `N${i}` }))
  const [call] = callAnalysis().trades

  it('admit the largest book and refuse one trade more', () => {
    expect(problemsOf(callAnalysis({ trades: named(10_000, call) }))).toEqual([])
    expect(problemsOf(callAnalysis({ trades: named(10_001, call) }))[0].message).toMatch(
      /at most 10,000 entries/,
    )
  })

  it('name an overlong list before the faults of its entries', () => {
    expect(problemsOf(callAnalysis({ trades: Array(20_000).fill(0) }))[0].path).toEqual(['trades'])
  })

  it('count rows across trades, models and methods', () => {
    const analysis = callAnalysis({ trades: named(2001, call), methods: named(50, {}) })
    expect(problemsOf(analysis)[0].message).toMatch(/100050 rows.*limit is 100000/)
  })

  it('keep the list of problems short', () => {
    const problems = problemsOf(callAnalysis({ trades: named(500, { ...call, strike: -1 }) }))
    expect(problems).toHaveLength(21)
    expect(problems[20].message).toMatch(/there are more/)
  })
})
