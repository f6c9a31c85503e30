import { describe, expect, it } from 'vitest'
import { read, refusalOf } from './files'

const quote = (type, strike, bid, ask) => ({ expiry: '2024-06-21', type, strike, bid, ask })
const CALLS = [quote('call', 95, 7.1, 7.3), quote('call', 100, 3.9, 4.1), quote('call', 105, 1.7, 1.9)]
const PUTS = [quote('put', 95, 1.2, 1.4), quote('put', 100, 2.9, 3.1), quote('put', 105, 5.7, 5.9)]
const occ = ({ type, strike }, root = 'ACME') =>
  `${root}240621${type[0].toUpperCase()}${String(1000 * strike).padStart(8, '0')}`
const inRows = (row) => [...CALLS, ...PUTS].map(row)
const sideBySide = (row) => CALLS.map((call, i) => row(call, PUTS[i]))
const comma = (value) => String(value).replace('.', ',')

async function quotesOf(lines, options = {}) {
  const { chain, series } = await read(lines, options)
  expect(series).toEqual([])
  return chain.quotes
    .map(({ volume: _, ...rest }) => rest)
    .sort((a, b) => a.type.localeCompare(b.type) || a.strike - b.strike)
}

const LAYOUTS = {
  'our own clean table': [
    'expiry,type,strike,bid,ask,volume',
    ...inRows((q) => `2024-06-21,${q.type},${q.strike},${q.bid},${q.ask},`),
  ],
  'contract symbols alone': [
    'contractSymbol,lastTradeDate,bid,ask',
    ...inRows((q) => `${occ(q)},2024-03-01 15:00:00+00:00,${q.bid},${q.ask}`),
  ],
  'padded symbols': ['Symbol,Bid,Ask', ...inRows((q) => `${occ(q, 'ACME  ')},${q.bid},${q.ask}`)],
  'Bloomberg’s tickers': [
    'Ticker,Strike,PX_BID,PX_ASK',
    ...inRows(
      (q) => `ACME US 06/21/24 ${q.type[0].toUpperCase()}${q.strike} Equity,${q.strike},${q.bid},${q.ask}`,
    ),
  ],
  'Deribit’s names': [
    'Instrument,Bid,Ask',
    ...inRows((q) => `ETH-21JUN24-${q.strike}-${q.type[0].toUpperCase()},${q.bid},${q.ask}`),
  ],
  'OptionMetrics, with strikes in thousandths': [
    'secid,date,exdate,cp_flag,strike_price,best_bid,best_offer,volume',
    ...inRows((q) => `5,20240301,20240621,${q.type[0].toUpperCase()},${1000 * q.strike},${q.bid},${q.ask},1`),
  ],
  'Cboe’s end-of-day files': [
    'underlying_symbol,quote_date,root,expiration,strike,option_type,bid_size_1545,bid_1545,ask_1545,underlying_bid_1545,bid_eod,ask_eod',
    ...inRows(
      (q) => `ACME,2024-03-01,ACME,2024-06-21,${q.strike},${q.type[0]},5,9,9.5,100,${q.bid},${q.ask}`,
    ),
  ],
  'Cboe’s oldest layout': [
    'ACME (Acme Corp),100.25,+0.50,',
    'Mar 01 2024 @ 14:03 ET,',
    'Calls,Last Sale,Net,Bid,Ask,Vol,Open Int,Puts,Last Sale,Net,Bid,Ask,Vol,Open Int,',
    ...sideBySide(
      (c, p) =>
        `24 Jun ${c.strike}.00 (ACME2421F${c.strike}-E),0,0,${c.bid},${c.ask},0,0,24 Jun ${c.strike}.00 (ACME2421R${c.strike}-E),0,0,${p.bid},${p.ask},0,0,`,
    ),
  ],
  OptionsDX: [
    '[QUOTE_UNIXTIME], [QUOTE_DATE], [UNDERLYING_LAST], [EXPIRE_DATE], [C_SIZE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK], [STRIKE_DISTANCE]',
    ...sideBySide(
      (c, p) =>
        `1709326800, 2024-03-01, 100.25, 2024-06-21, 1 x 2, ${c.bid}, ${c.ask}, ${c.strike}, ${p.bid}, ${p.ask}, 5`,
    ),
  ],
  'puts on the left': [
    'Expiry,Put Bid,Put Ask,Strike,Call Bid,Call Ask',
    ...sideBySide((c, p) => `21 Jun 2024,${p.bid},${p.ask},${c.strike},${c.bid},${c.ask}`),
  ],
  'sides named in the row above': [
    'Expiry: 21-Jun-2024',
    'CALLS,,,,PUTS,,',
    'BID QTY,BID,ASK,STRIKE,BID,ASK,ASK QTY',
    ...sideBySide((c, p) => `50,${c.bid},${c.ask},${c.strike},${p.bid},${p.ask},50`),
  ],
  'an expiry on a row of its own': [
    'Exp. Date,Bid,Ask,Strike,Bid,Ask',
    '"June 21, 2024",,,,,',
    ...sideBySide((c, p) => `Jun 21,${c.bid},${c.ask},${c.strike},${p.bid},${p.ask}`),
  ],
  'a table of calls over a table of puts': [
    '"Calls for June 21, 2024"',
    'Strike,Bid,Ask',
    ...CALLS.map((q) => `${q.strike},${q.bid},${q.ask}`),
    '',
    '"Puts for June 21, 2024"',
    'Strike,Bid,Ask',
    ...PUTS.map((q) => `${q.strike},${q.bid},${q.ask}`),
  ],
  'a column of last-trade dates': [
    'Exp Date,Type,Strike,Bid,Ask,Time',
    ...inRows((q, i) => `2024-06-21,${q.type},${q.strike},${q.bid},${q.ask},2024-03-1${i}`),
  ],
  'an expiry under "Calls"': [
    'Calls,Bid,Ask,Strike,Puts,Bid,Ask',
    ...sideBySide((c, p) => `21 Jun 2024,${c.bid},${c.ask},${c.strike},21 Jun 2024,${p.bid},${p.ask}`),
  ],
  German: [
    'Verfall;Typ;Basispreis;Geld;Brief',
    ...inRows((q) => `21.06.2024;${q.type};${q.strike};${comma(q.bid)};${comma(q.ask)}`),
  ],
  Chinese: [
    '交易日期,到期日,履約價,買賣權,最後最佳買價,最後最佳賣價',
    ...inRows(
      (q) => `2024/03/01,20240621,${q.strike},${q.type === 'call' ? '買權' : '賣權'},${q.bid},${q.ask}`,
    ),
  ],
}

