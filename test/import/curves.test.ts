import { describe, expect, it } from 'vitest'
import { read, refusalOf, workbook } from './files'

/** Each tenor's time with its quote on the file's last date. */
async function quotesOf(content, options = {}) {
  const { kind, curve } = await read(content, options)
  expect(kind).toBe('curve')
  return curve.tenors.map(({ time }, i) => [time, curve.values.at(-1)[i]])
}

// prettier-ignore
const THREE = [[0.25, 3.1], [1, 3.25], [5, 3.5]]

describe('a curve is read', () => {
  it.each([
    ['from a row for each tenor', ['Pillar;Rate', '3M;3.100', '1Y;3.250', '5Y;3.500']],
    ['with decimal commas', ['Laufzeit;Zinssatz', '3 Monate;3,100', '1 Jahr;3,250', '5 Jahre;3,500']],
    ['with no header, in any order', ['5y\t3.5', '3m\t3.1', '12m\t3.25']],
    [
      'under a title and over a footer',
      ['Swap curve', '', 'Tenor,Rate', '3M,3.1%', '1Y,3.25%', '5Y,3.5%', 'Source: invented'],
    ],
    ['from a column of years', ['Maturity (years),Zero rate', '0.25,3.1', '1,3.25', '5,3.5']],
    ['from a column of months', ['Months,Yield', '3,3.1', '12,3.25', '60,3.5']],
    ['from fractions with no unit', ['T,rate', '0.25,3.1', '1,3.25', '5,3.5']],
    [
      'beside a row index and discount factors',
      [',Tenor,Zero,DF', '0,3M,3.1,0.992', '1,1Y,3.25,0.968', '2,5Y,3.5,0.839'],
    ],
    [
      'beside maturity dates',
      ['Tenor,Date,Rate', '3M,2024-04-15,3.1', '1Y,2025-01-15,3.25', '5Y,2029-01-15,3.5'],
    ],
    ['from the mid', ['Term,Bid,Ask,Mid', '3M,3,3.2,3.1', '1Y,3.2,3.3,3.25', '5Y,3.4,3.6,3.5']],
    ['from basis points', ['Tenor,Rate (bp)', '3M,310', '1Y,325', '5Y,350']],
    ['from one row under tenors', ['3M\t1Y\t5Y', '3.1\t3.25\t3.5']],
    ['from one named row under tenors', ['Tenor\t3M\t1Y\t5Y', 'Rate\t3.1\t3.25\t3.5']],
    [
      'from dated rows, newest first',
      ['Date,"3 Mo","1 Yr","5 Yr"', '01/16/2024,3.1,3.25,3.5', '01/15/2024,3,3.2,3.4'],
    ],
    [
      'from dated rows with three decimals',
      ['Date\t3M\t1Y\t5Y', '2024-01-15\t3.000\t3.200\t3.400', '2024-01-16\t3.100\t3.250\t3.500'],
    ],
    ['from codes', ['observation_date,DGS5,DGS3MO,DGS1', '2024-01-16,3.5,3.1,3.25']],
    [
      'from long headers',
      [
        'DATE,Curve - 1-year spot rate (SR_1Y),Curve - 3-month spot rate (SR_3M),Curve - 5-year spot rate (SR_5Y)',
        '2024-01-16,3.25,3.1,3.5',
      ],
    ],
    [
      'with its dates across',
      ['Tenor,2024-01-12,2024-01-15,2024-01-16', '3M,3,3,3.1', '1Y,3,3,3.25', '5Y,3,3,3.5'],
    ],
    [
      'from a long table',
      [
        'date,tenor,rate',
        ...['2024-01-15,3M,3', '2024-01-15,1Y,3', '2024-01-15,5Y,3'],
        ...['2024-01-16,3M,3.1', '2024-01-16,1Y,3.25', '2024-01-16,5Y,3.5'],
      ],
    ],
  ])('%s', async (_, lines) => expect(await quotesOf(lines)).toEqual(THREE))

  it('with days and weeks over 365, and months in twelfths', async () => {
    const lines = ['Tenor,Rate', 'O/N,1', '2W,2', '1.5 Month,3', '90D,4', '1Y6M,5']
    expect((await quotesOf(lines)).map(([time]) => time)).toEqual([1 / 365, 14 / 365, 0.125, 90 / 365, 1.5])
    expect(await quotesOf(['Day,Rate (%)', '73,0.5', '3650,3'])).toEqual([
      [0.2, 0.5],
      [10, 3],
    ])
  })

  it('by maturity dates', async () => {
    expect(await quotesOf(['Maturity date;Zero rate', '15.04.2024;3,1', '15.01.2025;3,25'])).toEqual([
      ['2024-04-15', 3.1],
      ['2025-01-15', 3.25],
    ])
  })

  it('from plain dates only when told to', async () => {
    const lines = ['Date,Rate', '2024-04-15,3.1', '2025-01-15,3.25']
    expect((await read(lines)).kind).toBe('history')
    expect(await quotesOf(lines, { kind: 'curve' })).toEqual([
      ['2024-04-15', 3.1],
      ['2025-01-15', 3.25],
    ])
  })

  it('with blanks passed over, and a series for each tenor', async () => {
    const { curve, series } = await read([
      'Date,1 Mo,1.5 Month,2 Yr',
      '01/15/2024,5,,4',
      '01/16/2024,5.1,5.2,N/A',
    ])
    expect(curve).toMatchObject({
      dates: ['2024-01-15', '2024-01-16'],
      values: [
        [5, null, 4],
        [5.1, 5.2, null],
      ],
    })
    expect(series.map(({ name }) => name)).toEqual(['1 Mo', '1.5 Month', '2 Yr'])
    expect(await quotesOf(['Tenor,Rate', '1M,', '3M,3.1', '6M,N/A', '1Y,3.25', '5Y,3.5'])).toEqual(THREE)
  })

  it('from a workbook whose row of years is rounded, but not from its forward rates', async () => {
    const sheet = (title) => [
      [null, title],
      ['Maturity'],
      ['years:', 0.24999999, 0.99999996, 5],
      [new Date('2024-01-15'), 3, 3, 3],
      [new Date('2024-01-16'), 3.1, 3.25, 3.5],
    ]
    const bytes = await workbook({
      fwds: sheet('Instantaneous forward curve'),
      spot: sheet('Nominal spot curve'),
    })
    expect(await quotesOf(bytes, { sheet: 'spot' })).toEqual(THREE)
    const forwards = await read(bytes, { sheet: 'fwds' })
    expect(forwards.kind).toBe('history')
    expect(forwards.warnings.join()).toMatch(/holds forward rates/)
  })

  it('with the date of its title, and percent only where the file says so', async () => {
    const { curve } = await read(['As of 2024-01-15', 'Tenor,Rate (%)', '3M,3.1', '1Y,3.25'])
    expect(curve).toMatchObject({ dates: ['2024-01-15'], unit: 'percent' })
    expect((await read(['Tenor,Rate', '3M,3.1', '1Y,3.25'])).curve.unit).toBeUndefined()
  })
})

