import { describe, expect, it } from 'vitest'
import { listOf, sum } from '../../src-engine/base/collections'
import { exact, type Estimate } from '../../src-engine/base/estimate'
import { formatCell } from '../../src-engine/base/format'
import { warning } from '../../src-engine/base/warnings'
import { warnOfRisksLeftOut } from '../../src-engine/risk/moves/histories'
import { sectionSchema, type ChartOf } from '../../src-engine/schema/results/section'
import {
  valueAtRiskSchema,
  type TradeRisk,
  type ValueAtRiskResult,
} from '../../src-engine/schema/studies/value-at-risk'
import { createSection } from '../../src-engine/views/section'
import { unrepeatedWarnings } from '../../src-engine/views/studies/left-out'
import { valueAtRiskView } from '../../src-engine/views/studies/value-at-risk'

const STUDY = valueAtRiskSchema.parse({ name: 'VaR', type: 'value-at-risk', model: 'BS' })
const risk = (valueAtRisk: number, es: number) => ({ var: exact(valueAtRisk), es: exact(es) })
const trade = (name: string, contribution: number, more: Partial<TradeRisk> = {}): TradeRisk => ({
  trade: name,
  contribution: exact(contribution),
  without: risk(4000, 5000),
  ...more,
})

const RESULT: ValueAtRiskResult = {
  ...risk(10_000, 12_000),
  currency: 'USD',
  modelType: 'black-scholes',
  method: 'auto',
  warnings: [],
  notes: [],
  value: exact(1e6),
  trades: [
    trade('Hedge', -3000, { book: 'Hedges', labels: { Client: 'A' } }),
    trade('Note', 9000, { book: 'Notes', labels: { Client: 'A' } }),
    trade('Put', 6000, { book: 'Notes' }),
  ],
  candidates: [{ trade: 'Collar', ...risk(7500, 9000) }],
  missing: [],
  pnl: listOf(500, (i) => ({ date: '2024-01-02', ...exact(50 * (i - 250)) })),
  worst: [
    {
      date: '2024-01-02',
      ...exact(-12_500),
      moves: [
        { driver: { kind: 'spot', factor: 'X' }, move: Math.log(0.9) },
        { driver: { kind: 'vol', factor: 'X' }, move: Math.log(1.25) },
        { driver: { kind: 'rate', pillar: { index: 1, time: 2 } }, move: 0.0012 },
      ],
    },
  ],
  quantileRange: { low: 9000, high: 12_400 },
  history: { from: '2022-01-03', to: '2024-01-02', returns: 500, datesLeftOut: [], risksLeftOut: [] },
  revaluation: { byFormula: 3, simulated: 0, interpolated: 0, largestError: 0 },
}

function view(changes: Partial<ValueAtRiskResult> = {}) {
  const section = sectionSchema.parse(createSection('VaR', valueAtRiskView({ ...RESULT, ...changes }, STUDY)))
  const rows = (title: string): string[][] => {
    const table = section.tables.find((one) => one.title.startsWith(title))!
    return table.rows.map((row) => row.map((cell, i) => formatCell(cell, table.columns[i].format)))
  }
  return { ...section, rows }
}

