// Fits to chains and grids that are simulated from a known SSVI smile.
import { describe, expect, test } from 'vitest'
import { direct, expectAgrees, rowOf, rowsOf, vanilla } from '../pricing/desk'
import { black, range } from '../validation/reference/maths'
import { americanPrice, ssviPrice, ssviVariance } from '../validation/reference/term-structures'
import { chain, dayAfter, historyOf, noise, quote, resolveModel, SOURCE, TODAY } from './simulated'
import { simulatedQuotes, SMILE, thetaAt } from './ssvi-quotes'

const FITTED = { type: 'local-volatility', calibrate: {} }

const assetWith = (quotes, more = {}) => ({ name: 'A', spot: 100, chain: { ...chain(quotes), ...more } })
const fitTo = (quotes) => resolveModel([assetWith(quotes)], FITTED)
const worldOf = (asset) => ({ market: { date: TODAY, rate: 0, assets: [asset] }, model: FITTED })
const reasonsOf = ({ fit }) =>
  fit.chains.A.quotes.flatMap(({ leftOut }, i) => (leftOut ? [[i, leftOut]] : []))
const scaled = (own, factor) => ({ ...own, bid: own.bid * factor, ask: own.ask * factor })

describe('a chain', () => {
  const quotes = simulatedQuotes()
  const world = worldOf(assetWith(quotes))
  const listed = ({ strike, type, expiry }) => vanilla(strike, { right: type, maturity: expiry })

  test('is priced between bid and ask, and the fit says so', async () => {
    const rows = await rowsOf({ ...world, trade: quotes.map(listed) })
    expect(rows.filter(({ price }, i) => price.value < quotes[i].bid || price.value > quotes[i].ask)).toEqual(
      [],
    )
    const { fit, warnings } = fitTo(quotes)
    expect(fit.chains.A).toMatchObject({ insideShare: 1, quotesUsed: 100 })
    expect(warnings).toEqual([])
  })

  test('gives a surface with no arbitrage, between and beyond its quotes', async () => {
    const strikes = range(60).map((i) => 20 + 3 * i)
    const maturities = [0.01, 0.05, 30 / 365, 0.09, 0.3, 0.75, 1, 1.01, 4]
    const rows = await rowsOf({
      ...world,
      trade: maturities.flatMap((maturity) => strikes.map((strike) => vanilla(strike, { maturity }))),
    })
    const call = (t, i) => rows[t * strikes.length + i].price.value
    for (const t of maturities.keys()) {
      for (let i = 1; i < strikes.length - 1; i++) {
        expect(call(t, i - 1) - 2 * call(t, i) + call(t, i + 1)).toBeGreaterThan(-1e-10)
        expect(call(t, i + 1)).toBeLessThan(call(t, i) + 1e-10)
        expect(call(t, i)).toBeGreaterThan((t > 0 ? call(t - 1, i) : Math.max(100 - strikes[i], 0)) - 1e-10)
      }
    }
  })

  test('is within 0.15 points of volatility of the true smile, midway between its expiries', async () => {
    const { price } = await rowOf({ ...world, trade: vanilla(88, { right: 'put', maturity: 0.75 }) })
    const vol = Math.sqrt(ssviVariance(SMILE, thetaAt(0.75), Math.log(0.88)) / 0.75)
    expect(price.value).toBeGreaterThan(black(100, 88, 0.75 * (vol - 0.0015) ** 2, -1))
    expect(price.value).toBeLessThan(black(100, 88, 0.75 * (vol + 0.0015) ** 2, -1))
  })

  test.each([8, 56, 78, 96])('is given back by simulation: quote %i', async (index) => {
    const [formula, simulated] = await rowsOf({
      ...world,
      trade: listed(quotes[index]),
      method: [{}, direct('sobol', { points: 8192, samples: 12 })],
    })
    expectAgrees(simulated.price, formula.price.value, {
      error: (0.003 * formula.price.value) / 4.5,
      within: 0.005,
    })
  })

  test('has the Greeks by formula that it has by simulation', async () => {
    const [formula, simulated] = await rowsOf({
      ...world,
      trade: vanilla(92, { right: 'put', maturity: 0.75 }),
      method: [{}, direct('sobol', { points: 2048, samples: 12 })],
      settings: { greeks: true },
    })
    expect(formula.warnings).toEqual([])
    for (const pick of [
      (g) => g.delta.A,
      (g) => g.gamma.A,
      (g) => g.vega.A,
      (g) => g.theta,
      (g) => g.vegaByPillar.A[1],
    ]) {
      const { value } = pick(formula.greeks)
      expectAgrees(pick(simulated.greeks), value, { error: (0.02 * Math.abs(value)) / 4.5, within: 0.1 })
    }
  })

  test.each([
    [vanilla(30, { right: 'put' }), /strike is outside the quotes of A/],
    [vanilla(100, { maturity: 3 }), /past the last pillar/],
  ])('warns beyond its quotes: %j', async (trade, message) => {
    expect((await rowOf({ ...world, trade })).warnings.join()).toMatch(message)
  })
})

