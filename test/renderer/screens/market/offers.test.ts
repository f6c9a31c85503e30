import { describe, expect, it } from 'vitest'
import {
  hasParityPairs,
  proposeAdding,
  proposeExercise,
} from '../../../../src-renderer/screens/market/import/chain-plan'
import { matchedMatrix, matchNames } from '../../../../src-renderer/screens/market/import/correlation-plan'
import { proposeCurve } from '../../../../src-renderer/screens/market/import/curve-plan'
import { dividendsToCome } from '../../../../src-renderer/screens/market/import/dividend-plan'

const marketOf = (assets, currencies = []) => ({
  rate: 0,
  assets: assets.map((name) => ({ name })),
  currencies: currencies.map((name) => ({ name, rate: 0 })),
})

describe('a curve', () => {
  const curve = (label, value) => ({ tenors: [{ label, time: 1 }], values: [[value]] })
  it.each([
    ['1 Yr', 'rates.csv Date 1 Yr', 'bond-equivalent', 'USD'],
    ['1-year', 'All euro area yield curve - 1-year spot rate', 'continuous', 'EUR'],
    ['1Y', 'gbp_swap_rates.csv Tenor Mid', 'par-annual', 'GBP'],
    ['1Y', 'swap_zero_curve.csv Tenor Rate', undefined, undefined],
    ['1Y', 'curve.csv Pillar Rate', undefined, undefined],
  ])('under %s in "%s" is proposed as %s in %s', (label, words, basis, currency) => {
    expect(proposeCurve(curve(label, 3), words)).toEqual({ basis, currency, unit: 'percent' })
  })

  it('of small numbers is in decimals, unless the file says percent', () => {
    expect(proposeCurve(curve('1Y', 0.05), '').unit).toBe('decimal')
    expect(proposeCurve({ ...curve('1Y', 0.05), unit: 'percent' }, '').unit).toBe('percent')
  })
})

describe('a chain', () => {
  it.each([
    ['ACME', 'calls.csv', 'american'],
    ['SPY', 'long_SPY.csv', 'american'],
    ['quotes', 'cboe_SPX_2019.dat', 'european'],
    ['^N225', 'options.csv', 'european'],
    ['USD', 'options.csv', 'european'],
  ])('of %s in %s is %s', (owner, file, exercise) => {
    expect(proposeExercise(owner, [file], marketOf(['ACME'], ['USD']))).toBe(exercise)
  })

  const quote = (type, strike = 100) => ({ expiry: '2024-06-21', type, strike, bid: 1, ask: 2 })
  it('gives forwards only with a call and a put at one strike', () => {
    expect(hasParityPairs({ quotes: [quote('call'), quote('put')] })).toBe(true)
    expect(hasParityPairs({ quotes: [quote('call'), quote('put', 90)] })).toBe(false)
  })

  it('is added to by new options of its own day, and otherwise replaced', () => {
    const held = { date: '2024-01-15', quotes: [quote('call')] }
    expect(proposeAdding(held, { quotes: [quote('put')] })).toBe(true)
    expect(proposeAdding(held, { quotes: [quote('call')] })).toBe(false)
    expect(proposeAdding(held, { date: '2024-01-16', quotes: [quote('put')] })).toBe(false)
  })
})

describe('dividends to come', () => {
  const paid = (...dates) => dates.map((date, i) => ({ date, amount: i + 1 }))
  const listed = (dividends) => dividends.map(({ date, amount }) => `${date} ${amount}`)

  it('are four a year, though five quarterly dates fall within 365 days', () => {
    const quarterly = paid('2023-05-12', '2023-08-11', '2023-11-10', '2024-02-09', '2024-05-10')
    expect(listed(dividendsToCome(quarterly, '2024-05-10', 1))).toEqual([
      '2024-08-11 2',
      '2024-11-10 3',
      '2025-02-09 4',
      '2025-05-10 5',
    ])
  })

  it('keep a declared one, and do not repeat a special one', () => {
    const dividends = [
      ...paid('2023-09-01', '2024-03-01', '2024-09-02'),
      { date: '2024-10-01', amount: 9, special: true },
    ]
    expect(listed(dividendsToCome(dividends, '2024-06-28', 1))).toEqual([
      '2024-09-02 3',
      '2024-10-01 9',
      '2025-03-01 2',
    ])
    expect(listed(dividendsToCome(dividends, '2024-06-28', 0))).toEqual(['2024-09-02 3', '2024-10-01 9'])
  })

  it('start after the valuation date, however old the file', () => {
    expect(listed(dividendsToCome(paid('2020-04-15'), '2024-06-28', 2))).toEqual([
      '2025-04-15 1',
      '2026-04-15 1',
    ])
  })
})

describe('a correlation matrix', () => {
  it('matches names loosely, but not a currency pair nor a ticker that two names share', () => {
    const names = ['s&p 500', 'ACME US Equity', 'RIO LN', 'RIO AU', 'USD/JPY']
    expect([...matchNames(names, marketOf(['S&P500', 'ACME', 'RIO'], ['USD']))]).toEqual([
      ['S&P500', 's&p 500'],
      ['ACME', 'ACME US Equity'],
    ])
  })

  it('keeps typed correlations where it has none', () => {
    const file = {
      names: ['y', 'x'],
      matrix: [
        [1, 0.5],
        [0.5, 1],
      ],
    }
    const typed = {
      names: ['A', 'B', 'C'],
      matrix: [
        [1, 0, 0.1],
        [0, 1, 0.2],
        [0.1, 0.2, 1],
      ],
    }
    const { matrix } = matchedMatrix(
      file,
      new Map([
        ['A', 'x'],
        ['B', 'y'],
      ]),
      typed,
      ['A', 'B', 'C', 'D'],
    )
    expect(matrix).toEqual([
      [1, 0.5, 0.1],
      [0.5, 1, 0.2],
      [0.1, 0.2, 1],
    ])
  })
})