describe('the view of a value at risk', () => {
  it('leads with the answer in money, and its basis', () => {
    const { tables, rows, notes } = view()
    expect(tables.map(({ leads }) => leads ?? false)).toEqual([true, false, false, false, false, false])
    expect(rows('VaR and')).toEqual([
      ['VaR, 99%, 1 day', '10,000', 'The true quantile, with 95% confidence: 9,000 to 12,400'],
      ['Expected shortfall, 97.5%, 1 day', '12,000', '500 returns, 2022-01-03 to 2024-01-02'],
      ['Value today', '1,000,000', '3 trades'],
    ])
    expect(notes.at(-1)).toBe('Revalued under BS by auto: 3 trades by formula in every scenario.')
  })

  it('names what is left out beside the answer, and calls that partial', () => {
    const { tables, rows } = view({
      missing: [{ trade: 'Broken', reason: 'No close on 2023-05-01.' }],
      history: {
        ...RESULT.history,
        risksLeftOut: ['the volatility of X'],
        datesLeftOut: ['2023-05-01', '2023-12-26'].map((date) => ({ date, lackedBy: ['Y'] })),
      },
    })
    expect(tables[0].title).toBe('VaR and expected shortfall: partial, without “Broken”')
    expect(tables[1].leads).toBe(true)
    expect(rows('Left out')).toEqual([
      ['1 trade', 'Broken', 'No close on 2023-05-01.'],
      ['1 risk', 'The volatility of X', 'No history, so held still'],
      ['2 dates', '2023-05-01, 2023-12-26', 'Lacked by Y'],
    ])
  })

  it('splits the shortfall, and shows each change of the book and the worst days', () => {
    const { rows } = view()
    expect(rows('Shortfall by trade')[0]).toEqual([
      'Note',
      'Notes',
      '9,000',
      '75.00%',
      '4,000',
      '-6,000',
      '-7,000',
    ])
    expect(rows('Shortfall by book')).toEqual([
      ['Notes', '2', '15,000', '125.00%'],
      ['Hedges', '1', '-3,000', '-25.00%'],
    ])
    expect(rows('Shortfall by label')).toEqual([
      ['Client', 'A', '2', '6,000', '50.00%'],
      ['Client', '(none)', '1', '6,000', '50.00%'],
    ])
    expect(rows('The effect of adding')).toEqual([['Collar', '7,500', '-2,500', '-3,000']])
    expect(rows('The worst days')).toEqual([
      ['2024-01-02', '-12,500', 'X -10%, X volatility ×1.25, domestic 2y rate +12 bp'],
    ])
  })

  it('counts every scenario in the histogram, and marks the losses on the left', () => {
    const [bars, valueAtRisk, shortfall] = (view().charts[0] as ChartOf<'plot'>).series
    expect(sum(bars.y as number[])).toBe(500)
    expect([valueAtRisk.x[0], shortfall.x[0]]).toEqual([-10_000, -12_000])
  })

  it('stays short for 5,000 trades and 200,000 scenarios, and still sums', () => {
    const trades = listOf(5000, (i) => trade(`T${i}`, i - 1000, { book: `B${i}`, labels: { Id: `${i}` } }))
    const { tables, figures, notes, charts } = view({ trades, pnl: listOf(200_000, (i) => exact(i)) })
    for (const { title, columns, rows } of tables.filter(({ title }) => title.startsWith('Shortfall'))) {
      const column = columns.findIndex(({ label }) => label === 'Contribution')
      expect(rows.length, title).toBeLessThanOrEqual(40)
      expect(sum(rows.map((row) => (row[column] as Estimate).value))).toBe((4999 * 5000) / 2 - 5e6)
    }
    expect(Object.keys(figures?.contributions as object)).toHaveLength(5000)
    expect(figures).not.toHaveProperty('pnl')
    expect(notes.join()).toContain('more than 20,000')
    expect(JSON.stringify({ tables, charts }).length).toBeLessThan(20_000)
  })
})

describe('money', () => {
  it('shows an interval only where it reaches a digit shown', () => {
    const amount = (halfWidth: number): Estimate => ({ value: 5453.241, stdError: 0, halfWidth })
    expect(formatCell(amount(0.4), 'money')).toBe('5,453')
    expect(formatCell(amount(12.2), 'money')).toBe('5,453 ± 13')
    expect(formatCell(amount(0.4), 'cents')).toBe('5,453.24 ± 0.40')
    expect(formatCell(-0.2, 'money')).toBe('0')
  })
})

it('prints the risks without a history once, and hides no other warning', () => {
  const { tables } = view({ history: { ...RESULT.history, risksLeftOut: ['the correlations'] } })
  const short = warning('risk-left-out', 'The history of the USD rate starts only on 2023-01-03.')
  const warnings = [...warnOfRisksLeftOut(['the correlations']), short]
  expect(unrepeatedWarnings(createSection('VaR', { tables, warnings }))).toEqual([short.message])
  expect(unrepeatedWarnings(createSection('VaR', { warnings }))).toHaveLength(2)
})
