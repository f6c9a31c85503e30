import { expect, it } from 'vitest'
import { tableHtml } from '../../src-engine/report/html/table'
import type { Table } from '../../src-engine/schema/results/section'

function tableWith(count: number): Table {
  const numbers = Array.from({ length: count }, (_, i) => 1000.25 + i)
  return {
    title: 'Wide',
    columns: [
      { label: 'Name', format: 'text' },
      ...numbers.map((_, i) => ({ label: `C${i}`, format: 'number' as const })),
    ],
    rows: [['Row', ...numbers]],
  }
}

const cellsOf = (html: string) => [...html.matchAll(/<td[^>]*>([^<]*)/g)].map(([, text]) => text)

it('leaves a table that fits whole', () => {
  expect(tableHtml(tableWith(5)).match(/<table>/g)).toHaveLength(1)
})

it('cuts a wide table into numbered parts that repeat its names and lose no number', () => {
  const parts = tableHtml(tableWith(40)).split('</table>').slice(0, -1)
  expect(parts.length).toBeGreaterThan(2)
  parts.forEach((part, i) => {
    expect(part).toContain(`Wide (part ${i + 1} of ${parts.length})`)
    expect(cellsOf(part)[0]).toBe('Row')
  })
  const numbers = parts.flatMap((part) => cellsOf(part).slice(1)).map((text) => Number(text.replace(',', '')))
  expect(numbers).toEqual(tableWith(40).rows[0].slice(1))
})
