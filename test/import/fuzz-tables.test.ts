import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src-engine/base/errors'
import { curveSchema, surfaceSchema } from '../../src-engine/schema/market-data'
import { correlationSchema } from '../../src-engine/schema/models/correlation-field'
import { read } from './files'

const runs = (numRuns) => ({ seed: 20_240_115, numRuns })
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]))

/** A table gives data that an analysis can embed, or an error for the user, and nothing else. */
async function expectResultOrRefusal(rows, options) {
  const reading = await read(Papa.unparse(rows), options).catch((error) =>
    error instanceof InputError ? undefined : Promise.reject(error),
  )
  const { curve, surface, dividends, correlation } = reading ?? {}
  if (curve) {
    expect(curveSchema.parse(curve).values.map(({ length }) => length)).toEqual(
      (curve.dates ?? [0]).map(() => curve.tenors.length),
    )
  }
  if (surface) {
    expect(surfaceSchema.parse(surface).vols.map(({ length }) => length)).toEqual(
      surface.expiries.map(() => surface.strikes.length),
    )
    expect(surface.vols.flat().filter((vol) => vol !== null && !(vol > 0 && vol <= 10))).toEqual([])
  }
  if (dividends)
    expect(dividends.every(({ date, amount }) => /^\d{4}-\d\d-\d\d$/.test(date) && amount > 0)).toBe(true)
  if (correlation) expect(correlationSchema.parse(correlation).matrix).toEqual(transposed(correlation.matrix))
}

const TABLES = [
  'Tenor,Rate|ON,3|3M,3.1|1Y,3.25|5Y,3.5',
  'Days,Zero rate (%)|7,3|91,3.1|365,3.25',
  'Date,1 Mo,1 Yr,5 Yr|2024-01-15,5,4,3|2024-01-16,5.1,4.1,3.1',
  'date,days,rate|2024-01-15,7,3|2024-01-15,91,3.1|2024-01-16,7,3|2024-01-16,91,3.1',
  'Expiry,forward,90%,100%,110%|2024-06-21,101,24,20,18|2024-12-20,102,23,21,19.5',
  'Strike,3M,1Y|4500,0.24,0.23|5000,0.2,0.21|5500,0.18,0.195',
  'Tenor,Strike,Implied vol|3M,90,24|3M,100,20|1Y,90,23',
  'Symbol,Ex date,Dividend|A,2024-02-15,0.24|A,2024-05-16,0.25',
  ',A,B,C|A,1,0.5,0.2|B,0.5,1,0.1|C,0.2,0.1,1',
].map((text) => text.split('|').map((line) => line.split(',')))
const CELLS = [
  ...new Set(TABLES.flat(2)),
  '0',
  '0D',
  '-3',
  '1e308',
  '1e-320',
  '99999Y',
  'ATM',
  '25D P',
  '-10%',
  '1,250',
  '45306',
  'Jun 2024',
  '01/02/2024',
  'N/A',
  '__proto__',
]

it('a damaged table gives a result or a clear error', () => {
  const edits = fc.array(
    fc.tuple(fc.nat(4), fc.nat(5), fc.nat(1), fc.array(fc.constantFrom(...CELLS), { maxLength: 2 })),
    { maxLength: 4 },
  )
  const options = fc.record(
    {
      kind: fc.constantFrom('curve', 'surface', 'dividends', 'correlation'),
      tenorUnit: fc.constantFrom('days', 'years'),
      strikes: fc.constantFrom('absolute', 'percent-of-spot'),
    },
    { requiredKeys: [] },
  )
  const property = fc.asyncProperty(
    fc.constantFrom(...TABLES),
    fc.boolean(),
    edits,
    fc.oneof(fc.constant({}), options),
    (table, turn, changes, given) => {
      const rows = turn ? transposed(table) : structuredClone(table)
      for (const [row, column, cut, cells] of changes) rows[row % rows.length].splice(column, cut, ...cells)
      return expectResultOrRefusal(rows, given)
    },
  )
  return fc.assert(property, runs(2000))
})

describe('a table written in any usual way comes back exactly', () => {
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    mark: fc.constantFrom('.', ','),
    decimals: fc.integer({ min: 2, max: 5 }),
    turned: fc.boolean(),
    title: fc.constantFrom([], [['Invented figures'], ['']]),
    spelling: fc.constantFrom(['M', 'Y'], [' Mo', ' Yr'], [' months', ' years'], ['m', 'y']),
  })
  const months = fc.subarray([1, 2, 3, 6, 9, 12, 18, 24, 60, 120], { minLength: 3 })
  const tenor = (count, { spelling }) =>
    count % 12 ? `${count}${spelling[0]}` : `${count / 12}${spelling[1]}`
  const number = (value, { decimals, mark }) => value.toFixed(decimals).replace('.', mark)
  const written = (rows, { turned, title, delimiter }) =>
    Papa.unparse([...title, ...(turned ? transposed(rows) : rows)], { delimiter })
  const hundredths = (min, max) =>
    fc.array(
      fc.integer({ min, max }).map((count) => count / 100),
      { minLength: 100, maxLength: 100 },
    )

  it('a curve', () =>
    fc.assert(
      fc.asyncProperty(months, hundredths(-80, 900), style, async (terms, rates, how) => {
        const text = written(
          [['Tenor', 'Rate'], ...terms.map((count, i) => [tenor(count, how), number(rates[i], how)])],
          how,
        )
        const { curve } = await read(text)
        expect(
          curve.tenors.map(({ time }) => time),
          text,
        ).toEqual(terms.map((count) => count / 12))
        expect(curve.values, text).toEqual([rates.slice(0, terms.length)])
      }),
      runs(300),
    ))

  it('a volatility grid', () =>
    fc.assert(
      fc.asyncProperty(
        months,
        fc.subarray([50, 80, 90, 95, 100, 105, 120, 150], { minLength: 3 }),
        hundredths(800, 6000),
        style,
        async (terms, strikes, vols, how) => {
          const rows = terms.map((count, i) => [
            tenor(count, how),
            ...strikes.map((_, j) => number(vols[10 * i + j], how)),
          ])
          const text = written([['', ...strikes.map((strike) => `${strike}%`)], ...rows], how)
          expect((await read(text)).surface, text).toEqual({
            expiries: terms.map((count) => count / 12),
            strikes,
            strikeUnit: 'percent-of-spot',
            vols: terms.map((_, i) => strikes.map((_, j) => expect.closeTo(vols[10 * i + j] / 100, 12))),
          })
        },
      ),
      runs(300),
    ))

  it('a correlation matrix, whole or a triangle', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 2, max: 8 }),
        hundredths(-99, 99),
        fc.boolean(),
        style,
        async (size, values, whole, how) => {
          const names = ['SPX', 'Gold', '2330', 'EUR', 'Oil', 'K', 'Close', '10Y'].slice(0, size)
          const matrix = names.map((_, i) =>
            names.map((_, j) => (i === j ? 1 : values[10 * Math.max(i, j) + Math.min(i, j)])),
          )
          const rows = matrix.map((row, i) => [
            names[i],
            ...row.map((value, j) => (whole || j <= i ? number(value, how) : '')),
          ])
          const text = written([['', ...names], ...rows], how)
          expect((await read(text)).correlation, text).toEqual({ names, matrix })
        },
      ),
      runs(300),
    ))
})
