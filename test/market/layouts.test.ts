import { describe, expect, it } from 'vitest'
import { read, refusalOf, valuesOf, weekdays } from './files'

const [MON, TUE] = ['2024-01-15', '2024-01-16']
const ONE = { [MON]: 101.5, [TUE]: 102.25 }
const TWO = { [MON]: 55.5, [TUE]: 54.75 }

/** Files of one instrument that closes at 101.5 and then 102.25, with the name that it should get. */
const SINGLES = {
  'Yahoo’s page, with a dividend row': [
    'prices',
    'Date\tOpen\tHigh\tLow\tClose*\tAdj Close**\tVolume',
    'Jan 16, 2024\t1\t1\t1\t110.00\t102.25\t1,000',
    'Jan 16, 2024\t0.24 Dividend',
    'Jan 15, 2024\t1\t1\t1\t109.00\t101.50\t2,000',
    '*Close price adjusted for splits.',
  ],
  'Alpha Vantage’s numbered headers': [
    'prices',
    'date,1. open,4. close,5. adjusted close,6. volume',
    '2024-01-16,1,110,102.25,5',
    '2024-01-15,1,109,101.5,5',
  ],
  Tiingo: [
    'prices',
    'date,close,high,low,open,volume,adjClose,adjHigh,adjLow,adjOpen,adjVolume,divCash,splitFactor',
    '2024-01-15T00:00:00.000Z,109,1,1,1,1,101.5,1,1,1,1,0,1',
    '2024-01-16T00:00:00.000Z,110,1,1,1,1,102.25,1,1,1,1,0,1',
  ],
  'India’s NSE': [
    'ACME',
    'Symbol,Series,Date,Prev Close,Open Price,High Price,Low Price,Last Price,Close Price,Average Price,Total Traded Quantity',
    'ACME,EQ,15-Jan-2024,99,1,1,1,101.4,101.50,101,"1,23,456"',
    'ACME,EQ,16-Jan-2024,101.5,1,1,1,102.2,102.25,102,"2,23,456"',
  ],
  'Stooq’s bulk files': [
    'ACME.US',
    '<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>',
    'ACME.US,D,20240115,000000,1,1,1,101.5,9,0',
    'ACME.US,D,20240116,000000,1,1,1,102.25,9,0',
  ],
  'Finam’s two-digit years': [
    'SBER',
    '<TICKER>;<PER>;<DATE>;<TIME>;<CLOSE>',
    'SBER;60;20240115;101000;100',
    'SBER;60;20240115;180000;101.5',
    'SBER;60;20240116;101100;102.25',
  ],
  'MetaTrader 4, with no header': [
    'prices',
    '2024.01.15,00:00,100.5,102.0,100.1,101.5,311',
    '2024.01.16,00:00,101.5,103.0,101.1,102.25,290',
  ],
  'HistData’s minutes': [
    'prices',
    '20240115 170000;100.5;101.0;100.1;100.9;0',
    '20240115 170100;100.9;102.0;100.2;101.5;0',
    '20240116 170000;101.5;103.0;101.1;102.25;0',
  ],
  Dukascopy: [
    'prices',
    'Gmt time,Open,High,Low,Close,Volume',
    '15.01.2024 00:00:00.000,1,1,1,101.5,3',
    '16.01.2024 00:00:00.000,1,1,1,102.25,3',
  ],
  'Binance, with two time columns': [
    'prices',
    'open_time,open,high,low,close,volume,close_time,quote_volume',
    '1705276800000,1,1,1,101.5,3,1705363199999,4',
    '1705363200000,1,1,1,102.25,3,1705449599999,4',
  ],
  'Binance, with no header': [
    'prices',
    '1705276800000,100.5,102.0,100.1,101.5,3.5,1705363199999,400.5,12,1.5,200.5,0',
    '1705363200000,101.5,103.0,101.1,102.25,3.5,1705449599999,400.5,12,1.5,200.5,0',
  ],
  CryptoDataDownload: [
    'BTC/USD',
    'https://example.org',
    'unix,date,symbol,open,high,low,close,Volume BTC,Volume USD',
    '1705363200,2024-01-16 00:00:00,BTC/USD,1,1,1,102.25,3,4',
    '1705276800,2024-01-15 00:00:00,BTC/USD,1,1,1,101.5,3,4',
  ],
  'Polygon’s initials': [
    'prices',
    'v,vw,o,c,h,l,t,n',
    '9,101.1,1,101.5,1,1,1705294800000,5',
    '8,102.1,1,102.25,1,1,1705381200000,6',
  ],
  CoinGecko: [
    'prices',
    'snapped_at,price,market_cap,total_volume',
    '2024-01-15 00:00:00 UTC,101.5,9000,80',
    '2024-01-16 00:00:00 UTC,102.25,9100,70',
  ],
  'a Bloomberg sheet': [
    'ACME US Equity',
    'Security,ACME US Equity,',
    'Start Date,1/15/2024 0:00,',
    'End Date,1/16/2024 0:00,',
    'Period,D,',
    ',,',
    'Date,PX_LAST,PX_VOLUME',
    '1/16/2024,102.25,7',
    '1/15/2024,101.5,8',
  ],
  'Refinitiv’s price history': [
    'prices',
    'Exchange Date,Close,Net,%Chg,Open,Low,High,Volume',
    '16-Jan-2024,102.25,+0.75,+0.74%,1,1,1,5',
    '15-Jan-2024,101.50,-1.00,-0.98%,1,1,1,5',
  ],
  CRSP: ['10107', 'PERMNO,date,PRC,VOL,RET', '10107,20240115,101.5,7,0.01', '10107,20240116,102.25,8,0.0074'],
  quantmod: [
    'ACME',
    '"Index","ACME.Open","ACME.High","ACME.Low","ACME.Close","ACME.Volume","ACME.Adjusted"',
    '2024-01-15,1,1,1,109,5,101.5',
    '2024-01-16,1,1,1,110,5,102.25',
  ],
  'R’s write.table': [
    'prices',
    '"Open" "Close" "Volume"',
    '"2024-01-15" 1 101.5 7',
    '"2024-01-16" 1 102.25 8',
  ],
  'yfinance, for one ticker': [
    'ACME',
    'Price,Close,High,Low,Open,Volume',
    'Ticker,ACME,ACME,ACME,ACME,ACME',
    'Date,,,,,',
    '2024-01-15,101.5,1,1,1,5',
    '2024-01-16,102.25,1,1,1,5',
  ],
  'FRED’s API': [
    'prices',
    'realtime_start,realtime_end,date,value',
    '2024-06-03,2024-06-03,2024-01-15,101.5',
    '2024-06-03,2024-06-03,2024-01-16,102.25',
  ],
  'FRED’s text': [
    'prices',
    'Title:               An Index',
    'Date Range:          2024-01-15 to 2024-01-16',
    'Last Updated:        2024-01-17 3:21 PM CST',
    '',
    'DATE         VALUE',
    '2024-01-15  101.50',
    '2024-01-16  102.25',
  ],
  'the ECB’s data portal': [
    'Index (EXR.D.X)',
    '"DATE","TIME PERIOD","Index (EXR.D.X)"',
    '"2024-01-15","15 Jan 2024","101.5"',
    '"2024-01-16","16 Jan 2024","102.25"',
  ],
  SDMX: [
    'prices',
    'KEY,FREQ,CURRENCY,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,UNIT_MULT',
    'EXR.D,D,JPY,2024-01-15,101.5,A,2,0',
    'EXR.D,D,JPY,2024-01-16,102.25,A,2,0',
  ],
  'the Bank of England': ['XUDLJYS', 'DATE,XUDLJYS', '16 Jan 24,102.25', '15 Jan 24,101.5'],
  'the Bank of Canada': [
    'FXJPYCAD',
    '"TERMS AND CONDITIONS"',
    '"https://example.org"',
    '',
    '"SERIES"',
    '"id","label","description"',
    '"FXJPYCAD","JPY/CAD","Daily average"',
    '',
    '"OBSERVATIONS"',
    '"date","FXJPYCAD"',
    '"2024-01-15","101.5"',
    '"2024-01-16","102.25"',
  ],
  'the Reserve Bank of Australia': [
    'A$1=JPY',
    'F11.1 EXCHANGE RATES,',
    'Title,A$1=JPY',
    'Description,AUD/JPY Exchange Rate',
    'Frequency,Daily',
    'Units,JPY',
    ',',
    'Source,RBA',
    'Publication date,17-Jan-2024',
    'Series ID,FXRJY',
    '15-Jan-2024,101.5',
    '16-Jan-2024,102.25',
  ],
  'the Bank of Japan': [
    "FM08'FXERD04",
    "Series code,FM08'FXERD04",
    'Unit,Yen',
    'Last update,2024/01/17',
    '2024/01/14,NA',
    '2024/01/15,101.5',
    '2024/01/16,102.25',
  ],
  'the Swiss National Bank': [
    'prices',
    '"CubeId";"devkua"',
    '"PublishingDate";"2024-01-17 14:30"',
    '',
    '"Date";"D0";"Value"',
    '"2024-01-15";"EUR1";"101.5"',
    '"2024-01-16";"EUR1";"102.25"',
  ],
  'Brazil’s central bank': [
    '1 - Taxa de câmbio - Livre',
    'Data;1 - Taxa de câmbio - Livre',
    '15/01/2024;101,5000',
    '16/01/2024;102,2500',
    'Fonte;Sisbacen',
  ],
  'Japan’s finance ministry': [
    '10年',
    '国債金利情報,(単位 : %)',
    '基準日,10年',
    'R6.1.15,101.5',
    'R6.1.16,102.25',
  ],
  'the New York Fed': [
    'prices',
    'Effective Date,Rate Type,Rate (%),Volume ($Billions)',
    '01/16/2024,SOFR,102.25,1800',
    '01/15/2024,SOFR,101.5,1700',
  ],
  Euronext: [
    'prices',
    '"Historical Data"',
    '"From 2024-01-15 to 2024-01-16"',
    'FR0000000001',
    'Date;Open;High;Low;Last;Close;"Number of Shares";Turnover',
    "16/01/2024;1;1;1;102.20;'102.25;5;6",
    "15/01/2024;1;1;1;101.40;'101.50;5;6",
  ],
  'a German broker': [
    'prices',
    'Datum;Erster;Hoch;Tief;Schlusskurs;Stuecke;Volumen',
    '16.01.2024;1,00;1,00;1,00;102,25 €;1.000;102.250',
    '15.01.2024;1,00;1,00;1,00;101,50 €;2.000;203.000',
  ],
  'Nasdaq Nordic': [
    'prices',
    'sep=;',
    'Date;Bid;Ask;Opening price;High price;Low price;Closing price;Average price;Total volume;',
    '2024-01-16;1,0;1,0;1,0;1,0;1,0;102,25;1,0;5;',
    '2024-01-15;1,0;1,0;1,0;1,0;1,0;101,50;1,0;5;',
  ],
  'Korea’s exchange': [
    'prices',
    '일자,종가,대비,등락률,시가,고가,저가,거래량',
    '"2024/01/16","102.25","1","1","1","1","1","5"',
    '"2024/01/15","101.5","1","1","1","1","1","5"',
  ],
  NetEase: [
    '600000',
    '日期,股票代码,名称,收盘价,最高价,最低价,开盘价,前收盘',
    "2024-01-16,'600000,某银行,102.25,1,1,1,101.5",
    "2024-01-15,'600000,某银行,101.5,1,1,1,99",
  ],
  'Taiwan’s daily stock table': [
    'prices',
    '"113年01月 0000 各日成交資訊"',
    '"日期","成交股數","成交金額","開盤價","最高價","最低價","收盤價","漲跌價差",',
    '"113/01/15","1,000","9,000","1","1","1","101.50","+1.00",',
    '"113/01/16","1,000","9,000","1","1","1","102.25","X0.00",',
    '"說明:"',
  ],
  'Google Sheets': ['prices', 'Date,Close', '1/15/2024 16:00:00,101.5', '1/16/2024 16:00:00,102.25'],
  'a fund’s prices': [
    'prices',
    'Fund Name,An Invented Fund',
    'Inception Date,"May 15, 2000"',
    '',
    'As Of,NAV,Daily NAV Change,Daily NAV Change %',
    '"Jan 16, 2024",$102.25,0.75,0.74',
    '"Jan 15, 2024",$101.50,(1.00),(0.98)',
  ],
  'year, month and day apart': ['prices', 'Year,Month,Day,Close', '2024,1,15,101.5', '2024,1,16,102.25'],
  'a Markdown table': [
    'prices',
    '| Date | Close |',
    '|---|---|',
    '| 2024-01-15 | 101.5 |',
    '| 2024-01-16 | 102.25 |',
  ],
  'whole lines in quotes': [
    'prices',
    '"Date,""Close"""',
    '"2024-01-15,""101.5"""',
    '"2024-01-16,""102.25"""',
  ],
  'a title that is a date': [
    'prices',
    '2024-03-01,Export',
    'Date,Close',
    '2024-01-15,101.5',
    '2024-01-16,102.25',
  ],
  'a title with a stray quote': [
    'prices',
    '"ACME daily prices',
    'Date,Close',
    '2024-01-15,101.5',
    '2024-01-16,102.25',
  ],
  'a footer with a date under the prices': [
    'prices',
    'Date,Close',
    '2024-01-15,101.5',
    '2024-01-16,102.25',
    'Exported,2024-03-01',
  ],
  'a date in the last column': [
    'prices',
    'Close,Volume,Date',
    '101.5,45000,2024-01-15',
    '102.25,45001,2024-01-16',
  ],
  'two bare columns': ['prices', '2024-01-15,101.5', '2024-01-16,102.25'],
  'two bare columns of serials': ['prices', '45306,101.5', '45307,102.25'],
  'serials under an unknown header': ['prices', 'Giornata;Close', '45306;101,5', '45307;102,25'],
  'a unit in the header': ['prices', 'Date,Close (USD),Volume', '2024-01-15,101.5,1', '2024-01-16,102.25,2'],
  'an empty adjusted column': ['prices', 'Date,Close,Adj Close', '2024-01-15,101.5,', '2024-01-16,102.25,'],
  'indicators beside the close': [
    'prices',
    'time,open,high,low,close,MA,RSI,Prev Close',
    '2024-01-15,1,1,1,101.5,100,55,99',
    '2024-01-16,1,1,1,102.25,101,56,101.5',
  ],
}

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

