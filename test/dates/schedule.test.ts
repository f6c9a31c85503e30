import { expect, it } from 'vitest'
import { LIMITS } from '../../src-engine/base/limits'
import { buildSchedule, equallySpaced } from '../../src-engine/dates/schedule'

it('skips weekends in a daily schedule', () => {
  expect(buildSchedule('2024-06-06', '2024-06-11', 'daily')).toEqual([
    '2024-06-06',
    '2024-06-07',
    '2024-06-10',
    '2024-06-11',
  ])
})

it('stops at the last whole period', () => {
  expect(buildSchedule('2024-06-03', '2024-06-23', 'weekly')).toEqual([
    '2024-06-03',
    '2024-06-10',
    '2024-06-17',
  ])
  expect(buildSchedule('2024-06-03', '2024-06-02', 'weekly')).toEqual([])
})

it('counts months from the first date, so neither February nor a roll shifts later dates', () => {
  // 31 March 2024 is a Sunday.
  expect(buildSchedule('2024-01-31', '2024-05-31', 'monthly')).toEqual([
    '2024-01-31',
    '2024-02-29',
    '2024-03-29',
    '2024-04-30',
    '2024-05-31',
  ])
})

it('rolls Saturday and Sunday to the preceding Friday', () => {
  expect(buildSchedule('2024-03-15', '2024-09-15', 'quarterly')).toEqual([
    '2024-03-15',
    '2024-06-14',
    '2024-09-13',
  ])
})

it('stops one past the limit on fixings', () => {
  expect(buildSchedule('2024-01-01', '2124-01-01', 'daily')).toHaveLength(LIMITS.observations + 1)
})

it('ends equally spaced times exactly at maturity', () => {
  expect(equallySpaced(4, 2)).toEqual([0.5, 1, 1.5, 2])
  // 0.1 * 3 / 3 is 0.10000000000000002.
  expect(equallySpaced(3, 0.1).at(-1)).toBe(0.1)
})
