import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { LIMITS } from '../../src-engine/base/limits'
import { read, refusalOf, weekdays } from './files'

const bytes = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))))
const hex = (text) => Buffer.from(text, 'hex')
const PLAIN = 'Date,Close\n2024-01-15,101.5\n2024-01-16,102.25\n'

describe('the encoding', () => {
  // The bytes of each language's "open" and "close", from Python's codecs.
  it.each([
    ['big5', 'b67dbd4cbbf9', 'a6acbd4cbbf9', '收盤價'],
    ['gb18030', 'bfaac5ccbcdb', 'cad5c5ccbcdb', '收盘价'],
    ['shift_jis', '8e6e926c', '8f49926c', '終値'],
    ['euc-kr', 'bdc3b0a1', 'c1beb0a1', '종가'],
    ['windows-1252', '4162657274757261', 'da6c74696d6f', 'Último'],
    ['windows-1251', 'cef2eaf0fbf2e8e5', 'c7e0eaf0fbf2e8e5', 'Закрытие'],
  ])('is found to be %s from the headers', async (encoding, open, close, column) => {
    const { series, layout } = await read(
      bytes('Date,', hex(open), ',', hex(close), '\n2024-01-15,1,101.5\n'),
    )
    expect([layout.encoding, series.length, series[0].column, series[0].values]).toEqual([
      encoding,
      1,
      column,
      [101.5],
    ])
  })

  it.each([
    ['UTF-8 with a mark', bytes('\ufeff', PLAIN)],
    ['UTF-16 with a mark', bytes(Buffer.from(`\ufeff${PLAIN}`, 'utf16le'))],
    ['UTF-16 without one', bytes(Buffer.from(PLAIN, 'utf16le'))],
    ['big-endian UTF-16', bytes(Buffer.from(PLAIN, 'utf16le').swap16())],
    [
      'Windows’ euro sign',
      bytes('Date;Close\n2024-01-15;101,5 ', hex('80'), '\n2024-01-16;102,25 ', hex('80')),
    ],
    ['old Mac line ends', PLAIN.replaceAll('\n', '\r')],
    ['doubled line ends', PLAIN.replaceAll('\n', '\r\r\n')],
    ['spaces before quotes', '"Date", "Close"\n"Jan 15, 2024", "101.5"\n"Jan 16, 2024", "102.25"'],
  ])('and line ends do not matter: %s', async (_, content) => {
    const { series, skipped } = await read(content)
    expect([series[0].column, series[0].values, skipped.count]).toEqual(['Close', [101.5, 102.25], 0])
  })

  it.each([
    ['c3e0e7eff0eeec20ede5f4f2fc', 'Газпром нефть'],
    ['d6d0b9fab9a4c9ccd2f8d0d0', '中国工商银行'],
    ['a4a4b5d8b971ab48a4bda571', '中華電信公司'],
    ['83678388835e8ea993ae8ed4', 'トヨタ自動車'],
    ['bbefbcbac0fcc0da', '삼성전자'],
    ['536f6369e974e92047e96ee972616c65', 'Société Générale'],
  ])('is guessed from a name alone, with a note: %s', async (name, text) => {
    const { series, notes } = await read(bytes('Date,', hex(name), '\n2024-01-15,101.5\n'))
    expect([series[0].name, notes.length]).toEqual([text, 1])
  })

  it('is refused by name when it is unknown', async () => {
    expect((await refusalOf(PLAIN, { encoding: 'klingon' })).message).toMatch(/"klingon" is not known/)
  })
})

describe('rows that are left out', () => {
  it('are each counted and listed', async () => {
    const lines = [
      'A title',
      'Date,Close,Volume',
      '2024-01-15,1.5,9',
      '',
      '2024-01-16,null,9',
      '2024-01-17,2.5,9',
      '2024-01-18,3.5,9',
      '2024-01-19,4',
      'Total,7.5,27',
      'Source: invented',
    ]
    const { series, skipped } = await read(lines)
    expect(series[0].values).toEqual([1.5, 2.5, 3.5])
    expect(skipped.count).toBe(6)
    expect(skipped.rows.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
      '1 above the table',
      '4 empty',
      '5 no value',
      '8 fewer cells than the other rows',
      '9 no readable date',
      '10 text, not data',
    ])
  })

  it('include the earlier of two for one date, with both values named', async () => {
    const { series, skipped } = await read([PLAIN + '2024-01-16,103', '2024-01-17,104'])
    expect(series[0].values).toEqual([101.5, 103, 104])
    expect(series[0].warnings).toEqual(['prices has 1 duplicate date: 2024-01-16 (103 is kept, not 102.25).'])
    expect(skipped.rows).toMatchObject([{ row: 3, reason: 'repeats a date' }])
  })

  it('include a second table under other headers, but not the same table continued', async () => {
    const first = ['Date,Open,Close', '2024-01-15,1,101.5']
    expect((await read([...first, 'Date,Open,Close', '2024-01-16,1,102.25'])).series[0].values).toEqual([
      101.5, 102.25,
    ])
    const { series, warnings } = await read([...first, 'Date,Close,Open', '2024-01-16,102.25,1'])
    expect(series[0].values).toEqual([101.5])
    expect(warnings.join()).toMatch(/part of another table/)
  })

  it('do not include those after a stray quote, or around a cell of two lines, however long the file', async () => {
    const dates = weekdays('1980-01-01', 9000)
    const { series } = await read([
      'Date,Close,Note',
      ...dates.map((date, i) => `${date},${i + 0.5},"two\nlines"`),
    ])
    expect(series[0].dates).toEqual(dates)
    const stray = await read([
      'Date,Close,Note',
      ...dates.map((date, i) => `${date},${i + 0.5},${i % 4000 === 7 ? '"' : ''}x`),
    ])
    expect(stray.series[0].dates).toEqual(dates)
  })
})

describe('a file', () => {
  it('is identified by its size and checksum', async () => {
    const sha256 = createHash('sha256').update(PLAIN).digest('hex')
    expect((await read(PLAIN)).source).toEqual({ name: 'prices.csv', bytes: PLAIN.length, sha256 })
  })

  it.each([
    ['', /prices.csv: It is empty/],
    ['Date,Close\n', /no rows of data/],
    ['Open,Close\n1.5,2.5\n2.5,3.5', /No column holds dates/],
    ['Date,Note\n2024-01-15,up', /no column of numbers/],
    ['<!DOCTYPE html><html>', /web page/],
    ['{"error": "limit reached"}', /JSON/],
    [bytes(hex('d0cf11e0a1b11ae1')), /\.xls workbook/],
    [bytes(hex('1f8b0800')), /gzip/],
    [bytes(hex('89504e470d0a1a0a0000000d49484452')), /not text/],
  ])('that is no table is refused with the cause: %#', async (content, cause) => {
    expect((await refusalOf(content)).message).toMatch(cause)
  })

  it('past a limit is refused', async () => {
    expect((await refusalOf(new Uint8Array(LIMITS.marketFileBytes + 1))).message).toMatch(
      /the limit is 256 MB/,
    )
    expect((await refusalOf(`2024-01-15${',1'.repeat(LIMITS.marketFileColumns)}`)).message).toMatch(
      /20,001 columns/,
    )
  })
})
