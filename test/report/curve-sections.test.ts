import { expect, it } from 'vitest'
import { curveSections } from '../../src-engine/report/curve-sections'
import { marketSections } from '../../src-engine/report/market-sections'
import { parseAnalysis } from '../../src-engine/schema/parse'
import type { MarketUsed } from '../../src-engine/schema/results/run-result'
import { zeroRates, zeroYieldNote } from '../../src-engine/views/zero-rates'

const asset = { kind: 'asset', spot: 100, yield: 0 } as const
const USED: MarketUsed = {
  date: '2030-01-01',
  currency: 'EUR',
  rate: 0.04,
  curve: [
    { time: 1, rate: 0.04 },
    { time: 2, rate: 0.05 },
  ],
  factors: [
    { ...asset, name: 'Share', dividends: [{ time: 73 / 365, amount: 2 }] },
    { ...asset, name: 'Index', forwards: [{ time: 1, price: 103 }] },
    { ...asset, name: 'Future', forwards: [] },
    { ...asset, name: 'Plain' },
  ],
  notes: [],
}
const { market, trades } = parseAnalysis({
  version: 2,
  market: { rate: 0.04, assets: USED.factors.map(({ name }) => ({ name, spot: 100 })) },
  models: [],
  trades: USED.factors.map(({ name }) => ({ name, type: 'forward', asset: name, strike: 100, maturity: 1 })),
})

it('gives no one rate for a curve, and no yield of 0 beside dividends or forwards', () => {
  expect(marketSections(market, USED)[0].tables[0].rows.map((row) => row.slice(3))).toEqual([
    [null, null, '1 dividend'],
    [null, null, '1 quoted forward'],
    [null, null, 'Flat forward (a future)'],
    [0, null, null],
    [null, null, 'Zero curve, 2 pillars'],
  ])
  expect(zeroYieldNote(USED, trades)).toBe('Priced with no dividend yield on Plain.')
})

it('lists the pillars, dividends and forwards as priced, and where each ends', () => {
  const [rates, forwards] = curveSections(USED)
  const near = (value: number) => expect.closeTo(value, 10)
  expect(rates.tables[0].rows[1]).toEqual(['2y', 0.05, near(0.06), near(Math.exp(-0.1))])
  const [summary, dividends, quoted] = forwards.tables
  const twoYears = summary.columns.findIndex(({ label }) => label === '2y')
  expect(summary.rows.map((row) => row[twoYears])).toEqual(
    [(100 - 2 * Math.exp(-0.008)) * Math.exp(0.1), 106.09, 100, 100 * Math.exp(0.1)].map(near),
  )
  expect(dividends.rows).toEqual([['Share', '2030-03-15', 2, near(100 * Math.exp(0.008) - 2)]])
  expect(quoted.rows).toEqual([['2031-01-01', 103, near(0.04 - Math.log(1.03))]])
  expect(forwards.notes).toContain('Share has no listed dividend after 2030-03-15.')
})

it('adds nothing for flat rates and yields', () => {
  expect(curveSections({ rate: 0.04, factors: [USED.factors[3]] })).toEqual([])
})

it('takes a typed curve of zeros for a rate that was never given', () => {
  const withRates = (...rates: number[]) =>
    zeroRates({ ...market, rate: { zero: rates.map((rate, i) => ({ time: i + 1, rate })) } }, trades)
  expect(withRates(0, 0)).toHaveLength(1)
  expect(withRates(0, 0.01)).toEqual([])
})
