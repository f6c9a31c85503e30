import { describe, expect, it } from 'vitest'
import { read, refusalOf, valuesOf, weekdays } from './files'

const [MON, TUE] = ['2024-01-15', '2024-01-16']
const ONE = { [MON]: 101.5, [TUE]: 102.25 }
const TWO = { [MON]: 55.5, [TUE]: 54.75 }

/** Files of two instruments, AAA and BBB. */
const PAIRS = {
  'a column each': ['Date,AAA,BBB', '2024-01-15,101.5,55.5', '2024-01-16,102.25,54.75'],
  'a row of units': ['Date,AAA,BBB', ',USD,EUR', '2024-01-15,101.5,55.5', '2024-01-16,102.25,54.75'],
  'row numbers from R': ['"","Date","AAA","BBB"', '"1",2024-01-15,101.5,55.5', '"2",2024-01-16,102.25,54.75'],
  'fields after the name': [
    'Date,AAA_Open,AAA_Close,BBB_Open,BBB_Close',
    '2024-01-15,1,101.5,2,55.5',
    '2024-01-16,1,102.25,2,54.75',
  ],
  'fields before the name': [
    'Date,Close_AAA,Close_BBB,Volume_AAA,Volume_BBB',
    '2024-01-15,101.5,55.5,1,2',
    '2024-01-16,102.25,54.75,1,2',
  ],
  'names in brackets': ['Date,Close (AAA),Close (BBB)', '2024-01-15,101.5,55.5', '2024-01-16,102.25,54.75'],
  'tuples from pandas': [
    `Date,"('Close', 'AAA')","('Close', 'BBB')","('Open', 'AAA')","('Open', 'BBB')"`,
    '2024-01-15,101.5,55.5,1,2',
    '2024-01-16,102.25,54.75,1,2',
  ],
  'names above the fields': [
    ',AAA,,BBB,',
    'Date,Open,Close,Open,Close',
    '2024-01-15,1,101.5,2,55.5',
    '2024-01-16,1,102.25,2,54.75',
  ],
  'yfinance grouped by ticker': [
    'Ticker,AAA,AAA,BBB,BBB',
    'Price,Open,Close,Open,Close',
    'Date,,,,',
    '2024-01-15,1,101.5,2,55.5',
    '2024-01-16,1,102.25,2,54.75',
  ],
  'Bloomberg’s three header rows': [
    ',AAA,BBB',
    ',Last Price,Last Price',
    'Dates,PX_LAST,PX_LAST',
    '15/01/2024,101.5,55.5',
    '16/01/2024,102.25,54.75',
  ],
  'a date column each': [
    'Date,AAA,Date,BBB',
    '2024-01-15,101.5,16/01/2024,54.75',
    '2024-01-16,102.25,15/01/2024,55.5',
  ],
  'a block each': [
    'AAA,,,BBB,',
    'Date,PX_LAST,,Date,PX_LAST',
    '1/15/2024,101.5,,1/16/2024,54.75',
    '1/16/2024,102.25,,1/15/2024,55.5',
  ],
  'named date columns': [
    'AAA Date,Close,BBB Date,Close',
    '45306,101.5,45307,54.75',
    '45307,102.25,45306,55.5',
  ],
  'a long table by date': [
    'date,symbol,close',
    '2024-01-15,AAA,101.5',
    '2024-01-15,BBB,55.5',
    '2024-01-16,AAA,102.25',
    '2024-01-16,BBB,54.75',
  ],
  'a long table under an unknown header': [
    'date,source,thing,close',
    '2024-01-15,ex,AAA,101.5',
    '2024-01-16,ex,AAA,102.25',
    '2024-01-15,ex,BBB,55.5',
    '2024-01-16,ex,BBB,54.75',
  ],
  'an intraday long table under an unknown header': [
    'time,thing,price',
    ...[MON, TUE].flatMap((date) => [
      `${date} 10:00,AAA,1.5`,
      `${date} 10:00,BBB,2.5`,
      `${date} 16:00,AAA,${ONE[date]}`,
      `${date} 16:00,BBB,${TWO[date]}`,
    ]),
  ],
  'a long table with no header': [
    'AAA,20240115,101.5',
    'AAA,20240116,102.25',
    'BBB,20240115,55.5',
    'BBB,20240116,54.75',
  ],
  'dates across the top': ['Name,2024-01-14,2024-01-15,2024-01-16', 'AAA,,101.5,102.25', 'BBB,,55.5,54.75'],
}

