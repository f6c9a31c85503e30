import { describe, expect, it } from 'vitest'
import { read, refusalOf, valuesOf, weekdays } from './files'

const EARLY = ['2024-01-15,101.5', '2024-01-16,102.25']
const LATE = ['2024-01-17,111', '2024-01-18,112']
const withCell = (rows, cell) => rows.map((row) => `${row},${cell}`)

async function warningsOf(lines, options = {}) {
  const { warnings, series } = await read(lines, options)
  return [...warnings, ...series.flatMap((one) => one.warnings)].join(' ')
}

describe('monthly rows', () => {
  const rows = (day: string) =>
    ['01', '02', '03', '04'].map((month, i) => `2024-${month}-${day},${100 + i},${101 + i}`)

  it.each([
    ['opens and closes on the 1st', ['Date,Open,Close', ...rows('01')], {}, true],
    ['opens and closes at the end', ['Date,Open,Close', ...rows('28')], {}, false],
    ['no opens', ['Date,Volume,Close', ...rows('01')], {}, false],
    ['the open chosen', ['Date,Open,Close', ...rows('01')], { column: 'Open' }, false],
  ])('with %s', async (_, lines, options, isWarned) => {
    expect((await warningsOf(lines, options)).includes("month's close")).toBe(isWarned)
  })
})

describe('instruments one under another, on dates that do not overlap', () => {
  it.each([
    ['over a repeated header', ['AAA', 'Date,Close', ...EARLY, '', 'BBB', 'Date,Close', ...LATE], 6],
    ['under one header', ['Date,Close', 'AAA', ...EARLY, 'BBB', ...LATE], 5],
  ])('are warned of when a new title stands %s', async (_, lines, row) => {
    expect(await warningsOf(lines)).toContain(`Row ${row}, "BBB", interrupts the table`)
  })

  it('are not joined when the second header names another instrument', async () => {
    const lines = ['Date,AAA', ...EARLY, '', 'Date,BBB', ...LATE]
    expect(await valuesOf(lines)).toEqual({ AAA: { '2024-01-15': 101.5, '2024-01-16': 102.25 } })
    expect(await warningsOf(lines)).toContain('part of another table')
  })

  it('are warned of when a column of names changes, and parted on request', async () => {
    const lines = ['Date,Rate,Currency', ...withCell(EARLY, 'USD'), ...withCell(LATE, 'CHF')]
    expect(await warningsOf(lines)).toContain('"Currency" changes from "USD" to "CHF" in row 4')
    const options = { symbolColumn: 'Currency' }
    expect(Object.keys(await valuesOf(lines, options))).toEqual(['USD', 'CHF'])
    expect(await warningsOf(lines, options)).toBe('')
  })

  it('are not suspected in pages of one instrument, or in a footer', async () => {
    const lines = ['AAA', 'Date,Close', ...EARLY, '', 'AAA', 'Date,Close', ...LATE, 'Source: the exchange']
    expect((await read(lines)).series[0].values).toEqual([101.5, 102.25, 111, 112])
    expect(await warningsOf(lines)).toBe('')
  })
})

describe('a history', () => {
  it.each([
    ['Date,Rate,Nominal', 100, true],
    ['Date,Rate,Nominal', 1, false],
    ['TIME_PERIOD,OBS_VALUE,UNIT_MULT', 2, true],
    ['TIME_PERIOD,OBS_VALUE,UNIT_MULT', 0, false],
    ['Date,100 JPY,1 USD', 4.1, true],
    ['Date,FTSE 100,USD 10Y', 4.1, false],
  ])('under %s, with %s, is quoted by the hundred: %s', async (header, cell, warned) => {
    expect((await warningsOf([header, ...withCell(EARLY, cell)])).includes('many units')).toBe(warned)
  })

  it('does not take a code and a constant for its high and low', async () => {
    const rows = weekdays('2024-01-15', 12).map((date, i) => `${date},220,${50 + i}.25,${51 + i}.2,1.0`)
    expect((await read(rows)).series).toHaveLength(4)
  })

  it('of a fund is its net asset value alone', async () => {
    const lines = ['As Of,NAV per Share,Shares Outstanding', ...withCell(EARLY, 5000)]
    expect((await read(lines)).series.map(({ values }) => values)).toEqual([[101.5, 102.25]])
  })
})

