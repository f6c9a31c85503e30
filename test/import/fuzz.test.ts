import fc from 'fast-check'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/errors'
import { AmbiguousInput } from '../../src-engine/import/ambiguous-input'
import { flagSeries } from '../../src-engine/market/flags'
import { chainSchema, seriesSchema } from '../../src-engine/schema/market-data'
import { read, weekdays, workbook } from './files'

const runs = (numRuns) => ({
  seed: 20_240_115,
  numRuns,
})

/** A file gives data that an analysis can embed, or an error for the user, and nothing else. */
async function expectResultOrRefusal(content, options = {}) {
  const reading = await read(content, options).catch((error) => {
    if (!(error instanceof InputError)) throw error
    expect(error.message).toMatch(/^prices\.csv: /)
  })
  if (!reading) return
  if (reading.chain) expect(chainSchema.parse(reading.chain).quotes.length).toBeGreaterThan(0)
  else if (reading.kind === 'history') expect(reading.series.length).toBeGreaterThan(0)
  expect(new Set(reading.series.map(({ name }) => name)).size).toBe(reading.series.length)
  for (const series of reading.series) {
    const { dates, values } = seriesSchema.strip().parse(series)
    expect(dates).toEqual([...new Set(dates)].sort())
    expect(values).toHaveLength(dates.length)
    expect(flagSeries(series).filter(({ date }) => !dates.includes(date))).toEqual([])
  }
}

const CELLS = [
  'Date',
  'Time',
  'Close',
  'Adj Close',
  'Open',
  'High',
  'Symbol',
  'Year',
  'Month',
  'Strike',
  'Bid',
  'Ask',
  'Expiry',
  'Type',
  'Calls',
  'Puts',
  '日期',
  '__proto__',
  '2024-01-15',
  '2024-01-16',
  '01/02/2024',
  '13/02/24',
  '113/01/15',
  'Jan 24',
  '45306',
  '1705276800',
  '-1705276800',
  '20240115',
  '0000-00-00',
  '16:00',
  '99:99',
  '1.234',
  '1,5',
  '101.5',
  '0',
  '-3',
  '1e308',
  '1e-320',
  '',
  '',
  'NaN',
  'AAA',
  'call',
  'P',
  'ACME240621C00100000',
  '"',
  '=1+1',
  '\n',
]
const SEEDS = [
  'Date,Open,Close,Adj Close\n2024-01-15,1,109,101.5\n2024-01-16,1,110,102.25\n2024-01-17,1,111,103\n',
  'Titel\nDatum;Schluss;Datum;Schluss\n15.01.24;"1.234,5";15.01.24;7\n16.01.24;"1.240,5";16.01.24;8\n',
  'Acme,Last: 100\nExpiry,Calls,Bid,Ask,Strike,Puts,Bid,Ask\n06/21/2024,A240621C00095000,7,8,95,A240621P00095000,1,2\n',
  'date,symbol,close\n1705276800,A,1\n1705276800,B,2\n1705363200,A,3\n1705363200,B,4\n',
]
const splices = (insert) => fc.array(fc.tuple(fc.nat(), fc.nat(12), insert), { minLength: 1, maxLength: 4 })
const spliced = (text, edits) =>
  edits.reduce(
    (sofar, [at, cut, insert]) =>
      sofar.slice(0, at % (sofar.length + 1)) + insert + sofar.slice((at % (sofar.length + 1)) + cut),
    text,
  )
const options = fc.record(
  {
    dateOrder: fc.constantFrom('dmy', 'mdy', 'ymd', 'roc', 'ym'),
    decimal: fc.constantFrom('point', 'comma'),
    separator: fc.constantFrom(',', ';', ' ', '"', '\n', '.'),
    column: fc.constantFrom('Close', 'Column 2', ''),
    symbolColumn: fc.constantFrom('Symbol', 'Close'),
    expiry: fc.constant('2024-06-21'),
  },
  { requiredKeys: [] },
)
const mostlyNoOptions = fc.oneof({ arbitrary: fc.constant({}), weight: 4 }, { arbitrary: options, weight: 1 })

