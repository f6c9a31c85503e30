import { describe, expect, it } from 'vitest'
import { buildSchedule } from '../../../../src-engine/dates/schedule'
import { parseAnalysis } from '../../../../src-engine/schema/parse'
import { RAINBOW_TERMS } from '../../../../src-engine/schema/products/registry'
import { newTrade, restruck, withRainbowTerms } from '../../../../src-renderer/screens/trades/terms'
import { frozen } from '../../../../src-renderer/stores/immutable'
import { PRICE_LIST, TIME } from '../../../../src-renderer/ui/notations'

const assets = [
  { name: 'A', spot: 50 },
  { name: 'B', spot: 80, currency: 'USD' },
  { name: 'C', spot: 20 },
]
const currencies = [{ name: 'USD', spot: 30, rate: 0 }]
const desk = { market: { rate: 0, assets, currencies }, today: { factors: [...assets, ...currencies] } }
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
        desk,
      )
      for (const payoff of payoffs)
        expect(() => checked(withRainbowTerms(trade, { payoff }, desk))).not.toThrow()
    }
  })

  it('stays at the money when its style changes, unless its strike was typed', () => {
    const quanto = newTrade('quanto', 'Q', desk)
    const strikeAfter = (trade, style) => restruck(trade, { ...trade, style }, desk).strike
    expect(strikeAfter(quanto, 'domestic-strike')).toBe(2400)
    expect(strikeAfter(quanto, 'equity-linked-fx')).toBe(30)
    expect(strikeAfter({ ...quanto, strike: 85 }, 'domestic-strike')).toBe(85)
  })
})

describe('typed terms', () => {
  it('take a time as years, a tenor or a real date', () => {
    const read = ['0.25', '6M', '73d', '2024-02-29', '2023-02-29', '1/2/2024'].map(
      (text) => TIME.read(text).value,
    )
    expect(read).toEqual([0.25, 0.5, 0.2, '2024-02-29', undefined, undefined])
  })

  it('take a pasted list, and refuse a comma that could be inside a number', () => {
    expect(PRICE_LIST.read('100.5, 101\r\n102;103\t104,').value).toEqual([100.5, 101, 102, 103, 104])
    expect(PRICE_LIST.read('').value).toEqual([])
    expect(PRICE_LIST.read('100,101').must).toContain('a space after each comma')
  })
})

describe('a schedule', () => {
  it('keeps month ends, and moves a weekend to the Friday before', () => {
    expect(buildSchedule('2024-01-31', '2024-04-30', 'monthly')).toEqual([
      '2024-01-31',
      '2024-02-29',
      '2024-03-29',
      '2024-04-30',
    ])
  })

  it('skips weekends when it is daily', () => {
    expect(buildSchedule('2024-01-05', '2024-01-09', 'daily')).toEqual([
      '2024-01-05',
      '2024-01-08',
      '2024-01-09',
    ])
  })
})