describe('bad quotes are left out, with the reason', () => {
  const quotes = simulatedQuotes()

  test('a stale one and a crossed one, which do not bend the surface', async () => {
    const spoilt = quotes
      .with(37, scaled(quotes[37], 1.3))
      .with(60, { ...quotes[60], bid: quotes[60].ask + 0.1 })
    const model = fitTo(spoilt)
    expect(reasonsOf(model)).toEqual([
      [37, 'stale'],
      [60, 'crossed'],
    ])
    expect(model.fit.chains.A.insideShare).toBeCloseTo(98 / 99, 12)
    const { price } = await rowOf({
      ...worldOf(assetWith(spoilt)),
      trade: vanilla(quotes[37].strike, { right: 'put', maturity: quotes[37].expiry }),
    })
    expect(price.value).toBeLessThan(quotes[37].ask)
  })

  test('an expiry with too few', () => {
    const model = fitTo([...quotes, ...simulatedQuotes([500]).slice(14, 16)])
    expect(reasonsOf(model)).toEqual([
      [100, 'sparse'],
      [101, 'sparse'],
    ])
    expect(() => fitTo(quotes.slice(14, 16))).toThrow(/too sparse/)
  })

  test('an expiry whose total variance is below an earlier one’s', () => {
    const old = simulatedQuotes([91])
      .slice(5)
      .map((own) => ({ ...own, expiry: dayAfter(TODAY, 270) }))
    const model = fitTo([...quotes, ...old])
    expect(reasonsOf(model)).toEqual(range(20).map((i) => [100 + i, 'calendar']))
    expect(model.warnings.join()).toContain(`for ${dayAfter(TODAY, 270)} are left out`)
  })
})

test('a low share between bid and ask is a warning, unless the spreads are narrow and the misses small', () => {
  const zigzag = (size) =>
    simulatedQuotes([182], 60).map((own, i) => {
      const mid =
        ssviPrice(SMILE, thetaAt(182 / 365), 100, own.strike, own.type === 'put' ? -1 : 1) +
        (i % 2 ? size : -size)
      return { ...own, bid: mid - size / 2, ask: mid + size / 2 }
    })
  expect(fitTo(zigzag(0.06)).warningCodes).toContain('poor-fit')
  const narrow = fitTo(zigzag(0.004))
  expect(narrow.fit.chains.A.insideShare).toBeLessThan(0.9)
  expect(narrow.warnings).toEqual([])
  expect(narrow.notes.join()).toMatch(/spreads of A are very narrow/)
})

test.each([
  [0.003, 7.8],
  [1.2, 60_000],
])('a flat volatility of %d is met, and missing it is never silent', (vol, spot) => {
  const quotesAt = (level) =>
    [-1.5, -0.5, 0.5, 1.5].map((z) => {
      const strike = spot * Math.exp(z * level)
      return quote(z < 0 ? 'put' : 'call', strike, 365, black(spot, strike, level ** 2, Math.sign(z)))
    })
  const fitAt = (level) => resolveModel([{ ...assetWith(quotesAt(level)), spot }], FITTED)
  expect(fitAt(vol).fit.chains.A.insideShare).toBe(1)
  expect(fitAt(0.0005).warningCodes).toContain('poor-fit')
})

