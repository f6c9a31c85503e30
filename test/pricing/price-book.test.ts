import { describe, expect, it } from 'vitest'
import { Cancelled } from '../../src-engine/base/errors'
import { runTask } from '../../src-engine/monte-carlo/task'
import { priceBook } from '../../src-engine/pricing/price-book'
import { unsupportedReason } from '../../src-engine/schema/applicability'
import { ESTIMATORS, SAMPLERS } from '../../src-engine/schema/methods'
import {
  asian,
  blackScholesCall,
  bookOf,
  context,
  direct,
  DOW,
  dowCall,
  EXCHANGE,
  expectAgrees,
  FOREIGN,
  FOUR_ASSETS,
  hestonPair,
  oneAsset,
  rowOf,
  rowsOf,
  twoAssets,
  vanilla,
} from './desk'

const digits = (rows) =>
  rows.map(({ price, paths, stopped, greeks, stepBias }) => ({ price, paths, stopped, greeks, stepBias }))

/** A clock that moves by the same step at every look, so that nothing here depends on the machine. */
function steppingClock(step) {
  let time = 0
  return () => (time += step)
}

describe('a seed', () => {
  /** Runs tasks as other threads would: on copies of the data, and finishing out of order. */
  const shuffledPool = (threads) => {
    let calls = 0
    return {
      threads,
      calls: () => calls,
      async run(task) {
        for (let wait = (calls++ * 7) % 5; wait > 0; wait--) await new Promise(setImmediate)
        return structuredClone(runTask(structuredClone(task)))
      },
    }
  }
  const method = [
    {},
    direct('random', { samples: 30_001 }),
    direct('spherical', { samples: 70 }),
    direct('lattice', { samples: 5 }),
    { estimator: 'hedge-control', sampler: 'halton', points: 300 },
  ]
  const parts = { ...DOW, trade: [dowCall(10), dowCall(10, 1.02)], method }

  it('gives the same digits on any number of threads', async () => {
    const alone = digits(await rowsOf(parts))
    for (const threads of [2, 7]) {
      const pool = shuffledPool(threads)
      expect(
        digits(
          await priceBook(bookOf(parts), {
            pool,
            now: steppingClock(0.01),
            pause: () => new Promise(setImmediate),
          }),
        ),
      ).toEqual(alone)
      expect(pool.calls()).toBeGreaterThan(20)
    }
  })

  it('gives a trade the same digits whatever shares its paths', async () => {
    expect(digits(await rowsOf({ ...parts, trade: dowCall(10, 1.02) }))).toEqual(
      digits((await rowsOf(parts)).slice(method.length)),
    )
  })

  it('gives other digits when it changes, and the same price with Greeks as without', async () => {
    const one = { ...DOW, trade: dowCall(5) }
    const { price } = await rowOf(one)
    expect((await rowOf({ ...one, settings: { seed: 2 } })).price.value).not.toBe(price.value)
    expect((await rowOf({ ...one, settings: { greeks: true } })).price).toEqual(price)
  })
})

