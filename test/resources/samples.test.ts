import { readdirSync,readFileSync } from 'node:fs'
import { expect,it } from 'vitest'
import { sampleAnalysis,SAMPLES } from '../../resources/samples'
import { sampleFiles } from '../../scripts/samples/files'
import { renderReport } from '../../src-engine/report/render'
import { undatedTerms } from '../../src-engine/schema/products/dating'
import { run } from '../report/run'
import REFERENCE from '../validation/reference/values.json'

const FOLDER = new URL('../../resources/samples/', import.meta.url)

const rowsOf = (result, key) => result.results.filter((row) => Object.keys(key).every((field) => row[field] === key[field]))

/** Within twice the sum of the two 95% half-widths. */
function expectAgreement({ value, halfWidth }, expected: number, itsHalfWidth = 0) {
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(2 * (halfWidth + itsHalfWidth))
}

function expectMethodsToAgree(result, best: string) {
  for (const { trade, model, price } of rowsOf(result, { method: best })) {
    for (const row of rowsOf(result, { trade, model })) expectAgreement(row.price, price.value, price.halfWidth)
  }
}

/** Each estimate lies within four of its standard errors of the value that the data was simulated from. */
function expectRecovery({ factors, fit }, factor: string, truth: Record<string, number>) {
  for (const [parameter, value] of Object.entries(truth)) {
    expect(Math.abs(factors[factor][parameter] - value), parameter).toBeLessThan(4 * fit.standardErrors[factor][parameter])
  }
}

const CHECKS = {
  'exotics-desk'(result) {
    const rows = rowsOf(result, { model: 'Marks' })
    expect(rows).toHaveLength(30)
    expect(new Set(rows.map(({ status }) => status))).toEqual(new Set(['live', 'knocked-in', 'knocked-out', 'called', 'matured']))
    // Correlations and dividends can have no history, and nothing else is left to mend.
    const sections = [result, ...result.models, ...result.results, ...result.studies]
    expect(new Set(sections.flatMap(({ warningCodes }) => warningCodes))).toEqual(new Set(['risk-left-out']))
    const [risk, backtest, stress, explanation] = result.studies.map(({ figures }) => figures)
    expect(risk.history.risksLeftOut.filter((name) => !/correlations|dividends/.test(name))).toEqual([])
    expect(risk.var.value).toBe(-risk.pnl.map(({ value }) => value).sort((a, b) => a - b)[4])
    expect(backtest.zone).toBe('green')
    expect(stress.pnl['The simulated crisis of 2022'].value).toBeLessThan(-10 * risk.var.value)
    // Yesterday's coupon of 2.5%, on a note of 500,000 that the desk issued.
    expect(explanation.paid.value).toBeCloseTo(-12_500, 6)
  },

  'five-stocks'(result) {
    // Liu's Table 4.1. A volatility from 261 returns has a relative standard error of 1 / sqrt(2 × 261).
    for (const [name, vol] of Object.entries({ AAPL: 0.219, NVDA: 0.383, IBM: 0.155, F: 0.173, MSFT: 0.166 })) {
      expect(Math.abs(result.models[0].factors[name].vol / vol - 1)).toBeLessThan(3 / Math.sqrt(2 * 261))
    }
    expect(result.market.factors.map(({ spot }) => spot)).toEqual([157.41, 195.69, 153.06, 12.27, 78.76])
    expectMethodsToAgree(result, 'Auto')
  },

  'dow-in-twd'(result) {
    // Teng and Zhao's Table 12, at the money with 20 days to go. Their conventions reproduce to half a percent.
    const [garch, twin] = rowsOf(result, { method: 'Auto' })
    expect(Math.abs(garch.price.value / 148.62 - 1)).toBeLessThan(0.005)
    expect(Math.abs(twin.price.value / 151.75 - 1)).toBeLessThan(0.005)
    expectRecovery(result.models[2], 'DJX', { omega: 3.38e-6, alpha: 0.1267, beta: 0.7299, leverage: 0.9176 })
    expectMethodsToAgree(result, 'Auto')
  },

  'asian-greeks'(result) {
    // Dingec and Hormann's Table 1: price and delta, each with its error bound.
    const table = [
      [34.792197, 9.1e-4, 0.429068, 1.7e-5],
      [29.021773, 1.1e-3, 0.374549, 9.8e-6],
      [25.614258, 1.1e-3, 0.339596, 8.7e-6],
      [50.224309, 9.6e-7, 0.97295, 5.3e-8],
      [13.121994, 3.1e-6, 0.573201, 1e-7],
      [2.097908, 9.9e-7, 0.141291, 1.7e-7],
    ]
    const rounding = 5e-7
    table.forEach(([price, priceBound, delta, deltaBound], i) => {
      const row = rowsOf(result, { method: 'RQMC+CV' })[i]
      expectAgreement(row.price, price, priceBound + rounding)
      expectAgreement(row.greeks.delta.Stock, delta, deltaBound + rounding)
    })
    expect(result.results.filter(({ greeks }) => greeks.gamma.Stock)).toHaveLength(24)
  },

  rainbows(result) {
    // Margrabe's formula for spots of 90 and 115, at a volatility of their ratio of 25%.
    expect(rowsOf(result, { trade: 'Exchange', method: 'Auto' })[0].price.value).toBeCloseTo(27.188126, 5)
    expect(rowsOf(result, { method: 'Auto' })).toHaveLength(10)
    expectMethodsToAgree(result, 'Auto')
  },

  'heston-exchange'(result) {
    const { value, error } = REFERENCE.hestonIndependent
    for (const { price } of result.results) expectAgreement(price, value, error)
    const [plain, , , , hedged] = result.results
    expect(plain.price.stdError / hedged.price.stdError).toBeGreaterThan(100)
  },

  'heston-smile'(result) {
    const truth = { variance: 0.03, meanVariance: 0.05, reversion: 2, volOfVol: 0.4, spotVolCorrelation: -0.7 }
    expectRecovery(result.models[0], 'Index', truth)
    const [skewed, flat] = rowsOf(result, { trade: 'Put 900' })
    expect(skewed.price.value).toBeGreaterThan(1.2 * flat.price.value)
  },

  'index-smile'(result) {
    const { quotes, insideShare } = result.models[0].fit.chains.Index
    const { bid, ask } = quotes.find(({ expiry, type, strike }) => `${expiry} ${type} ${strike}` === '2025-12-19 put 900')
    const [put, , asian, forward] = result.results
    expect(insideShare).toBeGreaterThan(0.95)
    expect(put.price.value).toBeGreaterThan(bid)
    expect(put.price.value).toBeLessThan(ask)
    expect(asian.greeks.vegaByPillar.Index).toHaveLength(3)
    // The chain was simulated with a rate of 4% and a yield of 1.5%.
    expect(forward.price.value).toBeCloseTo(1000 * (Math.exp((-0.015 * 353) / 365) - Math.exp((-0.04 * 353) / 365)), 0)
  },

  'desk-book'(result) {
    expectMethodsToAgree(result, 'Auto')
    const [note] = rowsOf(result, { trade: 'Phoenix note' })
    expect(note.status).toBe('live')
    expect(note.paid).toEqual(['2024-06-17', '2024-09-16', '2024-12-16'].map((date) => ({ date, amount: 0.02 })))
    expect(rowsOf(result, { trade: 'US equity hedge' })[0].price.value).toBeCloseTo(200 * 0.96, 10)
    expect(result.results.every(({ greeks }) => greeks.theta)).toBe(true)
    expect(result.studies.filter(({ charts }) => charts.length > 0)).toHaveLength(5)
  },
}

