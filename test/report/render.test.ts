import { createHash } from 'node:crypto'
import { strFromU8, unzipSync } from 'fflate'
import Papa from 'papaparse'
import readExcelFile from 'read-excel-file/universal'
import { beforeAll, describe, expect, it } from 'vitest'
import { loadSampleFile, sampleAnalysis } from '../../resources/samples'
import { renderReport } from '../../src-engine/report/render'
import { AWKWARD_NAMES, CALL, FORMULA, largeBook, MARKUP, PUT } from './books'
import { run } from './run'

const textOf = async ({ analysis, result }, format) =>
  new TextDecoder().decode(await renderReport(analysis, result, format))

const unescaped = (html: string) =>
  html.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&quot;', '"').replaceAll('&amp;', '&')

const sectionOf = (html: string, id: string) =>
  unescaped(
    html
      .split(`<section id="${id}">`)[1]
      .split('</section>')[0]
      .replace(/<[^>]*>/g, ' '),
  )

async function sheetsOf({ analysis, result }) {
  const sheets = await readExcelFile(new Blob([await renderReport(analysis, result, 'xlsx')]))
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data]))
}

const recordsOf = async (ran) =>
  Papa.parse<Record<string, string>>(await textOf(ran, 'csv'), { header: true, skipEmptyLines: true }).data

const prices = ({ result }) => result.results.map(({ price }) => price)