describe('a run', () => {
  it('of auto stops within either tolerance, and says what it chose', async () => {
    const parts = {
      ...FOUR_ASSETS,
      trade: { type: 'rainbow', payoff: 'best-of', assets: ['A', 'B', 'C'], maturity: 1 },
    }
    const tight = await rowOf({ ...parts, settings: { tolerance: 2e-5 } })
    const loose = await rowOf({ ...parts, settings: { tolerance: 2e-5, absoluteTolerance: 0.05 } })
    expect(tight.price.halfWidth).toBeLessThanOrEqual(2e-5 * tight.price.value)
    expect(loose.price.halfWidth).toSatisfy((width) => width <= 0.05 && width > tight.price.halfWidth)
    expect(tight.used).toMatchObject({
      estimator: 'preintegration',
      sampler: 'sobol',
      samples: 32,
      points: tight.paths / 32,
    })
  })

  it.each(['random', 'sobol', 'lattice'])(
    'with %s gives the estimate so far when its time is up',
    async (sampler) => {
      const size = { random: { samples: 1e9 }, sobol: { points: 2 ** 28 }, lattice: { samples: 10_000 } }[
        sampler
      ]
      const book = bookOf({
        ...oneAsset(0.5),
        trade: asian(100),
        method: direct(sampler, size),
        settings: { maxSeconds: 10 },
      })
      const [row] = await priceBook(book, { ...context, now: steppingClock(0.01) })
      expect([row.stopped, row.warnings.join()]).toEqual(['time', expect.stringMatching(/time limit/)])
      // Dingec and Hormann's Table 1, at T = 1, d = 12 and K = 100.
      expectAgrees(row.price, 13.121994, { within: 0.05 })
    },
  )

  it('makes an estimate from a few replications, where a large trade’s first checkpoint is overdue', async () => {
    const A = { omega: 0.04 / 252, alpha: 0, beta: 0, leverage: 0, riskPremium: 0 }
    const book = bookOf({
      market: oneAsset(0).market,
      model: { type: 'ngarch', factors: { A } },
      trade: vanilla(1000, { right: 'put', maturity: 40 }),
      settings: { maxSeconds: 1 },
    })
    const [{ stopped, paths, price }] = await priceBook(book, { ...context, now: steppingClock(0.1) })
    expect([stopped, paths < 1000]).toEqual(['time', true])
    const put = blackScholesCall(100, 1000, 40, 0.05, 0, 0.2) - 100 + 1000 * Math.exp(-2)
    expectAgrees(price, put, { within: 0.05 })
  })

  it('reports a narrowing interval, and stops when it is cancelled', async () => {
    const controller = new AbortController()
    const widths = []
    const book = bookOf({ ...oneAsset(0.5), trade: asian(100), method: direct('random', { samples: 1e10 }) })
    const run = priceBook(
      book,
      { ...context, signal: controller.signal, now: steppingClock(0.02) },
      ({ running }) => {
        if (widths.push(running.price.halfWidth) === 100) controller.abort()
      },
    )
    await expect(run).rejects.toBeInstanceOf(Cancelled)
    expect(widths).toHaveLength(100)
    expect(widths[99]).toBeLessThan(widths[0] / 3)
  })

  it.each([
    [{ samples: 8 }, { samples: 16, points: 32 }],
    [
      { samples: 40, points: 128 },
      { samples: 40, points: 128 },
    ],
    [
      { samples: 100, points: 64 },
      { samples: 100, points: 64 },
    ],
  ])('of auto with the size %j starts no smaller', async (method, used) => {
    expect((await rowOf({ ...oneAsset(0.5), trade: asian(100), method })).used).toMatchObject(used)
  })

  it('takes Student’s t for few samples, and exactly the paths asked for', async () => {
    const { price, paths } = await rowOf({
      ...oneAsset(0.2),
      trade: vanilla(50),
      method: direct('halton', { samples: 3, points: 77 }),
    })
    // The 97.5% point of Student's t on two degrees of freedom.
    expect([price.halfWidth / price.stdError, paths]).toEqual([expect.closeTo(4.3027, 4), 231])
  })
})

describe('what cannot be priced', () => {
  it('stops the analysis when a model lacks a correlation or a factor', async () => {
    const book = bookOf({ ...twoAssets(0), trade: EXCHANGE })
    const without = (change) => priceBook({ ...book, models: [{ ...book.models[0], ...change }] }, context)
    await expect(without({ correlation: undefined })).rejects.toThrow(/no correlation between A and B/)
    await expect(without({ factors: { A: { vol: 0.2 } } })).rejects.toThrow(/no parameters for B/)
  })

  it.each([
    [
      'a rotation that would take too long',
      { ...DOW, trade: dowCall(2520), method: direct('spherical') },
      /5,040 dimensions.*sobol/,
    ],
    [
      'PCA on too many steps',
      { ...DOW, trade: dowCall(2520), method: direct('sobol', { construction: 'pca' }) },
      /bridge/,
    ],
    [
      'too many steps',
      { ...hestonPair([0, 0], 0, [0, 0], 10_000), trade: { ...EXCHANGE, maturity: 100 } },
      /1,000,000 time steps/,
    ],
    [
      'a sum with no rising direction',
      { ...twoAssets(1), trade: EXCHANGE, method: { estimator: 'preintegration' } },
      /direction/,
    ],
  ])('gives its row an error: %s', async (_, parts, reason) => {
    expect((await rowsOf(parts))[0].error).toMatch(reason)
  })
})

