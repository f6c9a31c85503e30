import { describe, expect, test } from 'vitest'
import { warningFields } from '../../src-engine/base/warnings'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { continuousRate } from '../../src-engine/market/rates'
import { analysisOf, chain, history, historyOf, noise, TODAY } from '../calibration/simulated'

function resolve(assets, market = {}) {
  const resolved = resolveAnalysis(analysisOf(assets, undefined, market))
  return { ...resolved, ...warningFields(resolved.warnings) }
}
const DATES = ['2023-12-28', '2023-12-29', '2024-01-03']

describe('spots', () => {
  test('an absent spot is the last unadjusted close on or before the valuation date', () => {
    const { market, warnings } = resolve([
      { name: 'A', history: history(DATES, [9, 10, 11], { closes: [18, 20, 22] }) },
    ])
    expect(market.factors).toEqual([{ name: 'A', kind: 'asset', spot: 20, yield: 0 }])
    expect(market.notes).toEqual(['The spot of A is 20, the close of 2023-12-29.'])
    expect(warnings).toEqual([])
  })

  test.each([
    ['typed', { spot: 7, history: history(DATES, [9, 10, 11]) }, 7],
    ['inverted', { history: { ...history(DATES, [9, 10, 11]), invert: true } }, 0.1],
    ['before an excluded date', { history: { ...history(DATES, [9, 10, 11]), exclude: [DATES[1]] } }, 9],
    ['before a day with no close', { history: history(DATES, [9, 10, 11], { closes: [18, null, 22] }) }, 18],
    ["the chain's own", { chain: chain([], { spot: 55 }) }, 55],
  ])('a spot can be %s', (_, fields, spot) => {
    expect(resolve([{ name: 'A', ...fields }]).market.factors[0].spot).toBe(spot)
  })

  test('a stale spot is warned of, also against the other histories when there is no date', () => {
    const old = { name: 'A', history: history(['2023-11-30', '2023-12-01'], [9, 10]) }
    expect(resolve([old]).warnings).toEqual([
      `The spot of A is stale: it dates from 2023-12-01, 32 days before ${TODAY}.`,
    ])
    const fresh = { name: 'B', history: history(DATES, [9, 10, 11]) }
    expect(resolve([old, fresh], { date: undefined }).warnings.join()).toMatch(/A is stale.*33 days/)
  })

  test('a spot on a flagged point is warned of', () => {
    expect(resolve([{ name: 'A', history: historyOf([...noise(80, 1), 2]) }]).warnings.join()).toMatch(
      /flagged point/,
    )
  })

  test.each([
    [{}, /A has no spot/],
    [{ history: history(['2024-02-01'], [9]) }, /starts on 2024-02-01, after the valuation date/],
    [{ history: history(DATES, [9, -37, 11]) }, /is -37.*above zero/],
  ])('a traded factor without a usable spot is refused, and another is left out', (fields, message) => {
    const assets = [
      { name: 'A', ...fields },
      { name: 'B', spot: 1 },
    ]
    expect(() => resolve(assets)).toThrow(message)
    const { market, warnings } = resolve(assets, { traded: ['B'] })
    expect(market.factors.map(({ name }) => name)).toEqual(['B'])
    expect(warnings.join()).toMatch(message)
  })

  test('an asset in the domestic currency is domestic, and a foreign one needs its currency', () => {
    const assets = [
      { name: 'A', spot: 1, currency: 'TWD' },
      { name: 'B', spot: 1, currency: 'USD' },
    ]
    const market = { currency: 'TWD', currencies: [{ name: 'USD', spot: 30, rate: 0.02 }] }
    expect(resolve(assets, market).market.factors.map(({ currency }) => currency)).toEqual([
      undefined,
      'USD',
      undefined,
    ])
    expect(() => resolve(assets, { ...market, currencies: [{ name: 'USD', rate: 0 }] })).toThrow(
      /USD has no spot/,
    )
  })
})

describe('rates', () => {
  test.each([
    ['discount', 91, 1 / (1 - (0.05 * 91) / 360)],
    ['simple-360', 91, 1 + (0.05 * 91) / 360],
    ['simple-365', 91, 1 + (0.05 * 91) / 365],
    ['bond-equivalent', 91, 1 + (0.05 * 91) / 365],
    ['bond-equivalent', 730, 1.025 ** 4],
    ['annual', 730, 1.05 ** 2],
    ['continuous', 365, Math.exp(0.05)],
  ] as const)(
    '5%% on the %s basis grows money over %i days as the instrument does',
    (basis, days, growth) => {
      expect(Math.exp((continuousRate(0.05, basis, days) * days) / 365)).toBeCloseTo(growth, 13)
    },
  )

  const quoted = (fields, values = [5.1, 5.2, 9]) => ({
    rate: { history: history(DATES, values), basis: 'annual', unit: 'percent', ...fields },
  })

  test('a quoted rate is read on the valuation date, and may be negative', () => {
    expect(resolve([], quoted({})).market.rate).toBeCloseTo(Math.log(1.052), 14)
    expect(resolve([], quoted({}, [0, -0.5, 0])).market.rate).toBeCloseTo(Math.log(0.995), 14)
  })

  test('a missing term and a wrong unit are named', () => {
    expect(() => resolve([], quoted({ basis: 'discount' }))).toThrow(/needs the term in days/)
    expect(() => resolve([], quoted({ basis: 'discount', days: 91, unit: 'decimal' }))).toThrow(
      /no usable rate/,
    )
    expect(resolve([], quoted({ unit: 'decimal' })).warnings.join()).toMatch(/its unit is decimal/)
  })

  test('decimals that are read as percent are warned of, as from a workbook’s percent cells', () => {
    expect(resolve([], quoted({}, [0.051, 0.052, 0.053])).warnings.join()).toMatch(/its unit is percent/)
    expect(resolve([], quoted({}, [1.5, 0.052, 0.053])).warnings).toEqual([])
  })
})
