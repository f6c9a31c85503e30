import { describe, expect, it } from 'vitest'
import { read, refusalOf, weekdays } from './files'

const table = (dates, header = 'Date') => [`${header};Close`, ...dates.map((date, i) => `${date};${10 + i}`)]
const datesOf = async (dates, options = {}, header = 'Date') =>
  (await read(table(dates, header), options)).series[0].dates
const dayFirst = (iso) => iso.split('-').reverse().join('/')
const monthFirst = (iso) => `${iso.slice(5, 7)}/${iso.slice(8)}/${iso.slice(0, 4)}`

describe('a date', () => {
  it.each([
    '2024-03-25',
    '2024/3/25',
    '2024.03.25',
    '2024. 3. 25.',
    '25/03/2024',
    '3/25/2024',
    '25.3.2024',
    '25-03-2024',
    '20240325',
    '25032024',
    '03252024',
    '25 Mar 2024',
    '25-MAR-24',
    '25MAR2024',
    'March 25th, 2024',
    'Mar-25-2024',
    '2024-Mar-25',
    'Monday, March 25, 2024',
    'Mon 3/25/2024',
    '25. März 2024',
    '25. Mrz 24',
    '25 mars 2024',
    'lun. 25 mars 2024',
    '25 de marzo de 2024',
    '25 de março de 2024',
    '25 marca 2024',
    '25 марта 2024 г.',
    '25 Mart 2024',
    '2024年3月25日',
    '2024年03月25日(月)',
    '2024년 3월 25일',
    '２０２４/０３/２５',
    '113/03/25',
    '1130325',
    '民國113年3月25日',
    'R6.3.25',
    '令和6年3月25日',
    '25/03/2567',
    '45376',
    '45376.75',
    '1711368000',
    '1711368000000',
    '1711368000000000000',
    '="2024-03-25"',
    '2024-03-25T23:30:00-05:00',
    '2024-03-25 00:00:00+09:00',
    '2024-03-25T23:59:59.999Z',
    '3/25/2024 11:30 PM',
    '20240325 233000',
    '202403252330',
    '25/03/2024 16.00.00',
    'Mon Mar 25 23:30:00 EST 2024',
    'Mon, 25 Mar 2024 23:30:00 GMT',
    '16:00 25/03/2024',
  ])('is read from %s', async (text) => {
    expect(await datesOf([text])).toEqual(['2024-03-25'])
  })

  it.each([
    [['2023-12', '2024-01']],
    [['2023M12', '2024M01']],
    [['202312', '202401']],
    [['12/2023', '01/2024']],
    [['Dec 2023', 'Jan 2024']],
    [['Dec-23', 'Jan-24']],
  ])('is the first of the month in %s', async (texts) => {
    expect(await datesOf(texts)).toEqual(['2023-12-01', '2024-01-01'])
  })

  it('is the first of the quarter or of the year', async () => {
    expect(await datesOf(['2023Q4', 'Q1 2024'])).toEqual(['2023-10-01', '2024-01-01'])
    expect(await datesOf(['2023', '2024'], {}, 'Year')).toEqual(['2023-01-01', '2024-01-01'])
  })

  it('that does not exist is skipped and named, as is a month’s average among days', async () => {
    const { series, warnings } = await read(
      table(['2023-02-27', '2023-02-28', '2023-02-30', '2023-02', '2023-03-01']),
    )
    expect(series[0].dates).toEqual(['2023-02-27', '2023-02-28', '2023-03-01'])
    expect(warnings.join()).toMatch(/2 rows \(no readable date\): rows 4, 5.*2023-02-30/)
  })

  it('without a year is refused', async () => {
    const texts = ['Jan 02', 'Jan 03', 'Jan 04', 'Jan 05', 'Jan 08', 'Jan 09']
    expect((await refusalOf(table(texts))).message).toMatch(/no year/)
  })
})

