import { describe, expect, it } from 'vitest'
import { reviewMarket } from '../../src-engine/market/review'
import { marketSchema } from '../../src-engine/schema/market'

const SOURCE = { name: 'simulated.csv', bytes: 1, sha256: '' }
const ZERO = [
  { time: 0.5, rate: 0.04 },
  { time: 2, rate: 0.05 },
]
const review = (market: object) =>
  reviewMarket(marketSchema.parse({ date: '2030-01-01', currency: 'EUR', rate: 0.05, assets: [], ...market }))
const forwardOf = (asset: object) =>
  review({ assets: [{ name: 'A', spot: 100, ...asset }] }).factors[0].forward

describe('a rate curve', () => {
  it('has the discount factors and forward rates of its pillars', () => {
    const { pillars, line } = review({ rate: { zero: ZERO } }).rate.curve
    expect(pillars[1].discount).toBeCloseTo(Math.exp(-0.1), 12)
    expect(pillars[0].forward).toBeCloseTo(0.04, 12)
    expect(pillars[1].forward).toBeCloseTo((0.1 - 0.02) / 1.5, 12)
    // -ln P(1) is 0.02 and half a year of the second forward rate.
    expect(line.find(({ time }) => time === 1).zero).toBeCloseTo(0.02 + 0.08 / 3, 12)
  })

  it('that fails leaves the spots, and blames no asset', () => {
    const { rate, factors } = review({
      rate: { zero: [{ time: '2029-06-01', rate: 0.04 }] },
      assets: [{ name: 'A', spot: 100 }],
    })
    expect(rate.error).toMatch(/no pillar after the valuation date/)
    expect(factors[0].spot.value).toBe(100)
    expect([factors[0].forward.curve, factors[0].forward.error]).toEqual([undefined, undefined])
  })
})

describe('a forward curve', () => {
  it('drops by a cash dividend on its date', () => {
    const { line, dividends } = forwardOf({ dividends: [{ time: 0.5, amount: 3 }] }).curve
    const after = line.findIndex(({ time }) => time === 0.5)
    expect(line[after - 1].price).toBeCloseTo(100 * Math.exp(0.025), 4)
    expect(line[after].price).toBeCloseTo(100 * Math.exp(0.025) - 3, 10)
    expect(dividends[0].impliedYield).toBeCloseTo(-Math.log(1 - 0.03 * Math.exp(-0.025)) / 0.5, 10)
  })

  it('of a foreign asset grows at its own currency’s rates, and that of the currency at the difference', () => {
    const { factors } = review({
      assets: [{ name: 'A', spot: 100, currency: 'USD', dividendYield: 0.01 }],
      currencies: [{ name: 'USD', spot: 0.9, rate: { zero: ZERO } }],
      rate: 0.02,
    })
    const [asset, currency] = factors.map(
      ({ forward }) => forward.curve.terms.find(({ time }) => time === 2).price,
    )
    expect(asset).toBeCloseTo(100 * Math.exp(0.1 - 0.02), 10)
    expect(currency).toBeCloseTo(0.9 * Math.exp(0.04 - 0.1), 12)
  })

  it('that turns negative names the dividend', () => {
    expect(forwardOf({ dividends: [{ time: '2030-05-10', amount: 150 }] }).error).toMatch(
      /2030-05-10.*negative/,
    )
  })

  it('offers the yield that a history shows, until one is stated', () => {
    const data = { name: 'A', column: 'Adj Close', dates: ['2029-01-01', '2030-01-01'], source: SOURCE }
    const history = { data: { ...data, values: [97, 100], closes: [100, 100] } }
    expect(forwardOf({ history })).toMatchObject({
      warningCodes: ['dividend-left-out'],
      offersHistoryYield: true,
    })
    expect(forwardOf({ history, dividendYield: 0 })).toMatchObject({
      warnings: [],
      offersHistoryYield: false,
    })
    expect(forwardOf({ history, dividendYield: 'history' }).value).toBeCloseTo(-Math.log(0.97), 12)
  })
})