describe('the reader gives a result or a clear error', () => {
  it('for any bytes', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 300, size: 'max' }), (bytes) =>
        expectResultOrRefusal(bytes),
      ),
      runs(300),
    ))

  it('for any table of likely cells', () => {
    const rows = fc.array(fc.array(fc.constantFrom(...CELLS), { maxLength: 6 }), { maxLength: 8 })
    const property = fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t', '  '),
      mostlyNoOptions,
      (table, separator, given) =>
        expectResultOrRefusal(
          table.map((cells) => cells.join(separator)),
          given,
        ),
    )
    return fc.assert(property, runs(800))
  })

  it('for damaged files', () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...SEEDS),
      splices(fc.constantFrom(...CELLS, ',', ';')),
      mostlyNoOptions,
      (text, edits, given) => expectResultOrRefusal(spliced(text, edits), given),
    )
    return fc.assert(property, runs(800))
  })

  it('for workbooks with damaged bytes or damaged XML', async () => {
    const whole = await workbook({
      Prices: [
        ['Date', 'Close'],
        [new Date('2024-01-15'), 1.5],
        [new Date('2024-01-16'), 2.5],
      ],
    })
    const flips = fc.array(fc.tuple(fc.integer({ min: 4, max: whole.length - 1 }), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    })
    const flipped = (changes) => Object.assign(whole.slice(), Object.fromEntries(changes))
    await fc.assert(
      fc.asyncProperty(flips, (changes) => expectResultOrRefusal(flipped(changes))),
      runs(200),
    )

    const parts = unzipSync(whole)
    const markup = fc.constantFrom(
      '',
      '<',
      '"',
      '9999999999',
      '-1',
      'ZZZZZZ',
      '1e999',
      '<row r="999999999"/>',
      '<c r="A1"/>',
      '&x;',
    )
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(parts)),
      splices(markup),
      (part, edits) =>
        expectResultOrRefusal(zipSync({ ...parts, [part]: strToU8(spliced(strFromU8(parts[part]), edits)) })),
    )
    await fc.assert(property, runs(300))
  })
})

describe('a history written in any usual way', () => {
  const DATES = [
    (y, m, d) => `${y}-${m}-${d}`,
    (y, m, d) => `${d}/${m}/${y}`,
    (y, m, d) => `${+m}/${+d}/${y.slice(2)}`,
    (y, m, d) => `${d}.${m}.${y.slice(2)}`,
    (y, m, d) => `${y.slice(2)}${m}${d}`,
    (y, m, d) => `${d}${m}${y}`,
    (y, m, d) => `${y}-${m}-${d} 23:00:00-05:00`,
    (y, m, d) => String(Date.UTC(+y, m - 1, +d) / 86_400_000 + 25_569),
  ]
  const history = fc.record({
    start: fc.date({ min: new Date('1975-01-01'), max: new Date('2030-01-01'), noInvalidDate: true }),
    level: fc.constantFrom(1, 30, 990, 45_000),
    moves: fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 40, size: 'max' }),
    decimals: fc.nat(4),
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
    writeDate: fc.constantFrom(...DATES),
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    quotes: fc.boolean(),
    newestFirst: fc.boolean(),
  })

  it('comes back exactly, or with a question, and mostly the first', async () => {
    let asked = 0
    const property = fc.asyncProperty(
      history,
      async ({ start, level, moves, decimals, locale, writeDate, delimiter, quotes, newestFirst }) => {
        const dates = weekdays(start, moves.length)
        const values = moves.map((move) => Number((level * (1 + move / 997)).toFixed(decimals)))
        const format = new Intl.NumberFormat(locale, {
          minimumFractionDigits: decimals,
          maximumFractionDigits: decimals,
        })
        const rows = dates.map((date, i) => [writeDate(...date.split('-')), format.format(values[i])])
        const text = Papa.unparse([['Date', 'Close'], ...(newestFirst ? rows.reverse() : rows)], {
          delimiter,
          quotes,
        })
        const reading = await read(text).catch((error) =>
          error instanceof AmbiguousInput ? void asked++ : Promise.reject(error),
        )
        // German thousands between bare commas look exactly like three decimals, and the reader says which it took.
        const lookalike =
          locale === 'de-DE' &&
          delimiter === ',' &&
          !quotes &&
          decimals === 0 &&
          values.every((value) => value > 999)
        if (reading && lookalike) expect(reading.notes.join()).toMatch(/read as the decimal mark/)
        else if (reading) expect(reading.series, text).toMatchObject([{ dates, values }])
      },
    )
    await fc.assert(property, runs(1000))
    expect(asked).toBeLessThan(300)
  })
})