describe('a chain', () => {
  const rowsFor = (expiry) => [`${expiry},C,95,7.1,7.3`, `${expiry},P,95,1.2,1.4`]
  const HEADER = 'Expiry,Type,Strike,Bid,Ask'
  const STATED = { expiry: '2024-03-15' }

  it.each(['Mar 2024', '202403', 'MAR-24', '2024-03'])(
    'to %s does not expire on the first',
    async (month) => {
      const lines = [HEADER, ...rowsFor(month)]
      expect((await refusalOf(lines)).question.option).toBe('expiry')
      expect((await read(lines, STATED)).chain.quotes[0].expiry).toBe('2024-03-15')
    },
  )

  it('of several months is not given one expiry', async () => {
    const lines = [HEADER, ...rowsFor('Mar 2024'), ...rowsFor('Jun 2024')]
    expect((await refusalOf(lines, STATED)).message).toContain(
      '"Mar 2024" and "Jun 2024", are not whole dates',
    )
  })

  it('with its expiries under an unknown header is warned of when given one', async () => {
    const lines = ['Lejárat,Type,Strike,Bid,Ask', ...rowsFor('2024-03-15'), ...rowsFor('2024-06-21')]
    expect(await warningsOf(lines, STATED)).toContain('a strike comes again in 2 quotes')
    expect(await warningsOf(lines.slice(0, 3), STATED)).toBe('')
  })

  it.each([
    ['Expiry,Strike,Call Volume,Call Bid,Call Ask', '2024-03-15,100,22,1.2,1.4'],
    ['Expiry,Strike,Put Bid,Put Ask,Put Volume', '2024-03-15,100,1.2,1.4,22'],
  ])('does not read the rows under %s by the header before it', async (...second) => {
    const lines = ['Expiry,Strike,Call Bid,Call Ask,Call Volume', '2024-03-15,95,7.1,7.3,11', ...second]
    expect((await read(lines)).chain.quotes.map(({ strike }) => strike)).toEqual([95])
    expect(await warningsOf(lines)).toContain('part of another table')
  })

  it('asks which of two roots to read', async () => {
    const [call, put] = rowsFor('2024-03-15')
    const { question } = await refusalOf([`root,${HEADER}`, `AAA,${call}`, `BBB,${put}`])
    expect(question.choices.map(({ value }) => value)).toEqual(['AAA', 'BBB'])
  })

  it('has one underlying, and its sides, in any case', async () => {
    const header = 'TICKER,EXPIRDATE,STRIKE,CBIDPX,CASKPX,PBIDPX,PASKPX'
    const rows = ['ACM', 'acm', 'ACM', 'ACM'].map((name, i) => `${name},2024-03-15,${95 + i},7.1,7.3,1.2,1.4`)
    const { quotes } = (await read([header, ...rows])).chain
    expect(quotes.filter(({ type }) => type === 'put').map(({ bid }) => bid)).toEqual([1.2, 1.2, 1.2, 1.2])
  })

  it('with strikes in another unit than its prices is warned of', async () => {
    expect(await warningsOf([HEADER, '2024-03-15,C,95000,7.1,7.3'])).toContain('over 1,000 times')
  })

  it.each([
    'details.expiration_date,details.contract_type,details.strike_price,last_quote.bid,last_quote.ask,underlying_asset.price',
    'lastTradeDateOrContractMonth,right,strike,bid,ask,undPrice',
    'expirDate,cp,strike,bidPx,askPx,stkPx',
    'Verfall,Call/Put,Basispreis,Geld Preis,Brief Preis,Basiswert',
  ])('is read under %s', async (header) => {
    const { chain } = await read([header, ...withCell(rowsFor('2024-03-15'), 100.5)])
    expect(chain).toMatchObject({
      spot: 100.5,
      quotes: [
        { expiry: '2024-03-15', type: 'call', strike: 95, bid: 7.1, ask: 7.3 },
        { expiry: '2024-03-15', type: 'put', strike: 95, bid: 1.2, ask: 1.4 },
      ],
    })
  })
})
