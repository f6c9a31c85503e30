import { expect, it } from 'vitest'
import { pastFixings } from '../../src-engine/market/past-fixings'

const data = {
  name: 'A',
  column: 'Adj Close',
  dates: ['2024-01-12', '2024-01-16', '2024-01-17', '2024-02-01', '2024-02-02'],
  values: [9, 19, 24, 39, 49],
  closes: [10, 20, 25, 40, null],
}

it('takes unadjusted closes, and the close before a holiday', () => {
  expect(pastFixings({ data }, ['2024-01-15', '2024-01-16'])).toEqual([
    { date: '2024-01-15', closeDate: '2024-01-12', value: 10 },
    { date: '2024-01-16', closeDate: '2024-01-16', value: 20 },
  ])
})

it('honours exclusions and an inverted quote', () => {
  const history = { data, invert: true, exclude: ['2024-01-17'] }
  expect(pastFixings(history, ['2024-01-17'])).toEqual([
    { date: '2024-01-17', closeDate: '2024-01-16', value: 0.05 },
  ])
})

it.each([
  ['2024-01-11', 'runs from 2024-01-12'],
  ['2024-02-05', 'to 2024-02-02'],
  ['2024-01-31', 'the last before it is on 2024-01-17'],
  ['2024-02-02', 'is missing'],
])('refuses %s, for which there is no close', (date, message) => {
  expect(() => pastFixings({ data }, [date])).toThrow(message)
})
