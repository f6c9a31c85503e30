import { expect, test } from 'vitest'
import { bookValues } from '../../../src-engine/schema/results/book-value'
import { estimate, failedRow, pricedRow } from './rows'

const trades = [
  { name: 'Long', quantity: 10 },
  { name: 'Short', quantity: -4 },
]

test('values net and errors add, apart for each model and method', () => {
  const rows = [
    pricedRow('Long', estimate(5, 0.25)),
    pricedRow('Long', estimate(6), { model: 'Wild' }),
    pricedRow('Short', estimate(3, 0.5)),
    failedRow('Short', { model: 'Wild' }),
  ]
  // 10 × 5 - 4 × 3 = 38, with a standard error of 10 × 0.25 + 4 × 0.5 = 4.5.
  expect(bookValues(trades, rows)).toEqual([
    { model: 'Flat', method: 'Best', value: estimate(38, 4.5), missing: [], partial: null },
    { model: 'Wild', method: 'Best', value: null, missing: ['Short'], partial: estimate(60) },
  ])
})

test('a trade that is not held needs no price', () => {
  const rows = [pricedRow('Long', estimate(5)), failedRow('Short')]
  expect(bookValues([trades[0], { name: 'Short', quantity: 0 }], rows)[0].value).toEqual(estimate(50))
})
