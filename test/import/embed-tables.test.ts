import { createHash } from 'node:crypto'
import { expect, it } from 'vitest'
import { namedFiles } from '../../src-engine/host/analysis-file'
import { embedData } from '../../src-engine/import/embed'
import { readerWarnings, usesOf } from '../../src-engine/market/sources'
import { repeatInstructions } from '../../src-engine/report/repeat'
import { parseAnalysis } from '../../src-engine/schema/parse'

const chain = (date, spot, ...rows) =>
  [`Date: ${date},Last: ${spot}`, 'Expiry,Type,Strike,Bid,Ask', ...rows].join('\n')
const FILES = {
  'curve.csv': 'Months,USD rate,EUR rate\n3,5,3\n12,4.5,2.5',
  'Pasted table': 'Tenor\tRate\n3M\t5\n1Y\t4.5',
  'grid.csv': 'Expiry,90%,100%,110%\n3M,24,20,18\n1Y,23,21,19.5',
  'prices.csv': 'Date,Close\n2024-01-15,10.5\n2024-01-16,11.5',
  'paid.csv': 'Date,DPS\n2024-02-15,0.24\n2024-05-16,0.25',
  'both.csv': chain('2024-01-15', 100, '2024-06-21,call,100,5,6', '2024-09-20,call,100,7,8'),
  'puts.csv': chain('2024-01-15', 100, '2024-06-21,put,100,4,5'),
  'later.csv': chain('2024-01-16', 101, '2024-06-21,call,100,5.5,6.5'),
  'moved.csv': chain('2024-01-15', 101, '2024-06-21,put,100,4,5'),
}
const analysisOf = (market) =>
  parseAnalysis({ version: 2, market: { rate: 0, assets: [], ...market }, models: [], trades: [] })
const embed = (analysis) =>
  embedData(analysis, async (name) => ({ name, bytes: new TextEncoder().encode(FILES[name]) }))
const curveIn = (file, options = {}) => ({
  curve: { file, ...options },
  basis: 'continuous',
  unit: 'percent',
})
const chainOf = async (...files) =>
  (await embed(analysisOf({ assets: [{ name: 'A', chain: files }] }))).market
const repeated = (analysis) =>
  parseAnalysis(JSON.parse(repeatInstructions(analysis, { results: [] }).analysisFile))

const MARKET = {
  rate: curveIn('curve.csv', { column: 'EUR rate' }),
  assets: [
    {
      name: 'A',
      surface: { file: 'grid.csv' },
      chain: [{ file: 'both.csv', expiry: '2024-09-20' }, { file: 'puts.csv' }],
    },
  ],
  currencies: [{ name: 'USD', rate: curveIn('curve.csv', { column: 'USD rate' }) }],
}

it('embeds curves, a surface and a chain of several files, and names each with its checksum', async () => {
  expect(namedFiles(analysisOf(MARKET).market).sort()).toEqual([
    'both.csv',
    'curve.csv',
    'grid.csv',
    'puts.csv',
  ])
  const { market } = parseAnalysis(await embed(analysisOf(MARKET)))
  expect(namedFiles(market)).toEqual([])
  expect([market.rate, market.currencies[0].rate].map(({ curve }) => curve.data.values)).toEqual([
    [[3, 2.5]],
    [[5, 4.5]],
  ])
  expect(market.assets[0].surface.data.vols[0]).toEqual([0.24, 0.2, 0.18])
  expect(market.assets[0].chain.data.quotes.map(({ expiry, type }) => `${expiry} ${type}`)).toEqual([
    '2024-09-20 call',
    '2024-06-21 put',
  ])
  expect(readerWarnings(market)).toEqual([])
  const uses = usesOf(market)
  expect(uses.map(({ purpose, source, count }) => `${purpose}: ${source.name}, ${count}`)).toEqual([
    'A chain: both.csv, 1',
    'A chain: puts.csv, 1',
    'A surface: grid.csv, 6',
    'Domestic curve: curve.csv, 2',
    'USD curve: curve.csv, 2',
  ])
  for (const { source } of uses)
    expect(source.sha256).toBe(createHash('sha256').update(FILES[source.name]).digest('hex'))
})

it('the file that repeats a run names them all, and keeps a pasted table’s data', async () => {
  expect(repeated(await embed(analysisOf(MARKET))).market).toEqual(analysisOf(MARKET).market)
  const pasted = await embed(analysisOf({ rate: curveIn('Pasted table') }))
  expect(repeated(pasted).market.rate).toEqual(pasted.market.rate)
})

it('chain files of different dates or spots warn, and the later quote stands', async () => {
  const market = await chainOf({ file: 'both.csv' }, { file: 'later.csv' })
  expect(market.assets[0].chain.data).toMatchObject({
    date: '2024-01-16',
    spot: 101,
    quotes: [{ bid: 7 }, { bid: 5.5 }],
  })
  expect(readerWarnings(market)[0].message).toMatch(
    /different dates: 2024-01-15 in both.csv and 2024-01-16 in later.csv/,
  )
  expect(readerWarnings(await chainOf({ file: 'both.csv' }, { file: 'moved.csv' }))[0].message).toMatch(
    /different spots: 100 in both.csv and 101 in moved.csv/,
  )
})

it.each([
  [{ rate: curveIn('prices.csv') }, /rate.curve: prices.csv seems to be a history, not a yield curve/],
  [{ rate: curveIn('grid.csv') }, /grid.csv seems to be a volatility grid, not a yield curve/],
  [
    { assets: [{ name: 'A', surface: { file: 'puts.csv' } }] },
    /puts.csv seems to be an option chain, not a volatility grid/,
  ],
  [
    { assets: [{ name: 'A', history: { file: 'paid.csv' } }] },
    /paid.csv seems to be a dividend list, not a history/,
  ],
  [
    { assets: [{ name: 'A', chain: [{ file: 'puts.csv', expiry: '2024-09-20' }] }] },
    /puts.csv has no quotes with the expiry 2024-09-20/,
  ],
])('the wrong file is named: %#', (market, message) =>
  expect(embed(analysisOf(market))).rejects.toThrow(message),
)
