import { describe, expect, it } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { importAndReplay } from '../../src-engine/host/import-trades'
import { marketSchema } from '../../src-engine/schema/market'

const market = marketSchema.parse({
  date: '2024-01-02',
  rate: 0.03,
  assets: [
    { name: 'A', spot: 100 },
    { name: 'B', spot: 50, currency: 'USD' },
  ],
  currencies: [{ name: 'USD', spot: 30, rate: 0.02 }],
})
const read = (bytes, options?) => importAndReplay(Buffer.from(bytes), { market, trades: [] }, options)
/** A file of one trade, with semicolons between its cells. */
const row = (cells: object, options?) =>
  read(`${Object.keys(cells).join(';')}\n${Object.values(cells).join(';')}`, options)
const reasonFor = async (cells: object) => (await row(cells)).failures[0]?.reason

const CALL = {
  name: 'T',
  type: 'vanilla',
  quantity: 1,
  asset: 'A',
  right: 'call',
  strike: 100,
  maturity: '2025-01-15',
}
const ASIAN = { ...CALL, type: 'asian' }
const NOTE = {
  name: 'N',
  type: 'autocallable',
  quantity: 1000,
  assets: 'A | B',
  maturity: '2025-01-15',
  initial: '2024-01-02',
  observationTimes: 'every 3m from 2024-04-15 to 2025-01-15',
}

it('reads a file as the release before dated trades wrote it', async () => {
  const { added, failures, warnings } = await read(
    [
      '\ufeffname,type,quantity,maturity,asset,right,strike,style,fixedRate,barrierKnock,barrierLower,barrierUpper,barrierObservations,average,weights,fixings,fixingTimes,pastFixings,payoff,assets,strikes,payment',
      '"""Far""",quanto,-2,1,B,put,50,fixed-rate,29.9,out,40,,12,,,,,,,,,',
      "'=1+1,basket,1,2025-03-04,,call,-3,,,,,,,arithmetic,A=1.125 | B=-1,,,,,,,2025-03-06",
      'Mean,asian,1,1,A,call,100,,,,,,,geometric,,,0.25 | 2024-07-01,99.5 | 101,,,,',
    ].join('\r\n'),
  )
  expect({ failures, warnings }).toEqual({ failures: [], warnings: [] })
  expect(added).toMatchObject([
    { name: '"Far"', quantity: -2, fixedRate: 29.9, barrier: { knock: 'out', lower: 40, observations: 12 } },
    { name: '=1+1', weights: { A: 1.125, B: -1 }, strike: -3, payment: '2025-03-06' },
    { fixings: [0.25, '2024-07-01'], pastFixings: [99.5, 101] },
  ])
})

it('reads a note as a German desk would type it', async () => {
  const { added } = await row({
    ...NOTE,
    quantity: '250.000',
    maturity: '15.01.2025',
    initial: 'A=1.104,5 | B=48',
    performance: 'Worst of',
    observationTimes: 'quarterly from 15.04.2024 to 15.01.2025 | target | Modified following',
    autocall: '- | 100 % | 97,5% | 0,95',
    coupon: '2,15%',
    'Coupon barrier': '70%',
    Memory: 'TRUE',
    'Knock-in': '57,1%',
  })
  expect(added).toEqual([
    {
      name: 'N',
      type: 'autocallable',
      quantity: 250_000,
      maturity: '2025-01-15',
      assets: ['A', 'B'],
      initial: { A: 1104.5, B: 48 },
      performance: 'worst-of',
      observations: {
        from: '2024-04-15',
        to: '2025-01-15',
        every: '3m',
        calendar: 'TARGET',
        roll: 'modified-following',
      },
      autocall: [null, 1, 0.975, 0.95],
      coupon: 0.0215,
      couponBarrier: 0.7,
      memory: true,
      knockIn: { level: 0.571 },
      strike: 1,
    },
  ])
})

describe('a schedule', () => {
  it.each([
    ['from 15 Feb 2024 to Jan 15, 2025 every 1 month', '1m'],
    ['Every trading day from 2/15/2024 to 1/15/2025', '1d'],
    ['2W from 2024-02-15 until 2025-01-15', '2w'],
    ['from 2024-02-15 to 2025-01-15, semi-annually', '6m'],
  ])('may be written %s', async (fixings, every) => {
    const { added } = await row({ ...ASIAN, fixings })
    expect(added[0].fixings).toEqual({ from: '2024-02-15', to: '2025-01-15', every })
  })

  it.each([
    ['every 1m from 2024-02-15 to 2025-02-15', 'fixing of 2025-02-17 is after the maturity 2025-01-15'],
    ['every 1m from 2024-06-15 to 2024-02-15', 'from 2024-06-15 to 2024-02-15 has no dates'],
    ['2024-06-14 | 2024-03-15', '2024-03-15, which is not after the fixing before it'],
    ['every 3d from 2024-02-15 to 2025-01-15', 'has the period "every 3d"'],
    ['from 2024-02-15 to 2025-01-15', 'has no period'],
    ['every 1m from 2024-02-30 to 2025-01-15', '"2024-02-30" is not a date'],
    ['every 1m from 2024-02-15 to 2025-01-15 | Tokyo', '"Tokyo", which is none of the calendars'],
    ['every 1m from 03/04/2024 to 05/06/2024', 'choose the order of the dates'],
  ])('%s is reported', async (fixingTimes, reason) => {
    expect((await row({ ...ASIAN, fixingTimes })).failures).toMatchObject([
      { row: 2, name: 'T', reason: expect.stringContaining(reason) },
    ])
  })
})

