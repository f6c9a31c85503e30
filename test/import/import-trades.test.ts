import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import writeXlsxFile from 'write-excel-file/node'
import { InputError } from '../../src-engine/base/errors'
import { importTrades } from '../../src-engine/import/trades/import-trades'
import { marketSchema } from '../../src-engine/schema/market'
import { tradeSchema } from '../../src-engine/schema/products/registry'
import { tableToCsv } from '../../src-engine/views/table-text'
import { tradeList } from '../../src-engine/views/trade-list'

const market = marketSchema.parse({
  date: '2024-01-02',
  rate: 0.03,
  assets: [
    { name: 'A', spot: 100 },
    { name: 'B', spot: 50, currency: 'USD' },
  ],
  currencies: [{ name: 'USD', spot: 30, rate: 0.02 }],
})
const read = (text, options?, trades = []) => importTrades(Buffer.from(text), { market, trades }, options)
const calls = (separator, ...rows) =>
  [
    ['name', 'type', 'asset', 'right', 'quantity', 'strike', 'maturity'],
    ...rows.map((row, i) => [`T${i}`, 'vanilla', 'A', 'call', 1, ...row]),
  ]
    .map((cells) => cells.join(separator))
    .join('\n')

const barrier = { knock: 'out', lower: 40, upper: 70.5, observations: 12 }
const call = { right: 'call', strike: 1.125, maturity: 1 }
const BOOK = [
  { ...call, name: '=1+1', type: 'vanilla', asset: 'A', quantity: -250 },
  { ...call, name: 'Dow, "far"', type: 'quanto', asset: 'B', style: 'fixed-rate', fixedRate: 29.9, barrier },
  {
    ...call,
    name: 'Long short',
    type: 'basket',
    weights: { A: 0.5, B: -1 },
    strike: -3,
    maturity: '2025-03-04',
  },
  { ...call, name: 'Count', type: 'asian', asset: 'A', fixings: 1, average: 'geometric' },
  { ...call, name: 'Listed', type: 'asian', asset: 'A', fixings: [1], pastFixings: [99.5, 101] },
  { ...call, name: 'Dated', type: 'asian', asset: 'A', fixings: [0.25, '2024-07-01'] },
  { ...call, name: 'Decided', type: 'asian', asset: 'A', fixings: [], pastFixings: [104] },
  { ...call, name: '台股', type: 'rainbow', payoff: 'madonna', assets: ['A', 'B'], strikes: [-1, 2] },
  { name: 'Swap', type: 'rainbow', payoff: 'exchange', assets: ['B', 'A'], maturity: 0.5 },
  { name: 'Hedge', type: 'forward', asset: 'USD', strike: 30.5, maturity: 0.5, payment: '2024-07-08' },
].map((trade) => tradeSchema.parse(trade))

describe('a list of trades', () => {
  it('comes back as it was saved, for every type', async () => {
    expect(await read(tableToCsv(tradeList(BOOK)))).toMatchObject({ added: BOOK, failures: [], warnings: [] })
  })

  it('gives its good rows, and the row and reason of each bad one', async () => {
    const {
      added: trades,
      failures,
      labels,
    } = await read(
      [
        'Book of 2 January',
        'Name,Type,Underlying,Call/Put,Strike,Expiry,Qty,Style,Desk',
        'Good,Vanilla,A,P,95,6M,10,,x',
        '',
        'Unknown,vanilla,Z,call,95,1,1,,x',
        'Expired,vanilla,A,call,95,2023-06-01,1,,x',
        'Relative,vanilla,A,call,105%,1,1,,x',
        'Styled,vanilla,A,call,95,1,1,fixed rate,x',
        'Shifted,vanilla,A,call,1,050,1,1,,',
        'Vague,vanilla,A,call,95,2025-06,1,,x',
      ].join('\n'),
    )
    const common = { type: 'vanilla', asset: 'A', strike: 95, labels: { Desk: 'x' } }
    expect(trades).toEqual([
      { ...common, name: 'Good', right: 'put', maturity: 0.5, quantity: 10 },
      { ...common, name: 'Expired', right: 'call', maturity: '2023-06-01', quantity: 1 },
    ])
    expect(failures.map(({ row, reason }) => [row, reason])).toEqual([
      [5, 'asset names "Z", which is not in the market.'],
      [7, 'strike "105%" is a percentage, and the trade has no initial levels for it to be a share of.'],
      [8, 'A vanilla trade takes no style.'],
      [9, expect.stringContaining('more cells than the header')],
      [10, expect.stringContaining('maturity "2025-06" is not a date')],
    ])
    expect(labels).toEqual(['Desk'])
  })

  it('takes its decimal mark and date order from the rows that show them', async () => {
    const { added: trades } = await read(calls(';', ['1.250', '03.04.2025'], ['99,5', '19.06.2025']))
    expect(trades.map(({ strike, maturity }) => [strike, maturity])).toEqual([
      [1250, '2025-04-03'],
      [99.5, '2025-06-19'],
    ])
  })

  it('asks where nothing shows them', async () => {
    const text = calls(';', ['1.250', '1'], ['100', '03/04/2025'])
    expect((await read(text)).failures.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('choose the decimal mark'),
      expect.stringContaining('choose the order of the dates'),
    ])
    const { added: trades } = await read(text, { decimal: 'point', dateOrder: 'mdy' })
    expect([trades[0].strike, trades[1].maturity]).toEqual([1.25, '2025-03-04'])
  })

  it('can be a workbook', async () => {
    const maturity = { value: new Date('2025-03-04'), format: 'dd/mm/yyyy' }
    const sheet = [
      ['type', 'asset', 'right', 'strike', 'maturity'],
      ['vanilla', 'A', 'put', 1.125, maturity],
    ]
    const { added: trades, warnings } = await read(await writeXlsxFile(sheet).toBuffer())
    expect(trades).toMatchObject([{ name: 'Row 2', strike: 1.125, maturity: '2025-03-04', quantity: 1 }])
    expect(warnings).toEqual(['The quantity is empty in 1 row, and is taken as 1.'])
  })

  it.each([
    ['Date,Close\n2024-01-02,1', 'not a list of trades'],
    ['', 'not a list of trades'],
    ['type,maturity\n', 'no trades'],
    ['type,maturity,expiry\n1,2,3', 'both maturity'],
    [`type,maturity\n${'vanilla,1\n'.repeat(10_001)}`, 'the limit'],
  ])('is refused when it is none (%#)', (text, message) => expect(read(text)).rejects.toThrow(message))

  it('gives trades or a clear error, however it is damaged', async () => {
    const text = tableToCsv(tradeList(BOOK))
    const damage = fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.string({ maxLength: 4 })), {
      maxLength: 6,
    })
    const property = fc.asyncProperty(damage, async (edits) => {
      const damaged = edits.reduce(
        (soFar, [at, cut, put]) => soFar.slice(0, at) + put + soFar.slice(at + cut),
        text,
      )
      const outcome = await read(damaged).catch((error) => error)
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError)
      else for (const trade of outcome.added) expect(tradeSchema.parse(trade)).toEqual(trade)
    })
    await fc.assert(property, { seed: 1, numRuns: 300 })
  })
})