describe('what a curve leaves open is asked', () => {
  it('the unit of whole numbers', async () => {
    const lines = ['Maturity,Rate', '3,3.1', '12,3.25', '60,3.5']
    expect((await refusalOf(lines)).question.option).toBe('tenorUnit')
    expect(await quotesOf(lines, { tenorUnit: 'months' })).toEqual(THREE)
  })

  it('which of several columns', async () => {
    const lines = ['Tenor,USD,EUR', '3M,5,3.1', '1Y,5,3.25', '5Y,5,3.5']
    expect((await refusalOf(lines)).question).toMatchObject({
      option: 'column',
      choices: [{ value: 'USD' }, { value: 'EUR' }],
    })
    expect(await quotesOf(lines, { column: 'EUR' })).toEqual(THREE)
  })
})

describe('nonsense in a curve names the point', () => {
  it.each([
    [['Tenor,Rate', '3M,3.1', '12M,3.2', '1Y,3.3'], /rate at 1Y is given twice, as 3.2 and as 3.3/],
    [['Tenor,Rate', '3M,3.1', '1Y,3.2x', '2Y,3.3'], /rate at 1Y, in row 3, is "3.2x"/],
    [['Tenor,Rate', '3M,3.1', '1Y,3250'], /rate at 1Y is 3250/],
    [['Tenor,Rate', '3M,3,1', '1Y,3,25'], /Row 2 has more cells/],
    [['Tenor,Discount factor', '3M,0.99', '1Y,0.97'], /heads discount factors/],
    [['Tenor,ATM vol', '3M,18', '1Y,20'], /heads volatilities/],
  ])('%j', async (lines, message) => expect((await refusalOf(lines)).message).toMatch(message))

  it('and a tenor that cannot be read is warned of', async () => {
    const { warnings } = await read(['Tenor,Rate', '3M,3.1', '6X,3.2', '1Y,3.25', '5Y,3.5'])
    expect(warnings.join()).toMatch(/no readable tenor.*row 3/)
  })
})

it.each([
  [['Date,Close,1M return,3M return', '2024-01-15,100,1,2', '2024-01-16,101,1,2']],
  [['Date,3M,IBM', '2024-01-15,100,160', '2024-01-16,101,161']],
  [['Date,US 10Y,DE 10Y', '2024-01-15,4,2', '2024-01-16,4.1,2.1']],
  [['Year,Rate', '2021,1.5', '2022,2.5', '2023,3.5']],
  [['Date,Days to maturity,Yield', '2024-01-15,91,5.2', '2024-01-16,90,5.1']],
  [['Date,Tenor,Rate', '2024-01-15,3M,5.2', '2024-01-16,3M,5.1']],
])('%j stays a history', async (lines) => expect((await read(lines)).kind).toBe('history'))

it('a zero that stands for a blank is warned of, and a rate near zero is not', async () => {
  expect((await read(['Tenor,Rate', '3M,3.1', '1Y,0', '5Y,3.5'])).warnings.join()).toMatch(
    /rate at 1Y is 0, far from/,
  )
  expect((await read(['Tenor,Rate', '1M,0', '3M,0.02', '5Y,1.5'])).warnings).toEqual([])
})

it('the day of an export does not date a curve', async () => {
  expect(
    (await read(['Generated: 2024-02-20', 'Tenor,Rate', '3M,3.1', '1Y,3.25'])).curve.dates,
  ).toBeUndefined()
})