it.each([
  [{ maturity: '2025-01-22' }, 'The last observation is 2025-01-15'],
  [{ autocall: '1 | 1 | 1' }, '3 autocall levels for its 4 observations from 2024-04-15'],
  [
    { paymentTimes: 'every 3m from 2024-04-12 to 2025-01-12' },
    'The payment of 2024-04-12 is before its observation',
  ],
  [{ initial: '2024-05-01' }, '2024-04-15'],
])('a note whose dates do not fit together is reported (%#)', async (cells, reason) =>
  expect(await reasonFor({ ...NOTE, ...cells })).toContain(reason),
)

it('a close that the market lacks is a warning, and the trade is taken', async () => {
  const { added, warnings } = await row({ ...ASIAN, fixingTimes: '2023-12-15 | 2025-01-15' })
  expect(added).toHaveLength(1)
  expect(warnings).toEqual([
    expect.stringContaining('T: It will have no price. A has no close on 2023-12-15'),
  ])
})

describe('a percent sign', () => {
  it('is taken on performances', async () => {
    const { asset: _, ...call } = CALL
    const { added } = await row({
      ...call,
      type: 'basket',
      weights: 'A=35% | B=65%',
      strike: '105%',
      initial: '3m',
    })
    expect(added).toMatchObject([{ weights: { A: 0.35, B: 0.65 }, strike: 1.05, initial: 0.25 }])
  })

  it.each([
    [{ ...CALL, strike: '105%' }, 'no initial levels'],
    [{ ...CALL, quantity: '50%' }, 'must be a plain number'],
    [{ ...CALL, maturity: '50%' }, 'not a date'],
    [{ ...NOTE, coupon: '2' }, 'coupon "2" would be 200%'],
    [{ ...NOTE, knockInLevel: '60' }, 'knockInLevel "60" would be 6000%'],
    [{ ...NOTE, autocall: '100 | 95 | 90 | 85' }, 'autocall "100" would be 10000%'],
    [{ ...NOTE, assets: 'A', initial: '4.5' }, 'must be levels such as'],
    [{ ...NOTE, memory: 'maybe' }, 'neither yes nor no'],
  ])('is never guessed at (%#)', async (cells, reason) => expect(await reasonFor(cells)).toContain(reason))

  it('is asked after, where a strike on performances is 100', async () => {
    expect((await row({ ...NOTE, strike: 100 })).warnings).toEqual([
      expect.stringContaining('strike of 100 is 10000%'),
    ])
  })

  it('in a header leaves a bare number in doubt', async () => {
    const columns = [{ header: 'Coupon (%)', use: 'coupon' }]
    expect((await row({ ...NOTE, 'Coupon (%)': '0.15' }, { columns })).failures[0].reason).toContain(
      'sign of its own',
    )
    expect((await row({ ...NOTE, 'Coupon (%)': '0.15%' }, { columns })).added[0].coupon).toBe(0.0015)
  })

  it.each(['0%', '0.000%'])("counts as a workbook's format %s shows it", async (format) => {
    const book = (cells) => writeXlsxFile([Object.keys(cells), Object.values(cells)]).toBuffer()
    const strike = { value: 1.05, format }
    expect((await read(await book({ ...CALL, strike }))).failures[0].reason).toContain(
      '"105%" is a percentage',
    )
    const { added } = await read(await book({ ...NOTE, strike, coupon: { value: 0.02125, format } }))
    expect(added).toMatchObject([{ strike: 1.05, coupon: 0.02125 }])
  })
})

describe("a column of the file's own", () => {
  it('is a label', async () => {
    const own = {
      Desk: 'Exotics',
      'Counterparty name': 'Acme',
      'Trade date': '03/04/2023',
      ISIN: '0012',
      Price: '1,5',
    }
    const { added, labels } = await row({ ...CALL, book: 'EQ', ...own, 'label: Notional': 5 })
    expect(added).toMatchObject([{ book: 'EQ', labels: { ...own, Notional: '5' } }])
    expect(labels).toEqual([...Object.keys(own), 'Notional'])
  })

  it.each([
    ['Quantitiy', 'quantity'],
    ['Notional', 'quantity'],
    ['barier lower', 'barrierLower'],
    ['Barrier', 'barrierLower'],
    ['Cupon', 'coupon'],
    ['Memroy', 'memory'],
    ['Initial levels', 'initial'],
    ['Payment date', 'payment'],
    ['Strke', undefined],
    ['Buy/Sell', undefined],
  ])('stops the import if it is headed %s', async (header, term) => {
    const { quantity: _, ...call } = CALL
    const { added, labels, doubts } = await row({ ...call, [header]: 5 })
    expect({ added, labels }).toEqual({ added: [], labels: [] })
    expect(doubts.map(({ header, terms }) => [header, terms[0]])).toEqual([[header, term]])
  })

  it('is then what the analyst says', async () => {
    const { quantity: _, ...call } = CALL
    const as = async (use) =>
      (await row({ ...call, Notional: 5 }, { columns: [{ header: 'Notional', use }] })).added[0]
    expect(await as('quantity')).toEqual({ ...CALL, quantity: 5 })
    expect(await as('label')).toEqual({ ...CALL, labels: { Notional: '5' } })
    expect(await as('ignore')).toEqual(CALL)
  })

  it('is left out, with a warning, if it is too long for a label', async () => {
    const { added, warnings } = await row({ ...CALL, Comment: 'x'.repeat(201) })
    expect(added).toEqual([CALL])
    expect(warnings).toEqual([expect.stringContaining('"Comment"')])
  })
})