test('American quotes give the volatility that they were made with', async () => {
  const puts = [70, 80, 90, 95, 100].map((strike) =>
    quote('put', strike, 365, americanPrice({ spot: 100, rate: 0.08, income: 0, vol: 0.25 }, strike, 1, -1)),
  )
  const priceAs = async (exercise) => {
    const market = { date: TODAY, rate: 0.08, assets: [assetWith(puts, { exercise })] }
    return (await rowOf({ market, model: FITTED, trade: vanilla(95, { right: 'put' }) })).price.value
  }
  const european = Math.exp(-0.08) * black(100 * Math.exp(0.08), 95, 0.0625, -1)
  expect((await priceAs('american')) / european).toBeCloseTo(1, 2)
  expect((await priceAs('european')) / european).toBeGreaterThan(1.1)
})

describe('a grid', () => {
  const [expiries, strikes] = [
    [0.25, 0.5, 1, 2],
    [80, 90, 95, 100, 105, 110, 120],
  ]
  const VOLS = expiries.map((years) =>
    strikes.map((strike) => Math.sqrt(ssviVariance(SMILE, thetaAt(years), Math.log(strike / 100)) / years)),
  )
  const assetOf = (vols, spot = 2000, more = {}) => ({
    name: 'A',
    spot,
    surface: { data: { expiries, strikes, vols, source: SOURCE }, ...more },
  })
  const edited = (row, column, vol) => VOLS.with(row, VOLS[row].with(column, vol))

  test('is met at each point, within two hundredths of a point of volatility', async () => {
    const points = expiries.flatMap((years, row) =>
      strikes.map((strike, column) => ({ years, strike, vol: VOLS[row][column] })),
    )
    const rows = await rowsOf({
      ...worldOf(assetOf(edited(0, 3, null))),
      trade: points.map(({ years, strike }) => vanilla(20 * strike, { maturity: years })),
    })
    points.forEach(({ years, strike, vol }, i) => {
      const slack = i === 3 ? 0.001 : 0.0002
      expect(rows[i].price.value).toBeGreaterThan(20 * black(100, strike, (vol - slack) ** 2 * years))
      expect(rows[i].price.value).toBeLessThan(20 * black(100, strike, (vol + slack) ** 2 * years))
    })
  })

  test.each([
    [edited(2, 3, 0.1), 2000, /total variance of the surface of A falls.*10.00% at 1 year, strike 2,000/],
    [
      VOLS.map((row) => row.map((vol) => 100 * vol)),
      2000,
      /at 0.25 years, strike 1,600, which looks like percent/,
    ],
    [VOLS, 104, /does not settle whether they are prices or percents/],
  ])('that makes no sense is refused at its point: %#', (vols, spot, message) => {
    expect(() => resolveModel([assetOf(vols, spot)], FITTED)).toThrow(message)
  })

  test('with a point that no smile passes through names it', () => {
    expect(resolveModel([assetOf(edited(2, 2, VOLS[2][2] + 0.03))], FITTED).warnings.join()).toMatch(
      /not met.*strike 1,900/,
    )
  })
})

test('a factor with neither takes its historical volatility, with a note', () => {
  const returns = range(252).map((i) => (i % 2 ? 0.01 : -0.01))
  const model = resolveModel(
    [
      { ...assetWith(simulatedQuotes([91])), history: historyOf(noise(252, 3)) },
      { name: 'B', history: historyOf(returns) },
    ],
    FITTED,
  )
  expect(model.factors.B.vol).toBeCloseTo(0.01 * Math.sqrt(252), 3)
  expect(model.notes.join()).toMatch(/B has no option chain or surface.*from its history/)
})