it.each(SAMPLES.map(({ id }) => id))('%s prices every row, shows what it claims to, and reports', async (id) => {
  const { analysis, result } = await run(sampleAnalysis(id))
  expect(result.results.filter((row) => 'error' in row || row.stopped === 'time')).toEqual([])
  CHECKS[id](result)

  const html = new TextDecoder().decode(await renderReport(analysis, result, 'html'))
  expect(html).toContain(`<h1>${analysis.title}</h1>`)
  expect(html).not.toMatch(/NaN|undefined|\[object/)
}, 300_000)

it('holds just what the script makes, and offers every analysis', async () => {
  const made = await sampleFiles()
  const names = readdirSync(FOLDER).filter((name) => /\.(csv|json)$/.test(name))
  const held = names.map((name) => [name, readFileSync(new URL(name, FOLDER), 'utf8').replaceAll('\r\n', '\n')])
  expect(Object.fromEntries(held)).toEqual(made)
  expect(SAMPLES.map(({ id }) => `${id}.json`).sort()).toEqual(names.filter((name) => name.endsWith('.json')).sort())
})

it('gives every trade a term sheet that ages, outside the samples that rebuild a paper’s table', () => {
  const undated = SAMPLES.filter(({ id }) => sampleAnalysis(id).trades.some((trade) => undatedTerms(trade).length > 0))
  expect(undated.map(({ id }) => id)).toEqual(['dow-in-twd', 'asian-greeks', 'rainbows', 'heston-exchange'])
})

it('calls simulated data simulated, in the name of its file and in the description', () => {
  for (const { id, description } of SAMPLES) {
    for (const [, file] of JSON.stringify(sampleAnalysis(id)).matchAll(/"file":"([^"]*)"/g)) {
      expect(file).toContain('simulated')
      expect(description).toContain('simulated')
    }
  }
})
