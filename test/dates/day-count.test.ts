import { expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/errors'
import { yearsTo } from '../../src-engine/dates/day-count'

it('counts Actual/365 Fixed, so a leap year is longer than one', () => {
  expect(yearsTo('2024-01-01', '2023-01-01')).toBe(1)
  expect(yearsTo('2025-01-01', '2024-01-01')).toBe(366 / 365)
  expect(yearsTo('2024-01-01', '2024-01-01')).toBe(0)
  expect(yearsTo('2023-12-01', '2024-01-01')).toBe(-31 / 365)
})

it('needs a valuation date for a date, but not for years', () => {
  expect(yearsTo(0.5, undefined)).toBe(0.5)
  expect(() => yearsTo('2024-01-01', undefined)).toThrow(InputError)
})
