import { expect, test } from 'vitest'
import { resolveAnalysis } from '../../src-engine/calibration/resolve'
import { reviewModel } from '../../src-engine/calibration/review'
import { modelSections } from '../../src-engine/report/model-sections'
import { fitSchema } from '../../src-engine/schema/results/fit'
import { sectionSchema } from '../../src-engine/schema/results/section'
import { quotedAsset, SURFACES } from './heston-quotes'
import { analysisOf, assetsWith, garchReturns, NGARCH } from './simulated'

const [A, B] = assetsWith(garchReturns(NGARCH.slice(0, 2), 700, 0.3, 1))
const ASSETS = [{ ...A, ...quotedAsset(SURFACES[0]) }, B]
const analysisWith = (model) => analysisOf(ASSETS, model, { rate: 0.03 })

test.each([
  [{ type: 'black-scholes', calibrate: {} }, ['Sample', 'Volatility of B']],
  [
    { type: 'black-scholes', calibrate: { vol: 'implied' } },
    ['Quotes of A', 'Smile of A, expiry 2025-01-01'],
  ],
  [{ type: 'ngarch', calibrate: {} }, ['Estimates', 'Residual checks', 'Residuals of A against the normal']],
  [{ type: 'egarch', calibrate: {} }, ['What the parameters imply', 'Correlations']],
  [{ type: 'heston', calibrate: {} }, ['Estimates', 'Fit to the option chains']],
])('a fit of %j survives saving, and gives a whole exhibit', (model, titles) => {
  const analysis = analysisWith(model)
  const { models } = resolveAnalysis(analysis)
  expect(fitSchema.parse(JSON.parse(JSON.stringify(models[0].fit)))).toEqual(models[0].fit)
  const exhibit = sectionSchema.parse(modelSections(analysis, { models })[0])
  expect([...exhibit.tables, ...exhibit.charts].map(({ title }) => title)).toEqual(
    expect.arrayContaining(titles),
  )
  for (const { columns, rows } of exhibit.tables)
    for (const row of rows) expect(row).toHaveLength(columns.length)
})

test.each([
  { type: 'black-scholes', calibrate: { vol: 'ewma' } },
  { type: 'ngarch', calibrate: {} },
])('the volatility history of %j ends at the volatility that prices', (model) => {
  const { historyCharts, properties } = reviewModel(analysisWith(model), 0)
  expect(historyCharts.B.series[0].y.at(-1)).toBeCloseTo(properties.B.startingVol, 12)
})

test('a model that cannot price is still shown, with its problem', () => {
  const correlation = {
    names: ['A', 'B'],
    matrix: [
      [1, 0.9],
      [0.9, 1],
    ],
  }
  const { used, problems } = reviewModel(analysisWith({ type: 'heston', calibrate: {}, correlation }), 0)
  expect(used.factors.A.reversion).toBeCloseTo(1.5, 4)
  expect(problems.map(({ path }) => path)).toEqual([['correlation', 'matrix']])
})

test('a trade in progress does not stop the review', () => {
  const analysis = analysisWith({ type: 'black-scholes', calibrate: {} })
  analysis.trades[0].weights.Unknown = 1
  expect(reviewModel(analysis, 0).problems).toEqual([])
})
