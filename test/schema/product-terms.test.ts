import { describe, expect, it } from 'vitest'
import { parseAnalysis } from '../../src-engine/schema/parse'
import { RAINBOW_TERMS, withRainbowTerms } from '../../src-engine/schema/products/rainbow'
import { newTrade, restrike } from '../../src-engine/schema/products/terms'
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
  parseAnalysis({ version: 1, market: desk.market, models: [], trades: [frozen(trade)] })

describe('a new trade', () => {
  it.each(Object.entries({ vanilla: 50, quanto: 80, basket: 150, asian: 50, rainbow: 80 }))(
    'of type %s is valid, and struck at %d',
    (type, strike) => expect(checked(newTrade(type, 'New', desk)).trades[0].strike).toBe(strike),
  )

  it('stays valid from any rainbow payoff to any other', () => {
    const payoffs = Object.keys(RAINBOW_TERMS)
    for (const first of payoffs) {
      const trade = withRainbowTerms(
        { ...newTrade('rainbow', 'R', desk), right: 'put' },
        { payoff: first },
        desk.spot,
      )
      for (const payoff of payoffs)
        expect(() => checked(withRainbowTerms(trade, { payoff }, desk.spot))).not.toThrow()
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
