import Papa from 'papaparse'
import readExcelFile from 'read-excel-file/universal'
import { beforeAll, expect, it } from 'vitest'
import { weekdays } from '../../scripts/samples/simulate'
import { renderReport } from '../../src-engine/report/render'
import { sectionText } from '../../src-engine/report/text'
import { run } from './run'

/** 200 returns, with falls of 4, 10, 2, 8, 6 and 1 percent from 100, each undone the next day. */
const FALLS = [4, 10, 2, 8, 6, 1]
const DATES = weekdays('2024-01-01', '2024-12-31').slice(0, 201)
const CLOSES = DATES.map((date, i) => `${date},${100 - (i % 20 === 10 ? (FALLS[(i - 10) / 20] ?? 0) : 0)}`)
const readFile = async (name: string) => ({
  name,
  bytes: new TextEncoder().encode(['Date,Close', ...CLOSES].join('\n')),
})

const flat = { type: 'black-scholes', factors: { A: { vol: 0.2 } } }
const model = 'Second'
const BOOK = {
  version: 2,
  market: {
    date: DATES[200],
    rate: 0.02,
    assets: [{ name: 'A', dividendYield: 0, history: { file: 'a.csv' } }],
  },
  models: [
    { ...flat, name: 'First' },
    { ...flat, name: model },
  ],
  trades: [
    ...Array.from({ length: 50 }, (_, i) => ({
      name: `=Lot ${i}`,
      type: 'holding',
      asset: 'A',
      quantity: 40,
    })),
    {
      name: 'Gap',
      type: 'asian',
      asset: 'A',
      right: 'call',
      strike: 100,
      fixings: ['2023-06-01', '2025-06-02'],
      maturity: '2025-06-02',
    },
  ],
  studies: [
    { name: 'VaR', type: 'value-at-risk', model, window: 200 },
    { name: 'Stress', type: 'stress', model, scenarios: [{ name: 'Fall', spot: { A: -0.1 } }] },
  ],
}

let ran
beforeAll(async () => (ran = await run(BOOK, readFile)))
const report = (format) => renderReport(ran.analysis, ran.result, format)

it('the flat table has each figure once, and names what it lacks', async () => {
  const text = new TextDecoder().decode(await report('csv'))
  const { data } = Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true })
  const total = (column: string) => data.reduce((sum, row) => sum + Number(row[column]), 0)
  // On 200,000: the 2nd worst day, and the mean of the worst five.
  expect(total('VaR: var')).toBeCloseTo(16_000, 6)
  expect(total('VaR: es')).toBeCloseTo(12_000, 6)
  expect(total('VaR: contribution')).toBeCloseTo(12_000, 6)
  expect(data[0]).toMatchObject({ 'VaR: missing': 'Gap', 'Stress: missing': 'Gap' })
  expect(total('Stress: pnl: Fall')).toBeCloseTo(-20_000, 6)
})

it('the workbook has every trade and scenario, though the tables do not', async () => {
  const sheets = await readExcelFile(new Blob([await report('xlsx')]))
  const rows = (figure: string) =>
    sheets
      .find(({ sheet }) => sheet === 'Risk figures')
      .data.filter((row) => row[0] === 'VaR' && row[1] === figure)
  expect(rows('contributions')).toHaveLength(50)
  expect(rows('contributions')[49].slice(2, 5)).toEqual(['=Lot 49', null, expect.closeTo(240, 6)])
  expect(rows('pnl')).toHaveLength(200)
  expect(rows('pnl')[29].slice(2, 5)).toEqual([DATES[30], null, expect.closeTo(-20_000, 6)])
})

it('the page and the terminal put the answer and its caveats first', async () => {
  const [before, html] = new TextDecoder().decode(await report('html')).split('<h3>VaR</h3>')
  expect(before).not.toContain('<table')
  expect(html).toMatch(
    /partial, without “Gap”.*Left out of these figures.*<svg.*Shortfall by trade.*Revalued under/s,
  )
  expect(sectionText(ran.result.studies[0])).toMatch(
    /16,000.*Left out of these.*Warning: Gap.*Shortfall by trade/s,
  )
})