describe('the order of day and month', () => {
  const earlyMarch = weekdays('2024-03-01', 8)
  const months = Array.from({ length: 20 }, (_, i) => new Date(Date.UTC(2022, i)).toISOString().slice(0, 10))

  it.each([dayFirst, monthFirst])('follows from the spacing of weekdays and of months', async (written) => {
    expect(await datesOf(earlyMarch.map(written))).toEqual(earlyMarch)
    expect(await datesOf(months.map(written).reverse())).toEqual(months)
    expect((await read(table(months.map(written)))).warnings.join()).toMatch(/fits them best/)
  })

  it('follows from one telling date far down the file', async () => {
    const rows = Array.from({ length: 1500 }, (_, i) => `01/02/2024 ${Math.floor(i / 100)}:${10 + (i % 50)}`)
    expect(await datesOf([...rows, '01/13/2024 10:00'])).toEqual(['2024-01-02', '2024-01-13'])
  })

  it('follows from the header', async () => {
    expect(await datesOf(['01/02/2024'], {}, 'Date (mm/dd/yyyy)')).toEqual(['2024-01-02'])
  })

  it('is asked when both readings are regular, and the option settles it', async () => {
    const texts = ['01/02/2024', '02/02/2024', '03/02/2024', '04/02/2024', '05/02/2024', '06/02/2024']
    const { message, question } = await refusalOf(table(texts))
    expect(message).toMatch(/"01\/02\/2024" is ambiguous.*--date-order.*"dateOrder"/)
    expect(question.choices).toEqual([
      { value: 'dmy', label: 'day first, 2024-02-01' },
      { value: 'mdy', label: 'month first, 2024-01-02' },
    ])
    expect((await datesOf(texts, { dateOrder: 'mdy' })).at(-1)).toBe('2024-06-02')
  })

  it('is refused when the option contradicts the file, or the file itself', async () => {
    expect((await refusalOf(table(['12/01/2024', '15/01/2024']), { dateOrder: 'mdy' })).message).toMatch(
      /"15\/01\/2024" cannot be month first/,
    )
    const mixed = ['15/01/2024', '16/01/2024', '17/01/2024', '01/18/2024', '01/19/2024']
    expect((await refusalOf(table(mixed))).message).toMatch(/mix two orders/)
  })
})

describe('two-digit years', () => {
  it('run across the turn of the century, however far back they start', async () => {
    const years = Array.from({ length: 93 }, (_, i) => 1928 + i)
    const dates = await datesOf(years.map((year) => `12/31/${String(year).slice(2)}`))
    expect(dates).toEqual(years.map((year) => `${year}-12-31`))
  })

  it('are told from days by the spacing', async () => {
    const days = weekdays('2021-03-15', 10)
    expect(await datesOf(days.map((iso) => iso.slice(2).replaceAll('-', '/')))).toEqual(days)
    expect(await datesOf(days.map((iso) => dayFirst(iso.slice(2))))).toEqual(days)
  })

  it('are Taiwan’s beside three-digit ones, or where only that calendar gives weekdays', async () => {
    expect(await datesOf(['99/12/31', '100/01/03'])).toEqual(['2010-12-31', '2011-01-03'])
    const days = weekdays('2008-01-07', 15)
    expect(
      await datesOf(
        days.map((iso) => `97${iso.slice(4)}`),
        {},
        '日期',
      ),
    ).toEqual(days)
  })
})

describe('time stamps', () => {
  it('keep the local day of a market whose midnight is the day before in UTC', async () => {
    const days = weekdays('2024-03-04', 10)
    expect(await datesOf(days.map((iso) => Date.parse(`${iso}T00:00:00+09:00`) / 1000))).toEqual(days)
  })

  it('give each day its last value, whichever way the rows run', async () => {
    const rows = [
      '3/25/2024 9:30 AM,1',
      '3/25/2024 12:15 PM,2',
      '3/25/2024 4:00 PM,3',
      '3/26/2024 12:05 AM,4',
      '3/26/2024 1:00 AM,5',
      '3/26/2024 2:00 AM,',
    ]
    for (const ordered of [rows, [...rows].reverse()]) {
      const [series] = (await read(['Time,Last', ...ordered])).series
      expect(series.values).toEqual([3, 5])
      expect(series.notes.join()).toMatch(/intraday/)
    }
  })

  it('draw a warning when they put values on Sundays and none on Fridays', async () => {
    const stamps = weekdays('2024-03-04', 25).map((iso) => new Date(`${iso}T00:00:00+01:00`).toISOString())
    expect((await read(table(stamps))).series[0].warnings.join()).toMatch(/dates are shifted/)
  })
})
