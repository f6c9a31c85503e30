import { expect, it } from 'vitest'
import { tenorOf, tenorYears } from '../../src-engine/dates/tenor'

it.each([
  ['90d', 90 / 365],
  ['20td', 20 / 252],
  ['2w', 14 / 365],
  ['6 M', 0.5],
  ['1.5y', 1.5],
])('reads %s', (tenor, years) => {
  expect(tenorYears(tenor)).toBeCloseTo(years, 15)
})

it.each(['', '6', 'm', '-1y', '3q', '1y6m'])('does not read "%s"', (text) => {
  expect(tenorYears(text)).toBeUndefined()
})

it('names an exact tenor, preferring months to trading days to days', () => {
  expect([1, 21 / 252, 20 / 252, 90 / 365].map(tenorOf)).toEqual(['12m', '1m', '20td', '90d'])
  expect([0, 0.123].map(tenorOf)).toEqual([undefined, undefined])
})