describe('one instrument', () => {
  it.each(Object.entries(SINGLES))('is read from %s', async (_, [name, ...lines]) => {
    expect(await valuesOf(lines)).toEqual({ [name]: ONE })
  })

  it('keeps the unadjusted closes beside the adjusted ones, and reads another column on request', async () => {
    const lines = ['Date,Open,Close,Adj Close', '2024-01-15,7,109,101.5', '2024-01-16,8,,102.25']
    expect((await read(lines)).series[0]).toMatchObject({ column: 'Adj Close', closes: [109, null] })
    const [open] = (await read(lines, { column: 'open' })).series
    expect([open.values, open.closes]).toEqual([[7, 8], undefined])
  })

  it.each([
    ['oldest', (rows) => rows],
    ['newest', (rows) => rows.reverse()],
  ])('finds the close under unknown headers, %s first, from how each open follows it', async (_, ordered) => {
    const closes = [100, 103, 101, 106, 104, 99, 102, 108, 105, 110, 107]
    const rows = weekdays('2024-01-15', 10).map((date, i) => {
      const [open, close] = [closes[i] + 0.1, closes[i + 1]]
      return [date, close, open, Math.max(open, close) + 1, Math.min(open, close) - 1].join()
    })
    const { series, warnings } = await read(['Nap,Záró,Nyitó,Legmagasabb,Legalacsonyabb', ...ordered(rows)])
    expect(series.map(({ values }) => values)).toEqual([closes.slice(1)])
    expect(warnings.join()).toContain('"Záró" is read as the close')
  })

  it('asks for the column when there is no close', async () => {
    const { question } = await refusalOf(['Date,Open,High,Low', '2024-01-15,2,3,1'])
    expect([question.option, question.choices.map(({ value }) => value)]).toEqual([
      'column',
      ['Open', 'High', 'Low'],
    ])
  })
})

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
