import { expect, test } from 'vitest'
import { listNotation, numberEntries, TIME_ENTRIES } from '../../../src-renderer/ui/notations'

test('reads and writes shifts in percent', () => {
  const notation = listNotation(numberEntries(true))
  expect(notation.read('-7, 0  2.5%; 10')).toEqual({ value: [-0.07, 0, 0.025, 0.1] })
  expect(notation.write([-0.07, 0.025])).toBe('-7, 2.5')
})

test.each(['28,500', '0,5', '1, two'])('refuses %s rather than guess', (text) => {
  expect(listNotation(numberEntries(false)).read(text)).toHaveProperty('must')
})

test('times are years, trading days or dates, and come back as they were typed', () => {
  const notation = listNotation(TIME_ENTRIES)
  const times = [20 / 252, 0.5, '2030-06-21']
  expect(notation.read('20td, 0.5, 2030-06-21')).toEqual({ value: times })
  expect(notation.write(times)).toBe('20td, 0.5, 2030-06-21')
})
