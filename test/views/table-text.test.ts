import fc from 'fast-check'
import Papa from 'papaparse'
import { expect, it } from 'vitest'
import type { Table } from '../../src-engine/schema/results/section'
import { tableToCsv, tableToTsv } from '../../src-engine/views/table-text'

const table: Table = {
  title: 'Prices',
  columns: [
    { label: 'Trade', format: 'text' },
    { label: 'Price', format: 'estimate' },
    { label: 'Vol', format: 'percent' },
    { label: 'Time', format: 'seconds' },
  ],
  rows: [
    ['Call, "long"', { value: 0.1 + 0.2, stdError: 0.5, halfWidth: 1e-9 }, 0.219, 0.004],
    ['台積電', 'No price', -0.5, null],
  ],
}

const oneCell = (cell): Table => ({ title: '', columns: [{ label: 'A', format: 'text' }], rows: [[cell]] })
const readBack = (cell) =>
  Papa.parse<string[]>(tableToCsv(oneCell(cell)), { delimiter: ',', newline: '\r\n' }).data[1][0]

it('writes CSV with every digit, a half-width column and the mark that Excel needs', () => {
  expect(tableToCsv(table)).toBe(
    '\ufeffTrade,Price,Price ± (95%),Vol,Time (s)\r\n' +
      '"Call, ""long""",0.30000000000000004,1e-9,0.219,0.004\r\n' +
      '台積電,No price,,-0.5,\r\n',
  )
})

it('writes the same cells with tabs for the clipboard', () => {
  expect(Papa.parse(tableToTsv(table), { delimiter: '\t' }).data).toEqual(Papa.parse(tableToCsv(table)).data)
})

it.each(['=1+1', '+1+1', '-1+1', '@SUM(A1)', ' =1+1', '\t=1+1', '＝1+1', '-5%+A1'])('defuses %j', (text) => {
  expect(readBack(text)).toBe(`'${text}`)
})

it('defuses a formula after a semicolon, where a European spreadsheet starts a cell', () => {
  expect(readBack('a;=1+1')).toBe("a;'=1+1")
})

it.each(['-5%', '+10%', 'K = 100', 'two\nlines', 'a\tb', '<img src=x>'])('leaves %j as it is', (text) => {
  expect(readBack(text)).toBe(text)
})

it('gives back any number exactly', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
  fc.assert(
    fc.property(finite, (value) => Number(readBack(value)) === value),
    { seed: 1 },
  )
})
