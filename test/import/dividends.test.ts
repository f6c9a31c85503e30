import { expect, it } from 'vitest'
import { read, refusalOf, weekdays } from './files'

const PAID = [
  { date: '2024-02-15', amount: 0.24 },
  { date: '2024-05-16', amount: 0.25 },
]

it.each([
  ['Yahoo’s file', ['Date,Dividends', '2024-02-15 00:00:00-05:00,0.24', '2024-05-16 00:00:00-04:00,0.25']],
  [
    'Yahoo’s page',
    ['May 16, 2024\t0.25 Dividend', 'Mar 18, 2024\t4:1 Stock Splits', 'Feb 15, 2024\t0.24 Dividend'],
  ],
  [
    'a list with splits',
    ['Date,Dividends,Stock Splits', '2024-02-15,0.24,0', '2024-03-18,0,4', '2024-05-16,0.25,0'],
  ],
  [
    'an exchange’s table',
    [
      'Declaration Date,Ex/EFF Date,Type,Cash Amount,Payment Date',
      '05/02/2024,05/16/2024,Cash,$0.25,05/30/2024',
      '02/01/2024,02/15/2024,Cash,$0.24,02/29/2024',
    ],
  ],
  [
    'a German table',
    ['Ex-Tag;Dividende;Dividendenrendite', '15.02.2024;0,24 €;1,2 %', '16.05.2024;0,25 €;1,3 %'],
  ],
])('dividends are read from %s', async (_, lines) => {
  expect(await read(lines)).toMatchObject({ kind: 'dividends', dividends: PAID, warnings: [] })
})

it('a dividend list keeps the series that it also is', async () => {
  const { series } = await read(['Date,DPS', '2024-02-15,0.24', '2024-05-16,0.25'])
  expect(series).toMatchObject([{ dates: ['2024-02-15', '2024-05-16'], values: [0.24, 0.25] }])
})

it('a special dividend is marked, and payment dates are warned of', async () => {
  const { dividends, warnings } = await read([
    'Pay date,Dividend,Type',
    '2024-02-15,0.24,Regular',
    '2024-03-15,3,Special Cash',
  ])
  expect(dividends).toEqual([PAID[0], { date: '2024-03-15', amount: 3, special: true }])
  expect(warnings.join()).toMatch(/no ex-dividend dates/)
})

it('a list of several symbols asks which', async () => {
  const lines = ['Ticker,Ex date,Amount', 'AAA,2024-02-15,0.24', 'BBB,2024-03-15,9', 'AAA,2024-05-16,0.25']
  expect((await refusalOf(lines)).question.option).toBe('underlying')
  expect((await read(lines, { underlying: 'AAA' })).dividends).toEqual(PAID)
})

it('an amount that is not cash names its date', async () => {
  expect((await refusalOf(['Ex date,Dividend', '2024-02-15,0.24', '2024-05-16,-0.25'])).message).toMatch(
    /of 2024-05-16 is "-0.25"/,
  )
  expect((await refusalOf(['Ex date,Dividend', '2024-02-15,2%'])).message).toMatch(/of 2024-02-15 is "2%"/)
})

it.each([
  ['Date,Close,Dividends', '100,0'],
  ['Date,ACME,Dividend', '100,0.25'],
  ['Date,Yield,Dividend', '1.5,2'],
  ['Date,DPS', '61.5'],
])('%s stays a history', async (header, cells) => {
  expect((await read([header, ...weekdays('2024-01-15', 8).map((date) => `${date},${cells}`)])).kind).toBe(
    'history',
  )
})