describe('several instruments', () => {
  it.each(Object.entries(PAIRS))('are read from %s', async (_, lines) => {
    expect(await valuesOf(lines)).toEqual({ AAA: ONE, BBB: TWO })
  })

  it('include tickers that are also names of fields', async () => {
    const tickers = ['AAPL', 'LOW', 'MA', 'NET', 'OPEN', 'IBM', 'DD', 'K', 'MSFT', 'F', 'GE']
    const lines = [`Date,${tickers}`, `2024-01-15,${tickers.map((_, i) => 10 + i)}`]
    expect(Object.keys(await valuesOf(lines))).toEqual(tickers)
  })

  it('include total-return indices, and say which columns are not prices', async () => {
    const { series, notes } = await read([
      'Date,World Total Return,Asia Net,Gold Price,Gold % Change',
      '2024-01-15,1.5,2.5,3.5,0.1',
    ])
    expect(series.map(({ name }) => name)).toEqual(['World Total Return', 'Asia Net', 'Gold Price'])
    expect(notes.join()).toContain('Gold % Change')
  })

  it('include every term of a yield curve', async () => {
    const rows = weekdays('2024-01-15', 12).map(
      (date, i) => `${date},5.5,${5.1 + (i % 3) / 100},${5.11 + (i % 2) / 100},4.2`,
    )
    expect(Object.keys(await valuesOf(['Date,3 Month,1 Year,2 Yr,10 Year', ...rows]))).toEqual([
      '3 Month',
      '1 Year',
      '2 Yr',
      '10 Year',
    ])
  })

  it('may start far down the file, with dates of their own', async () => {
    const rows = weekdays('2000-01-03', 1500).map(
      (date, i) => `${date},1.5,${i === 1400 ? `${MON},55.5` : ','}`,
    )
    expect((await valuesOf(['Date,AAA,Date,BBB', ...rows])).BBB).toEqual({ [MON]: 55.5 })
  })

  it('may end on different rows', async () => {
    const lines = ['Date,AAA,Date,BBB', '2024-01-15,101.5,2024-01-15,55.5', '2024-01-16,102.25']
    expect(await valuesOf(lines)).toEqual({ AAA: ONE, BBB: { [MON]: 55.5 } })
  })

  it('are told apart by two columns where one is not enough', async () => {
    const rows = [MON, TUE].flatMap((date) => [
      `${date},FUT,2024-03-15,${ONE[date]}`,
      `${date},FUT,2024-06-21,${TWO[date]}`,
    ])
    expect(await valuesOf(['Date,Symbol,Expiry,Settle', ...rows])).toEqual({
      'FUT 2024-03-15': ONE,
      'FUT 2024-06-21': TWO,
    })
  })

  it('are refused when nothing tells their rows apart', async () => {
    const rows = weekdays('2024-01-15', 5).flatMap((date) => [`${date},101.5`, `${date},55.5`])
    expect((await refusalOf(['Date,Close', ...rows])).message).toMatch(
      /several different values, such as 2024-01-15/,
    )
  })

  it('are not joined into one when their tables stand one under the other', async () => {
    const lines = [
      'AAA',
      'Date,Close',
      '2024-01-15,101.5',
      '2024-01-16,102.25',
      '2024-01-17,103',
      '',
      'BBB',
      'Date,Close',
      '2024-01-15,55.5',
      '2024-01-16,54.75',
      '2024-01-17,56',
    ]
    expect((await refusalOf(lines)).message).toMatch(/several different values/)
  })
})
