import { describe, expect, test } from 'vitest'
import { warningFields } from '../../src-engine/base/warnings'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { analysisOf, chain, dayAfter, history, quote, TODAY } from '../calibration/simulated'
import { rowOf } from '../pricing/desk'
import { black } from '../validation/reference/maths'
import { americanPrice } from '../validation/reference/term-structures'

function resolve(fields) {
  const { market, warnings } = resolveAnalysis(
    analysisOf([{ name: 'A', spot: 100, ...fields }], undefined, { rate: 0.05 }),
  )
  return { factor: market.factors[0], notes: market.notes, ...warningFields(warnings) }
}

/** A forward contract struck at zero is worth the discounted forward. */
const contractOn = (fields, maturity) =>
  rowOf({
    market: { date: TODAY, rate: 0.05, assets: [{ name: 'A', spot: 100, ...fields }] },
    model: { type: 'black-scholes', factors: { A: { vol: 0.2 } } },
    trade: { type: 'forward', asset: 'A', strike: 0, maturity },
    settings: { greeks: true },
  })

describe('quoted forwards', () => {
  const forwards = [
    { time: 0.5, price: 104 },
    { time: 1, price: 98 },
  ]

  test.each([
    [forwards, 0.25, 100 * 1.04 ** 0.5],
    [forwards, 0.75, Math.sqrt(104 * 98)],
    [forwards, 1.5, (98 * 98) / 104],
    ['flat', 2, 100],
  ])('are log-linear, and move with the spot but not with rates: %#', async (given, years, forward) => {
    const { price, greeks } = await contractOn({ forwards: given }, years)
    const value = forward * Math.exp(-0.05 * years)
    expect(price.value).toBeCloseTo(value, 10)
    expect(greeks.delta.A.value).toBeCloseTo(value / 100, 7)
    expect(greeks.rho.value).toBeCloseTo(-years * value, 4)
  })

  test.each([
    [{ forwards, dividendYield: 0.02 }, /forwards/],
    [{ forwards: [{ time: 1, price: -37 }] }, /forwards\[0\]\.price/],
    [{ forwards: 'chain' }, /chain/],
    [{ forwards: 'chain', chain: chain([quote('call', 100, 30, 2)]) }, /parity needs a call and a put/],
  ])('are refused where they make no sense: %#', (fields, message) => {
    expect(() => resolve(fields)).toThrow(message)
  })
})

describe('put-call parity', () => {
  const STRIKES = [88, 91, 94, 97, 100, 103, 106, 109, 112]
  const chainOf = (priceOf, days) =>
    days.flatMap((day) =>
      STRIKES.flatMap((strike) =>
        [1, -1].map((side) =>
          quote(side > 0 ? 'call' : 'put', strike, day, priceOf(strike, day / 365, side)),
        ),
      ),
    )
  const european = (strike, years, side) =>
    Math.exp(-0.05 * years) * black(100 * Math.exp(0.02 * years), strike, 0.09 * years, side)

  test('gives each expiry’s forward, which one stale quote does not move', () => {
    const quotes = chainOf(european, [73, 365]).map((own) =>
      own.strike === 100 && own.type === 'put' ? { ...own, bid: own.bid + 1, ask: own.ask + 1 } : own,
    )
    expect(resolve({ forwards: 'chain', chain: chain(quotes) }).factor.forwards).toEqual([
      { time: 0.2, price: expect.closeTo(100 * Math.exp(0.004), 9) },
      { time: 1, price: expect.closeTo(100 * Math.exp(0.02), 9) },
    ])
  })

  test('of American quotes is taken after their early-exercise premium', () => {
    const quotes = chainOf(
      (strike, years, side) =>
        americanPrice({ spot: 100, rate: 0.05, income: 0.01, vol: 0.25 }, strike, years, side),
      [365],
    )
    const errorAs = (exercise) =>
      resolve({ forwards: 'chain', chain: { ...chain(quotes), exercise } }).factor.forwards[0].price -
      100 * Math.exp(0.04)
    expect(errorAs('european')).toBeLessThan(-0.4)
    expect(Math.abs(errorAs('american'))).toBeLessThan(0.02)
  })

  test('warns of a spot that the nearest expiry contradicts', () => {
    expect(
      resolve({ spot: 103, forwards: 'chain', chain: chain(chainOf(european, [7])) }).warningCodes,
    ).toEqual(['forward-mismatch'])
  })
})

describe('dividends', () => {
  test('on or before the valuation date are gone, and one on the maturity counts', async () => {
    const maturity = dayAfter(TODAY, 73)
    const dividends = [
      { time: TODAY, amount: 5 },
      { time: maturity, amount: 2 },
      { time: dayAfter(maturity, 1), amount: 7 },
    ]
    expect((await contractOn({ dividends }, maturity)).price.value).toBeCloseTo(100 - 2 * Math.exp(-0.01), 10)
  })

  test.each([
    [[{ time: 0.5, amount: 40 }], /at 0.5 years is 40.00% of its spot/],
    [[{ time: '2023-11-09', amount: 1 }], /Every listed dividend of A has passed/],
  ])('are doubted: %j', (dividends, message) => {
    expect(resolve({ dividends }).warnings.join()).toMatch(message)
  })

  test.each([
    [
      [
        { time: '2024-03-01', amount: 60 },
        { time: '2024-06-03', amount: 60 },
      ],
      /at 2024-06-03 leaves a negative forward/,
    ],
    [[{ time: 1, amount: 1, share: 0.01 }], /dividends\[0\]/],
    [[{ time: 1 }], /dividends\[0\]/],
    [[{ time: 1, share: 2.5 }], /dividends\[0\]\.share/],
  ])('are refused: %j', (dividends, message) => {
    expect(() => resolve({ dividends })).toThrow(message)
  })
})

describe('the yield in a history', () => {
  const adjusted = (factor) =>
    history(['2022-06-01', '2022-12-30', '2023-01-03', TODAY], [50, 100 * factor, 99, 100], {
      closes: [100, 100, 100, 100],
    })

  test('is what the adjusted close gained since the last close a year ago or more', () => {
    expect(resolve({ history: adjusted(0.96), dividendYield: 'history' }).factor.yield).toBeCloseTo(
      -Math.log(0.96),
      12,
    )
  })

  test('is warned of where it is left out, unless it is small or a zero is typed', () => {
    expect(resolve({ history: adjusted(0.96) }).warnings.join()).toMatch(
      /no dividend.*dividend yield of 4.08%/,
    )
    expect(resolve({ history: adjusted(0.996) }).warnings).toEqual([])
    expect(resolve({ history: adjusted(0.96), dividendYield: 0 }).warnings).toEqual([])
  })

  test.each([
    [adjusted(0.5), /a split and not a yield/],
    [history(['2023-06-01', TODAY], [98, 100], { closes: [100, 100] }), /does not cover the year/],
    [history(['2022-06-01', TODAY], [98, 100]), /lacks either the close or the adjusted close/],
  ])('is refused where there is none: %#', (given, message) => {
    expect(() => resolve({ history: given, dividendYield: 'history' })).toThrow(message)
  })
})
