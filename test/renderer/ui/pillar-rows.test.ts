import { describe, expect, it } from 'vitest'
import { inTimeOrder, isBlock, pastedRows, type PillarColumn } from '../../../src-renderer/ui/pillar-rows'

const RATE = [{ key: 'rate', label: 'Zero rate', percent: true }]
const PRICE = [{ key: 'price', label: 'Forward price' }]
const DIVIDEND = [
  { key: 'amount', label: 'Cash' },
  { key: 'share', label: 'Share', percent: true },
]
const paste = (text: string, columns: PillarColumn[] = RATE, asDecimals = false) =>
  pastedRows(text, { columns, rows: [], row: 0, asDecimals })

describe('a block pasted into a table of pillars', () => {
  it.each([
    ['a header and percent signs', 'Tenor\tRate\r\n3 Mo\t5.25%\r\n2 Yr\t4.5%\r\n'],
    ['decimal commas', '0,25\t5,25\n2\t4,5'],
    ['months named in the header', 'Months\tRate\n3\t5.25\n24\t4.5'],
    ['semicolons', '3M;5,25 %\n2Y;4,50 %'],
    ['commas between cells', 'tenor,rate\n3m,5.25\n2y,4.5'],
    ['spaces between cells', '3 months 5.25\n2 years  4.5 %'],
    ['tenors across the top', 'Date\t3 Mo\t1 Yr\t2 Yr\nYield\t5.25\t\t4.5'],
  ])('is read with %s', (_, text) => {
    expect(paste(text).rows).toEqual([
      { time: 0.25, rate: 0.0525 },
      { time: 2, rate: 0.045 },
    ])
  })

  it.each([
    '2030-03-04\t1\n2030/6/21\t2',
    '04/03/2030\t1\n21/06/2030\t2',
    '3/4/2030\t1\n6/21/2030\t2',
    '04.03.2030\t1,0\n21.06.2030\t2,0',
    '4-Mar-2030\t$1.00\nJun 21, 2030\t$2.00',
  ])('takes the dates of %j', (text) => {
    expect(paste(text, PRICE).rows).toEqual([
      { time: '2030-03-04', price: 1 },
      { time: '2030-06-21', price: 2 },
    ])
  })

  it('takes thousands marks where the block proves them', () => {
    expect(paste('1y\t4,125\n2y\t4,200.5', PRICE).rows.map(({ price }) => price)).toEqual([4125, 4200.5])
    expect(paste('1y\t4.125,5\n2y\t4,125', PRICE).rows.map(({ price }) => price)).toEqual([4125.5, 4.125])
  })

  it('takes a dividend with a percent sign as a share of the price', () => {
    expect(paste('6m\t1.5\n1y\t2%', DIVIDEND).rows).toEqual([
      { time: 0.5, amount: 1.5 },
      { time: 1, share: 0.02 },
    ])
  })

  it('puts values in the column that their header names, or else the one pasted into', () => {
    const rows = [{ time: 1, share: 0.02 }]
    expect(paste('Date\tShare\n1y\t2', DIVIDEND).rows).toEqual(rows)
    expect(pastedRows('1y\t2', { columns: DIVIDEND, rows: [], row: 0, column: DIVIDEND[1] }).rows).toEqual(
      rows,
    )
  })

  it('doubts percentages that are all below 1, and reads them as decimals on request', () => {
    const text = '1y\t0.052\n2y\t0.048'
    expect(paste(text)).toMatchObject({ rows: [{ rate: 0.00052 }, { rate: 0.00048 }], mayBeDecimals: true })
    expect(paste(text, RATE, true)).toMatchObject({ rows: [{ rate: 0.052 }, { rate: 0.048 }] })
    expect(paste('1y\t0.052%\n2y\t0.048%').mayBeDecimals).toBe(false)
  })

  it('puts a lone column of values beside the times that are there', () => {
    const rows = [1, 2, 3].map((time) => ({ time, rate: 0.01 }))
    const target = { columns: RATE, rows, row: 1, column: RATE[0] }
    expect(pastedRows('4,5\n5,5\n', target).rows.map(({ rate }) => rate)).toEqual([0.01, 0.045, 0.055])
    expect(() => pastedRows('4\n5\n6', target)).toThrow('3 values, and the table 2 times')
    expect(() => pastedRows('4\n\n5', { ...target, row: 0 })).toThrow('blank cell')
  })

  it.each([
    ['04/03/2030\t1\n05/06/2030\t2', 'day or the month'],
    ['1y\t4,125\n2y\t4,250', 'thousands or decimals'],
    ['1y\t4,5\n2y\t4.5', 'decimal comma'],
    ['Term\tPrice\n1y\t4\n2y\tn/a', 'Row 3 of the block: "n/a" is not a number'],
    ['1y\t4\nsoon\t5', 'Row 2 of the block: "soon" is not a date'],
    ['1y\t4\t5\n2y\t4\t5', '3 columns'],
    ['1y\t4%\n2y\t5%', 'is a percentage'],
    ['1y\n2y', 'one column'],
    ['Term\tPrice', 'no numbers'],
  ])('refuses %j with the cause', (text, cause) => {
    expect(() => paste(text, PRICE)).toThrow(cause)
  })

  it('leaves one copied cell to its field', () => {
    expect(isBlock('5.25\r\n')).toBe(false)
  })
})

it('orders dates among years by the valuation date', () => {
  const rows = [{ time: 1 }, { time: '2030-07-01' }, { time: 0.25 }]
  expect(inTimeOrder(rows, '2030-01-01').map(({ time }) => time)).toEqual([0.25, '2030-07-01', 1])
})
