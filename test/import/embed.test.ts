import { expect, it } from 'vitest'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { embedData } from '../../src-engine/import/embed'
import { marketSections } from '../../src-engine/report/market-sections'
import { parseAnalysis } from '../../src-engine/schema/parse'

const FILES = {
  'wide.csv': 'Date,AAA,BBB,Bill\n2024-01-15,10.5,20.5,5.25\n2024-01-16,11.5,21.5,5.5\n',
  'twice.csv': 'Date;Close\n01/02/2024;1,5\n02/02/2024;2,5\n02/02/2024;3,5\n',
  'chain.csv': 'Expiry,Type,Strike,Bid,Ask\n2024-06-21,call,10,1.5,1.75\n',
}

function embed(market, loaded = []) {
  const analysis = parseAnalysis({ version: 1, market: { rate: 0, ...market }, models: [], trades: [] })
  return embedData(analysis, async (name) => {
    loaded.push(name)
    return { name, bytes: new TextEncoder().encode(FILES[name]) }
  })
}

it('replaces every file by its data, reading each once', async () => {
  const loaded = []
  const rate = { history: { file: 'wide.csv', series: 'Bill' }, basis: 'annual', unit: 'percent' }
  const analysis = await embed(
    {
      rate,
      assets: [{ name: 'AAA', history: { file: 'wide.csv' }, chain: { file: 'chain.csv' } }],
      currencies: [{ name: 'X', rate, history: { file: 'wide.csv', series: 'bbb', invert: true } }],
    },
    loaded,
  )
  const { market } = parseAnalysis(analysis)
  expect(JSON.stringify(market)).not.toContain('"file"')
  expect(loaded).toEqual(['wide.csv', 'chain.csv'])
  expect(market.rate.history.data.values).toEqual([5.25, 5.5])
  expect(market.assets[0].history.data.values).toEqual([10.5, 11.5])
  expect(market.assets[0].chain.data.quotes).toHaveLength(1)
  expect(market.currencies[0].history).toMatchObject({ invert: true, data: { values: [20.5, 21.5] } })
})

it.each([
  [
    { history: { file: 'wide.csv' } },
    /history: wide.csv holds 3 series; set "series" to one of "AAA", "BBB", "Bill"/,
  ],
  [{ history: { file: 'wide.csv', series: 'CCC' } }, /no series "CCC"/],
  [{ history: { file: 'chain.csv' } }, /seems to be an option chain, not a history/],
  [{ chain: { file: 'wide.csv' } }, /chain: wide.csv seems to be a history/],
  [{ history: { file: 'twice.csv' } }, /"Z".*ambiguous.*"dateOrder" in an analysis/],
])('names the field and the cause: %#', async (fields, cause) => {
  await expect(embed({ assets: [{ name: 'Z', ...fields }] })).rejects.toThrow(cause)
})

it('carries the reader’s warnings into the run, and the checksum and exclusions into the report', async () => {
  const history = { file: 'twice.csv', dateOrder: 'dmy', exclude: ['2024-02-01'] }
  const analysis = await embed({ assets: [{ name: 'Z', history }] })
  const { market, warnings } = resolveAnalysis(analysis)
  expect(warnings.map(({ message }) => message).join()).toContain(
    'twice.csv: twice has 1 duplicate date: 2024-02-02',
  )
  const sources = marketSections(analysis.market, market).find(({ title }) => title === 'Data sources')
  expect(sources.tables[1].rows).toEqual([
    ['twice.csv', FILES['twice.csv'].length, expect.stringMatching(/^[\da-f]{64}$/)],
  ])
  expect(sources.notes).toContain('Z: Excluded by the analyst: 2024-02-01.')
})
