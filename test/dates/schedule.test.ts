import { expect, it } from 'vitest'
import { LIMITS } from '../../src-engine/base/limits'
import { equallySpaced, scheduleDates } from '../../src-engine/dates/schedule'

const dates = (from, to, every, terms = {}, market = {}) =>
  scheduleDates({ from, to, every, ...terms }, market).join(' ')

it('takes each trading day, with both ends', () => {
  expect(dates('2024-06-06', '2024-06-11', '1d')).toBe('2024-06-06 2024-06-07 2024-06-10 2024-06-11')
  expect(dates('2024-06-15', '2024-06-20', '1d', { calendar: 'NYSE' })).toBe(
    '2024-06-17 2024-06-18 2024-06-20',
  )
})

it('counts each date from the first, and cuts it to the month’s last day', () => {
  expect(dates('2024-01-31', '2024-05-31', '1m', { roll: 'preceding' })).toBe(
    '2024-01-31 2024-02-29 2024-03-29 2024-04-30 2024-05-31',
  )
  expect(dates('2024-02-29', '2028-02-29', '2y')).toBe('2024-02-29 2026-03-02 2028-02-29')
})

it('stops at the last unadjusted date that is not after the end, wherever that then rolls to', () => {
  expect(dates('2024-06-03', '2024-06-30', '2w')).toBe('2024-06-03 2024-06-17')
  expect(dates('2024-03-15', '2024-09-15', '3m')).toBe('2024-03-15 2024-06-17 2024-09-16')
  expect(dates('2024-06-03', '2024-06-02', '1w')).toBe('')
})

// Sunday 2024-03-31 was Easter, between Good Friday and, in London, Easter Monday.
it.each([
  ['following', 'weekdays', '2024-04-01'],
  ['following', 'London', '2024-04-02'],
  ['modified-following', 'weekdays', '2024-03-29'],
  ['modified-following', 'NYSE', '2024-03-28'],
  ['preceding', 'TARGET', '2024-03-28'],
])('rolls by %s on the %s calendar', (roll, calendar, expected) => {
  expect(dates('2024-03-31', '2024-03-31', '1m', { roll, calendar })).toBe(expected)
})

it('takes the market’s calendar unless it names one, and the market’s holidays either way', () => {
  const market = { calendar: 'NYSE', holidays: ['2024-07-05'] }
  expect(dates('2024-07-04', '2024-07-08', '1d', {}, market)).toBe('2024-07-08')
  expect(dates('2024-07-04', '2024-07-08', '1d', { calendar: 'London' }, market)).toBe(
    '2024-07-04 2024-07-08',
  )
})

it('has a date once where a long holiday rolls two onto it', () => {
  const holidays = ['03', '04', '05', '06', '07'].map((day) => `2024-06-${day}`)
  expect(dates('2024-06-03', '2024-06-17', '1w', {}, { holidays })).toBe('2024-06-10 2024-06-17')
})

it('stops one past the limit', () => {
  expect(scheduleDates({ from: '2024-01-01', to: '2124-01-01', every: '1d' }, {})).toHaveLength(
    LIMITS.observations + 1,
  )
  expect(scheduleDates({ from: '1800-01-01', to: '9999-12-31', every: '1w' }, {})).toHaveLength(
    LIMITS.observations + 1,
  )
})

it('spaces a count equally, and ends exactly at maturity', () => {
  expect(equallySpaced(4, 1)).toEqual([0.25, 0.5, 0.75, 1])
  expect(equallySpaced(3, 0.1).at(-1)).toBe(0.1)
})