describe('an option chain', () => {
  it.each(Object.entries(LAYOUTS))('is read from %s', async (_, lines) => {
    expect(await quotesOf(lines)).toEqual([...CALLS, ...PUTS])
  })

  it('gives the date and the spot that its titles or its columns hold', async () => {
    const titled = [
      'Acme,Last: 100.25,Change: 1',
      '"Date: March 1, 2024 at 4:05 PM EST",Bid: 100.2',
      ...LAYOUTS['puts on the left'],
    ]
    const sectioned = [
      'Quotes on 2024-03-01',
      'Spot: 100.25',
      '21 JUN 24 (112)',
      ...LAYOUTS['puts on the left'],
    ]
    for (const lines of [titled, sectioned, LAYOUTS.OptionsDX, LAYOUTS['Cboe’s oldest layout']]) {
      expect((await read(lines)).chain).toMatchObject({ date: '2024-03-01', spot: 100.25 })
    }
    expect(Object.keys((await read(LAYOUTS['contract symbols alone'])).chain)).toEqual(['quotes'])
  })

  it('keeps empty cells empty, and both series at one strike', async () => {
    const { chain } = await read([
      'Symbol,Bid,Ask,Volume',
      `${occ(CALLS[0], 'SPX')},-,7.3,1.2K`,
      `${occ(CALLS[0], 'SPXW')},0,7.4,`,
    ])
    expect(chain.quotes).toMatchObject([
      { bid: null, ask: 7.3, volume: 1200 },
      { bid: 0, ask: 7.4, volume: null },
    ])
  })

  it('takes the order of an expiry’s day and month from the symbols, or from the weekday, or asks', async () => {
    const expiryOf = async (lines) => (await read(lines)).chain.quotes[0].expiry
    expect(await expiryOf(['Expiry,Symbol,Bid,Ask', '05/04/2024,ACME240405C00100000,1,2'])).toBe('2024-04-05')
    expect(await expiryOf(['Expiry,Type,Strike,Bid,Ask', '04/05/2024,C,100,1,2'])).toBe('2024-04-05')
    expect((await refusalOf(['Expiry,Type,Strike,Bid,Ask', '03/05/2024,C,100,1,2'])).question.option).toBe(
      'dateOrder',
    )
  })

  it('asks for an expiry that it lacks, and says when it tells calls from puts by their prices', async () => {
    const lines = ['Strike,Bid,Ask', ...PUTS.map((q) => `${q.strike},${q.bid},${q.ask}`)]
    expect((await refusalOf(lines)).message).toMatch(/--expiry/)
    expect(await quotesOf(lines, { expiry: '2024-06-21' })).toEqual(PUTS)
    expect((await read(lines, { expiry: '2024-06-21' })).warnings.join()).toMatch(/read as puts/)
  })

  it('asks which of several underlyings to read', async () => {
    const lines = [
      'Symbol,Bid,Ask',
      ...CALLS.map((q) => `${occ(q)},${q.bid},${q.ask}`),
      `${occ(PUTS[0], 'OTHER')},1,2`,
    ]
    expect((await refusalOf(lines)).question).toMatchObject({
      option: 'underlying',
      choices: [{ value: 'ACME' }, { value: 'OTHER' }],
    })
    expect(await quotesOf(lines, { underlying: 'acme' })).toEqual(CALLS)
  })

  it('is the last day’s, where the file has several', async () => {
    const rows = (date, shift) =>
      CALLS.map((q) => `${date},2024-06-21,C,${q.strike},${q.bid + shift},${q.ask + shift}`)
    const lines = ['Date,Expiry,Type,Strike,Bid,Ask', ...rows('2024-03-01', 0), ...rows('2024-02-29', 1)]
    expect(await quotesOf(lines)).toEqual(CALLS)
    expect((await read(lines)).warnings.join()).toMatch(/3 rows \(quoted before/)
  })

  it.each([
    [['Expiry,Type,Strike,Last', '2024-06-21,C,100,4'], /no bid and ask/],
    [['Expiry,Type,Strike,Bid,Ask'], /no quotes/],
    [['Expiry,Type,Bid,Ask', '2024-06-21,call,1,2', '2024-06-21,put,3,4'], /no column of strikes/],
    [
      ['Expiry,Strike,Bid,Ask', ...inRows((q) => `2024-06-21,${q.strike},${q.bid},${q.ask}`)],
      /which quotes are calls/,
    ],
  ])('is refused when it cannot be used: %#', async (lines, cause) => {
    expect((await refusalOf(lines)).message).toMatch(cause)
  })
})
