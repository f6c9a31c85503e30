import { expect, it } from 'vitest'
import { sectionText, tableText } from '../../src-engine/report/text'
import type { Table } from '../../src-engine/schema/results/section'

const tableOf = (rows): Table => ({
  title: 'Prices',
  columns: [
    { label: 'Trade', format: 'text' },
    { label: 'Price', format: 'estimate' },
    { label: 'Paths', format: 'integer' },
  ],
  rows,
})

it('aligns numbers on the decimal point, also beside double-width names', () => {
  const text = tableText(
    tableOf([
      ['Call', { value: 1040.2, stdError: 2, halfWidth: 4 }, 65536],
      ['台積電', { value: 0.28123, stdError: 0.001, halfWidth: 0.0021 }, 16],
      ['Exact', { value: 7.5, stdError: 0, halfWidth: 0 }, null],
    ]),
  )
  expect(text.split('\n')).toEqual([
    'Prices',
    'Trade                 Price   Paths',
    '──────  ───────────────────  ──────',
    'Call    1,040.2    ± 4.0     65,536',
    '台積電      0.2812 ± 0.0021      16',
    'Exact       7.5',
  ])
})

it('wraps long text within its column, losing no word', () => {
  const name = Array.from({ length: 30 }, (_, i) => `word${i}`).join(' ')
  const lines = tableText(tableOf([[name, null, null]]))
    .split('\n')
    .slice(3)
  expect(lines.join(' ')).toBe(name)
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(48)
})

it('spells out control characters wherever a name can stand', () => {
  const name = 'a\u001b[2J\r\u009b\u202eb'
  const table = { ...tableOf([[name, null, 1]]), title: `Of ${name}` }
  const text = sectionText({ title: name, notes: [name], warnings: [name], tables: [table], charts: [] })
  expect(text.split('a\\u001b[2J\\u000d\\u009b\\u202eb')).toHaveLength(6)
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
})