describe('every estimator with every sampler', () => {
  const names = ['A', 'B', 'X']
  const each = (parameters) => Object.fromEntries(names.map((name) => [name, parameters]))
  const correlation = {
    names,
    matrix: [
      [1, 0.4, -0.2],
      [0.4, 1, 0.1],
      [-0.2, 0.1, 1],
    ],
  }
  const market = { ...FOREIGN.market, assets: [...FOREIGN.market.assets, { name: 'B', spot: 100 }] }
  const maturity = 4 / 252
  const option = { asset: 'A', right: 'put', strike: 100, maturity }
  const rainbow = { type: 'rainbow', assets: ['A', 'B'], maturity }
  const TRADES = [
    { type: 'vanilla', ...option },
    ...['fixed-rate', 'floating-rate'].map((style) => ({ type: 'quanto', style, ...option })),
    {
      type: 'quanto',
      style: 'domestic-strike',
      ...option,
      strike: 150,
      barrier: { lower: 98, knock: 'in', observations: 2 },
    },
    ...['arithmetic', 'geometric'].flatMap((average) => [
      { type: 'asian', fixings: 4, average, ...option },
      { type: 'basket', weights: { A: 0.5, B: 0.5 }, right: 'call', strike: 100, maturity, average },
    ]),
    { ...rainbow, payoff: 'exchange' },
    { ...rainbow, payoff: 'spread', strike: 1 },
    { ...rainbow, payoff: 'min', strike: 99 },
    { ...rainbow, payoff: 'multi-strike', strikes: [101, 99] },
    { ...rainbow, payoff: 'pyramid', strikes: [101, 99], strike: 1 },
  ]
  const SIZES = {
    random: { samples: 2000 },
    antithetic: { samples: 1000 },
    systematic: { samples: 300 },
    spherical: { samples: 200 },
    halton: { points: 64 },
    sobol: { points: 64 },
    lattice: { points: 1021 },
  }

  it.each([
    { type: 'black-scholes', factors: each({ vol: 0.25 }) },
    {
      type: 'ngarch',
      factors: each({ omega: 2e-5, alpha: 0.1, beta: 0.7, leverage: 0.8, riskPremium: 0.05 }),
    },
    { type: 'egarch', factors: each({ omega: -0.4, beta: 0.95, sign: -0.1, size: 0.15, riskPremium: 0.03 }) },
    {
      type: 'heston',
      coupling: 'through-prices',
      factors: each({
        variance: 0.06,
        meanVariance: 0.04,
        reversion: 2,
        volOfVol: 0.5,
        spotVolCorrelation: -0.5,
      }),
    },
    {
      type: 'hull-white',
      stepsPerYear: 252,
      factors: each({ vol: 0.25, drift: 0, volOfVol: 0.8, spotVolCorrelation: -0.5 }),
    },
  ])('either agrees with auto or says why it does not apply, under $type', async (model) => {
    const simulated = ESTIMATORS.filter((estimator) => estimator !== 'auto' && estimator !== 'closed-form')
    const method = [
      {},
      { estimator: 'closed-form' },
      ...simulated.flatMap((estimator) =>
        SAMPLERS.map((sampler) => ({ estimator, sampler, ...SIZES[sampler] })),
      ),
    ]
    for (const trade of TRADES) {
      const halves = [method.slice(0, 25), method.slice(25)].map((part) =>
        bookOf({
          market,
          model: { ...model, correlation },
          trade,
          method: part,
          settings: { tolerance: 0.002 },
        }),
      )
      const rows = [...(await priceBook(halves[0], context)), ...(await priceBook(halves[1], context))]
      rows.forEach(({ price, error }, i) => {
        const reason = unsupportedReason(method[i].estimator ?? 'auto', halves[0].trades[0], model.type)
        // Heston's transform is known only for independent factors, and every trade here has two that are not.
        const lacksTransform = !reason && model.type === 'heston'
        if (lacksTransform && i === 1) expect(error).toMatch(/no closed form in this market/)
        else if (lacksTransform && method[i].estimator === 'geometric-control')
          expect(error).toMatch(/geometric average of this trade has no closed form/)
        else expect(error).toBe(reason)
        if (price)
          expect(Math.abs(price.value - rows[0].price.value)).toBeLessThanOrEqual(
            6 * Math.hypot(price.stdError, rows[0].price.stdError) + 1e-9,
          )
      })
    }
  })
})