describe('a report with awkward names', () => {
  let ran
  beforeAll(async () => (ran = await run(AWKWARD_NAMES)))

  it('has the prices in its HTML, and no element or link that a name brought in', async () => {
    const html = await textOf(ran, 'html')
    expect(sectionOf(html, 'results')).toMatch(/=1\+1 +<img src=x> model +Exact +10\.450584/)
    expect(sectionOf(html, 'results')).toMatch(/<img src=x> +<img src=x> model +Exact +5\.573526/)
    expect(html).toContain('<svg')
    expect(html).not.toMatch(/<(img|script|b|link|iframe)\b/)
    expect(html.match(/<\/title>/g)).toHaveLength(1)
    expect(html).not.toMatch(/(href="|url\()[^#]|@import/)
  })

  it('has numbers as numbers in its workbook, and no formula', async () => {
    const sheets = await sheetsOf(ran)
    const [header, call, , put] = sheets['All results']
    expect([call[0], put[0]]).toEqual([FORMULA, MARKUP])
    expect(call[header.indexOf('Price')]).toBeCloseTo(CALL, 11)
    expect(put[header.indexOf('Price')]).toBeCloseTo(PUT, 11)
    expect(call[header.indexOf(`Delta ${MARKUP}`)]).toBeCloseTo(0.63683, 3)
    const bookValue = sheets.Results.find((row) => row[1] === 'Exact')[2]
    expect(bookValue).toBeCloseTo(10 * CALL - 3 * PUT, 10)

    const parts = unzipSync(await renderReport(ran.analysis, ran.result, 'xlsx'))
    expect(
      Object.values(parts)
        .map((part) => strFromU8(part))
        .join(),
    ).not.toMatch(/<f[ >]/)
  })

  it('has one row of every digit for each result in its CSV, with the formula defused', async () => {
    const records = await recordsOf(ran)
    expect(records.map(({ Trade }) => Trade)).toEqual(["'=1+1", "'=1+1", MARKUP, MARKUP])
    expect(Number(records[0].Price)).toBeCloseTo(CALL, 11)
    expect(
      records.map((row) => ({
        value: +row.Price,
        stdError: +row['Standard error'],
        halfWidth: +row['Price ± (95%)'],
      })),
    ).toEqual(prices(ran))
    expect(records[0]).toMatchObject({ Seed: '20240229', Quantity: '10', Version: ran.result.engine })
  })

  it('lists every warning and every missing price, in every format', async () => {
    const result = structuredClone(ran.result)
    result.warnings.push('Of the market.')
    result.models[0].warnings.push('Of the model.')
    result.studies[0].warnings.push('Of the study.')
    result.results[0].warnings.push(...Array.from({ length: 8 }, (_, i) => `Of the row, ${i}.`))
    const { trade, model, method } = result.results[3]
    result.results[3] = { trade, model, method, warnings: [], error: 'It overflowed.' }
    const warned = { ...ran, result }
    const ofRows = ['Of the market.', 'Of the model.', 'Of the row, 0.', 'Of the row, 7.', 'It overflowed.']

    const html = await textOf(warned, 'html')
    const [sheet, csv] = [(await sheetsOf(warned)).Warnings.join(), await textOf(warned, 'csv')]
    for (const warning of [...ofRows, 'Of the study.']) {
      expect(sectionOf(html, 'warnings').split(warning), warning).toHaveLength(2)
      expect(sheet).toContain(warning)
    }
    for (const warning of ofRows) expect(csv).toContain(warning)
    expect(html.split('</header>')[0]).toContain('12 warnings')
  })

  it('refuses results that belong to another analysis', async () => {
    const { analysis, result } = ran
    const others = [
      { trades: analysis.trades.slice(1) },
      { studies: [] },
      { methods: [...analysis.methods].reverse() },
    ]
    for (const change of others) {
      await expect(renderReport({ ...analysis, ...change }, result, 'csv')).rejects.toThrow('Run it again')
    }
  })
})

describe('a report on calibrated prices', () => {
  let ran, html
  beforeAll(async () => {
    const input = structuredClone(sampleAnalysis('five-stocks'))
    input.market.assets[0].history.exclude = ['2017-03-01']
    input.trades[0].name = 'Line\nbreak,\n  and \u202e\u0085 controls'
    ran = await run(input)
    html = await textOf(ran, 'html')
  })

  it('gives the checksum of each file, the window of the fit, the trades in words and the seed', async () => {
    for (const stock of ['AAPL', 'NVDA', 'IBM', 'F', 'MSFT']) {
      const { bytes } = await loadSampleFile(`${stock}-simulated.csv`)
      expect(sectionOf(html, 'market-data')).toContain(createHash('sha256').update(bytes).digest('hex'))
    }
    expect(sectionOf(html, 'market-data')).toContain('2017-03-01')
    expect(sectionOf(html, 'models')).toMatch(/2016-10-26[^]*2017-10-26/)
    expect(sectionOf(html, 'trades')).toContain('0.35 × AAPL + 0.3 × NVDA')
    expect(sectionOf(html, 'settings')).toMatch(/Seed +1 /)
  })

  it('holds an analysis file that repeats the run to the last digit', async () => {
    const file = unescaped(/<pre[^>]*>([^<]*)/.exec(html)[1])
    const again = await run(JSON.parse(file))
    expect(prices(again)).toEqual(prices(ran))
    expect(again.analysis.trades).toEqual(ran.analysis.trades)

    const lines = (await sheetsOf(ran))['Repeating this run'].map(([line]) => line)
    expect(JSON.parse(lines.slice(lines.indexOf('{')).join('\n'))).toEqual(JSON.parse(file))
  })
})

it('tells apart two market files of one name', async () => {
  const assets = ['AAPL', 'IBM'].map((name) => ({ name, history: { file: `${name}-simulated.csv` } }))
  const input = {
    version: 1,
    market: { date: '2017-10-26', rate: 0, assets },
    models: [{ name: 'Fitted', type: 'black-scholes', calibrate: {} }],
    trades: [{ name: 'Swap', type: 'rainbow', payoff: 'exchange', assets: ['AAPL', 'IBM'], maturity: 1 }],
  }
  const ran = await run(input, async (file) => ({ ...(await loadSampleFile(file)), name: 'table.csv' }))
  const files = [...unescaped(await textOf(ran, 'html')).matchAll(/"file": "([^"]*)"/g)].map(
    ([, file]) => file,
  )
  expect(files).toEqual(['table.csv', expect.stringMatching(/^[0-9a-f]{8}\/table\.csv$/)])
})

it('reports every trade of a book of 500, and a warning that they share once', async () => {
  const ran = await run(largeBook(500))
  for (const row of ran.result.results) row.warnings.push('Shared by all.')
  const html = await textOf(ran, 'html')
  for (const id of ['results', 'trades'])
    expect(new Set(sectionOf(html, id).match(/Trade \d+\./g)).size).toBe(500)
  expect(sectionOf(html, 'warnings').match(/Every trade [^]*? Shared by all\./g)).toHaveLength(1)
  expect(html.length).toBeLessThan(1e6)
  expect((await sheetsOf(ran))['All results']).toHaveLength(501)
})

describe('a rate of zero', () => {
  const call = { type: 'vanilla', asset: 'A', right: 'call', strike: 100, maturity: 1 }
  const quanto = { ...call, type: 'quanto', style: 'floating-rate', asset: 'B' }
  const runOn = (rate, trade) =>
    run({
      version: 1,
      market: {
        currency: 'EUR',
        rate,
        assets: [
          { name: 'A', spot: 100 },
          { name: 'B', spot: 100, currency: 'USD', dividendYield: 0.01 },
        ],
        currencies: [{ name: 'USD', spot: 0.9, rate: 0 }],
      },
      models: [
        {
          name: 'Flat',
          type: 'black-scholes',
          factors: { A: { vol: 0.2 }, B: { vol: 0.2 }, USD: { vol: 0.1 } },
          correlation: {
            names: ['B', 'USD'],
            matrix: [
              [1, 0],
              [0, 1],
            ],
          },
        },
      ],
      trades: [{ ...trade, name: 'Deal' }],
    })

  it('is pointed out beside the prices, among the warnings and in the flat table', async () => {
    const ran = await runOn(0, call)
    const html = await textOf(ran, 'html')
    for (const id of ['results', 'warnings']) expect(sectionOf(html, id)).toContain('The EUR rate is 0%')
    expect(sectionOf(html, 'results')).toContain('no dividend yield on A.')
    expect((await recordsOf(ran))[0].Warnings).toContain('The EUR rate is 0%')
  })

  it('is pointed out for a foreign currency only when a trade depends on it', async () => {
    expect((await recordsOf(await runOn(0.02, call)))[0].Warnings).toBe('')
    expect((await recordsOf(await runOn(0.02, quanto)))[0].Warnings).toMatch(/^The USD rate is 0%/)
  })
})
