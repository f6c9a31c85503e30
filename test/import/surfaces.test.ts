import { describe, expect, it } from 'vitest'
import { read, refusalOf, weekdays, workbook } from './files'

async function surfaceOf(content, options = {}) {
  const { kind, surface } = await read(content, options)
  expect(kind).toBe('surface')
  return surface
}

// prettier-ignore
const VOLS = [[0.24, 0.2, 0.18], [0.23, 0.21, 0.195]]
const RELATIVE = { expiries: [0.25, 1], strikes: [90, 100, 110], strikeUnit: 'percent-of-spot', vols: VOLS }
const DATES = ['2024-06-21', '2024-12-20']

describe('a grid in percents of spot is read', () => {
  it.each([
    ['with expiries down', ['Expiry,90%,100%,110%', '3M,24,20,18', '1Y,23,21,19.5']],
    ['with expiries across', ['Moneyness\t3M\t1Y', '90\t24%\t23%', '100\t20%\t21%', '110\t18%\t19.5%']],
    ['with no corner, falling', [';110%;100%;90%', '1Y;19,500;21,000;23,000', '3M;18,000;20,000;24,000']],
    ['with years down', ['T,90%,ATM,110%', '0.25,0.24,0.2,0.18', '1,0.23,0.21,0.195']],
    ['with years across', ['Moneyness \\ Years,0.25,1', '0.9,0.24,0.23', '1,0.2,0.21', '1.1,0.18,0.195']],
    ['with numbers on both axes', [',90%,100%,110%', '0.25,24,20,18', '1,23,21,19.5']],
    ['from moves', ['Tenor,-10%,ATM,+10%', '3M,24,20,18', '1Y,23,21,19.5']],
    [
      'beside forwards and rates',
      ['ttm,forward,rate,90,100,110', '0.25,5020,0.02,0.24,0.2,0.18', '1,5100,0.02,0.23,0.21,0.195'],
    ],
    [
      'from a list',
      [
        'Tenor,Moneyness,Implied vol',
        '3M,90,24',
        '3M,100,20',
        '3M,110,18',
        '1Y,90,23',
        '1Y,100,21',
        '1Y,110,19.5',
      ],
    ],
  ])('%s', async (_, lines) => expect(await surfaceOf(lines)).toEqual(RELATIVE))
})

describe('a grid by strike', () => {
  it.each([
    [['Strike,21-Jun-24,20-Dec-24', '"4,500",24.0,23', '"5,000",20,21', '"5,500",18,19.5']],
    [[',4500,5000,5500', '2024-06-21,24,20,18', '2024-12-20,23,21,19.5']],
    [['date,timeToMaturity,4500,5000,5500', '2024-06-21,0.43,24,20,18', '2024-12-20,0.93,23,21,19.5']],
  ])('leaves its unit to the spot: %j', async (lines) => {
    expect(await surfaceOf(lines)).toEqual({ expiries: DATES, strikes: [4500, 5000, 5500], vols: VOLS })
  })

  it('takes the date and the spot from its titles, and says which unit the volatilities have', async () => {
    const { surface, notes } = await read([
      'Implied volatility as of 2024-01-15',
      'Spot:,5010',
      'Expiry,4500,5000,5500',
      '3M,24,20,',
      '1Y,23,21,19.5',
    ])
    expect(surface).toMatchObject({
      date: '2024-01-15',
      spot: 5010,
      strikeUnit: 'absolute',
      vols: [[0.24, 0.2, null], VOLS[1]],
    })
    expect(notes.join()).toMatch(/read as percent: 21 is 21.00%/)
  })

  it('takes them from a sheet beside it', async () => {
    const bytes = await workbook({
      Data: [
        ['Valuation date', 'Index spot', 'Rate'],
        [new Date('2024-01-15'), 5010, 0.02],
      ],
      Grid: [
        ['date', 'timeToMaturity', 'forward', 90, 100, 110],
        ...DATES.map((date, i) => [new Date(date), 0.43 + i / 2, 5050, ...VOLS[i]]),
      ],
    })
    expect(await surfaceOf(bytes)).toEqual({ ...RELATIVE, expiries: DATES, date: '2024-01-15', spot: 5010 })
  })
})

describe('what a grid leaves open is asked', () => {
  it.each([
    [['Expiry,0.9,1,1.1', '3M,24,20,18', '1Y,23,21,19.5'], { strikes: 'percent-of-spot' }],
    [['Expiry,90%,100%,110%', '3,24,20,18', '12,23,21,19.5'], { tenorUnit: 'months' }],
  ])('%j', async (lines, answer) => {
    expect((await refusalOf(lines)).question.option).toBe(Object.keys(answer)[0])
    expect(await surfaceOf(lines, answer)).toEqual(RELATIVE)
  })

  it('volatilities near 2, which a pegged currency has in percent and a coin in decimals', async () => {
    const lines = ['Expiry,90%,100%,110%', '3M,2.4,2,1.8', '1Y,2.3,2.1,1.9']
    expect((await refusalOf(lines)).question.option).toBe('volUnit')
    expect((await surfaceOf(lines, { volUnit: 'percent' })).vols[0]).toEqual([0.024, 0.02, 0.018])
  })
})

it.each([
  [['Expiry,90%,100%,110%', '3M,24,0.2,18', '1Y,23,21,19.5'], /expiry 3M and strike 100% is "0.2"/],
  [
    ['Expiry,90%,100%,110%', '3M,24,20,18', '1Y,23,-21,19.5'],
    /expiry 1Y and strike 100% is "-21": below zero/,
  ],
  [
    ['Expiry,90%,100%,110%', '3M,24,20,18', '3M,23,20,18', '1Y,23,21,19'],
    /expiry 3M and strike 90% is given twice/,
  ],
  [['Tenor,25D P,ATM,25D C', '3M,9,8,8.5', '1Y,9.5,8.5,9'], /by delta, as in "25D P"/],
  [['Forward moneyness,3M,1Y', '90,24,23', '100,20,21', '110,18,19'], /against the forward/],
  [['Expiry,90%,100%,110%', 'Jun 2024,24,20,18', 'Dec 2024,23,21,19.5'], /"Jun 2024" is not a whole date/],
  [
    [
      'Date,Tenor,90%,100%,110%',
      '2024-01-15,3M,24,20,18',
      '2024-01-15,1Y,24,20,18',
      '2024-01-16,3M,24,20,18',
    ],
    /grids of 2 dates/,
  ],
])('nonsense in a grid names the point: %j', async (lines, message) => {
  expect((await refusalOf(lines)).message).toMatch(message)
})

it('histories under numeric names are not a grid', async () => {
  const daily = weekdays('2024-01-15', 8).map((date) => `${date},40,45,50`)
  const monthly = ['2024-01-31', '2024-02-29', '2024-03-28'].map((date) => `${date},40,45,50`)
  for (const lines of [
    ['Date,1101,2317,2330', ...daily],
    ['Date,1101,2317,2330', ...monthly],
    ['Date,1,2,3', ...monthly],
    ['Date,90,100,110', ...daily],
  ])
    expect((await read(lines)).kind, lines[0]).toBe('history')
})
