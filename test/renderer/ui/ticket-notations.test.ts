import { expect, it } from 'vitest'
import { AMOUNT, priceNotation, SHARE, timeNotation } from '../../../src-renderer/ui/ticket-notations'

it.each(
  Object.entries({
    '10k': 1e4,
    '-2.5m': -2.5e6,
    '1.1 MM': 1.1e6,
    '1bn': 1e9,
    '1,250,000': 1.25e6,
    '1e3': 1000,
  }),
)('reads the amount %s, and reads back what it writes', (text, value) =>
  expect([AMOUNT.read(text), AMOUNT.read(AMOUNT.write(value))]).toEqual([{ value }, { value }]),
)

it.each(['k', '1,5k', '10kk', '105%'])('refuses the amount %s', (text) =>
  expect(AMOUNT.read(text)).toHaveProperty('must'),
)

it('reads a percentage of a price that is known, and a share with or without its sign', () => {
  expect(priceNotation(28_500).read('105%')).toEqual({ value: 29_925 })
  expect(priceNotation(NaN).read('105%')).toHaveProperty('must')
  expect(['107', '107%'].map((text) => SHARE.read(text))).toEqual([{ value: 1.07 }, { value: 1.07 }])
})

it('turns a tenor into a trading day for a trade with dates alone', () => {
  const dated = timeNotation({ date: '2024-05-31', calendar: 'NYSE' })
  expect(['6m', '20td', '19d', '202', '-1'].map((text) => dated.read(text))).toEqual(
    ['2024-11-29', '2024-07-01', '2024-06-20', 202, -1].map((value) => ({ value })),
  )
  expect(timeNotation(undefined).read('6m')).toEqual({ value: 0.5 })
})
