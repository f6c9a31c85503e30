import { describe, expect, it } from 'vitest'
import { reviewTrades } from '../../src-engine/host/review-trades'
import { forwardPrices } from '../../src-engine/market/forward-prices'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { withBasketAssets } from '../../src-engine/schema/products/basket'
import { undatedTerms } from '../../src-engine/schema/products/dating'
import { RAINBOW_TERMS, withRainbowTerms } from '../../src-engine/schema/products/rainbow'
import { PRODUCTS } from '../../src-engine/schema/products/registry'
import { atTheMoneyStrike, newTrade, restrike, withInitial } from '../../src-engine/schema/products/terms'
import { frozen } from '../../src-renderer/stores/immutable'

const assets = [
  { name: 'A', spot: 50 },
  { name: 'B', spot: 80, currency: 'USD' },
  { name: 'C', spot: 20 },
]
const currencies = [{ name: 'USD', spot: 30, rate: 0 }]
const desk = {
  market: { rate: 0, assets, currencies },
  spot: (name) => [...assets, ...currencies].find((factor) => factor.name === name).spot,
}
const checked = (trade) =>
  parseAnalysis({ version: 2, market: desk.market, models: [], trades: [frozen(trade)] })

describe('a new trade', () => {
  it.each(Object.entries({ vanilla: 50, quanto: 80, basket: 1, asian: 50, rainbow: 1, autocallable: 1 }))(
    'of type %s is valid, and struck at %d',
    (type, strike) => expect(checked(newTrade(type, 'New', desk)).trades[0].strike).toBe(strike),
  )

  it('stays valid from any rainbow payoff to any other', () => {
    const payoffs = Object.keys(RAINBOW_TERMS)
    for (const first of payoffs) {
      const trade = withRainbowTerms(
        { ...newTrade('rainbow', 'R', desk), right: 'put' },
        { payoff: first },
        desk,
      )
      for (const payoff of payoffs)
        expect(() => checked(withRainbowTerms(trade, { payoff }, desk))).not.toThrow()
    }
  })

  it('stays at the money when its style changes, unless its strike was typed', () => {
    const quanto = newTrade('quanto', 'Q', desk)
    const strikeAfter = (trade, style) => restrike(trade, { ...trade, style }, desk).strike
    expect(strikeAfter(quanto, 'domestic-strike')).toBe(2400)
    expect(strikeAfter(quanto, 'equity-linked-fx')).toBe(30)
    expect(strikeAfter({ ...quanto, strike: 85 }, 'domestic-strike')).toBe(85)
  })
})

describe('a new trade on a dated market', () => {
  const dated = { ...desk, market: { ...desk.market, date: '2024-03-15' } }

  it.each(Object.keys(PRODUCTS))(
    'of type %s is a term sheet, which is live today and after a roll',
    (type) => {
      const trade = frozen(newTrade(type, 'New', dated))
      expect(undatedTerms(trade)).toEqual([])
      for (const date of ['2024-03-15', '2024-04-02']) {
        const { market, trades } = parseAnalysis({
          version: 2,
          market: { ...dated.market, date },
          models: [],
          trades: [trade],
        })
        const [life] = reviewTrades(market, trades)
        expect([life.status, life.problem]).toEqual(['live', undefined])
      }
    },
  )

  it('has equal weights on today’s levels, and a quanto today’s rate, even without a date', () => {
    expect(newTrade('basket', 'B', desk)).toMatchObject({
      weights: { A: 1 / 3, B: 1 / 3, C: 1 / 3 },
      initial: { A: 50, B: 80, C: 20 },
    })
    expect(newTrade('quanto', 'Q', desk)).toMatchObject({ maturity: 1, fixedRate: 30 })
  })

  it('is struck at the forward price if it is a forward', () => {
    const market = { ...dated.market, rate: 0.04 }
    const forward = (name, time) => forwardPrices(market, time)[name]
    // 2025-03-15 is a Saturday, so it matures 367 days on.
    expect(newTrade('forward', 'F', { ...dated, forward }).strike).toBeCloseTo(
      50 * Math.exp((0.04 * 367) / 365),
      5,
    )
  })
})

describe('an option on performances', () => {
  const basket = {
    ...newTrade('basket', 'B', desk),
    weights: { A: 0.5, B: 0.5 },
    initial: { A: 40, B: 2000 },
  }

  it('is at the money at today’s performance, converted if it is composite', () => {
    expect(atTheMoneyStrike({ ...basket, fx: 'composite' }, desk)).toBeCloseTo(
      (50 / 40 + 2400 / 2000) / 2,
      12,
    )
    expect(atTheMoneyStrike({ ...basket, initial: 0.5 }, desk)).toBe(1)
    const dated = { ...desk, market: { ...desk.market, date: '2024-03-15' } }
    expect(atTheMoneyStrike({ ...basket, initial: '2024-01-02' }, dated)).toBeNaN()
  })

  it('keeps its moneyness on the way to prices and back', () => {
    const struck = { ...basket, strike: 1.1, barrier: { knock: 'out', lower: 0.8, observations: 1 } }
    const onPrices = withInitial(struck, undefined, desk)
    expect(onPrices).toMatchObject({ strike: 71.5, barrier: { lower: 52 } })
    expect(withInitial(onPrices, 0, desk)).toMatchObject({ strike: 1.1, barrier: { lower: 0.8 } })
  })

  it('starts a new asset at its spot, keeps typed levels, and keeps equal weights equal', () => {
    expect(withBasketAssets(basket, ['A', 'B', 'C'], desk)).toMatchObject({
      weights: { A: 1 / 3, B: 1 / 3, C: 1 / 3 },
      initial: { A: 40, B: 2000, C: 20 },
    })
  })
})
