import { expect, it } from 'vitest'
import {
  addDays,
  addMonths,
  daysBetween,
  epochDay,
  fromEpochDay,
  isWeekend,
  toEpochDay,
  weekdayOf,
} from '../../src-engine/dates/date'

it.each([
  ['1969-12-31', -1, 3],
  ['1970-01-01', 0, 4],
  ['2000-01-01', 10_957, 6],
  ['2000-02-29', 11_016, 2],
  ['1900-01-01', -25_567, 1],
])('%s is epoch day %i and weekday %i', (date, day, weekday) => {
  const [year, month, dayOfMonth] = date.split('-').map(Number)
  expect(epochDay(year, month, dayOfMonth)).toBe(day)
  expect(toEpochDay(date)).toBe(day)
  expect(fromEpochDay(day)).toBe(date)
  expect(weekdayOf(day)).toBe(weekday)
})

it.each([
  [2023, 2, 29],
  [1900, 2, 29],
  [2024, 4, 31],
  [2024, 13, 1],
  [2024, 1, 0],
  [1699, 12, 31],
  [2200, 1, 1],
])('has no day for %i-%i-%i', (year, month, day) => {
  expect(epochDay(year, month, day)).toBeNaN()
})

it('takes Saturday and Sunday as the weekend', () => {
  const fridayToMonday = ['2024-06-07', '2024-06-08', '2024-06-09', '2024-06-10']
  expect(fridayToMonday.map(toEpochDay).map(isWeekend)).toEqual([false, true, true, false])
})

it('counts whole days across leap days and clock changes', () => {
  expect(daysBetween('2024-01-01', '2025-01-01')).toBe(366)
  expect(daysBetween('2024-04-01', '2024-03-01')).toBe(-31)
  expect(addDays('2024-02-28', 2)).toBe('2024-03-01')
  expect(addDays('2024-01-01', -1)).toBe('2023-12-31')
})

it.each([
  ['2024-01-31', 1, '2024-02-29'],
  ['2023-01-31', 1, '2023-02-28'],
  ['2024-02-29', 1, '2024-03-29'],
  ['2024-02-29', 12, '2025-02-28'],
  ['2024-11-15', 3, '2025-02-15'],
  ['2024-03-31', -4, '2023-11-30'],
])('%s plus %i months is %s', (date, months, expected) => {
  expect(addMonths(date, months)).toBe(expected)
})
