import { describe, expect, test } from 'vitest'
import { fitTables } from '../../src-engine/views/fit-tables'
import { parameterTable, termVolsOf } from '../../src-engine/views/parameter-tables'
import { expiryFitTables } from '../../src-engine/views/quote-fit-tables'
import { expiriesIn, fitErrorChart, quoteTable, smileChart } from '../../src-engine/views/smile'
import { termVolTable } from '../../src-engine/views/term-vols'
import { dayAfter, resolveModel, TODAY } from '../calibration/simulated'
import {
  blackPrice,
  chainAsset,
  gridAsset,
  HALF_SPREAD,
  smileQuotes,
  smileVol,
  STRIKES,
} from '../calibration/smile-quotes'

const LOCAL = { type: 'local-volatility', calibrate: {} }
const EXPIRY = dayAfter(TODAY, 182)
const labels = ({ columns }) => columns.map(({ label }) => label)
const plotted = (chart, name: string) => chart.series.find((series) => series.name === name)?.y
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits))

describe('a fit to a chain', () => {
  const model = resolveModel([chainAsset()], LOCAL)

  test('draws each bid and ask at its own volatility, with the fit between them', () => {
    const chart = smileChart('A', model.fit.chains.A, EXPIRY)
    expect(plotted(chart, 'Bid')).toEqual(
      near(
        STRIKES.map((strike) => smileVol(strike) - HALF_SPREAD),
        8,
      ),
    )
    expect(plotted(chart, 'Ask')).toEqual(
      near(
        STRIKES.map((strike) => smileVol(strike) + HALF_SPREAD),
        8,
      ),
    )
    const errors = fitErrorChart('A', model.fit.chains.A, EXPIRY)
    expect(Math.max(...plotted(errors, 'Bid'))).toBeLessThan(0)
    expect(Math.min(...plotted(errors, 'Ask'))).toBeGreaterThan(0)
  })

  test('is summarised, and its surface is never listed', () => {
    const table = parameterTable(model)
    expect(labels(table)).toEqual(['Factor', 'At-the-money volatility', 'Smile'])
    expect(table.rows).toEqual([
      ['A', expect.stringMatching(/% at 91d to .*% at 1y, 3 terms$/), 'Fitted at 3 expiries'],
    ])
  })

  test('says which quotes one volatility misses, and counts them by expiry as in all', () => {
    const flat = resolveModel([chainAsset()], { type: 'black-scholes', calibrate: { vol: 'implied' } })
    const vol = flat.factors.A.vol as number
    const inside =
      STRIKES.filter((strike) => Math.abs(smileVol(strike) - vol) < HALF_SPREAD).length / STRIKES.length
    expect(inside).toBeGreaterThan(0)
    const shares = [...fitTables(flat), ...expiryFitTables(flat.fit)].flatMap(({ rows }) =>
      rows.map((row) => row[1]),
    )
    expect(shares).toEqual(near([inside, inside, inside, inside], 12))
    const { rows } = quoteTable('A', flat.fit.chains.A.quotes)
    expect([rows[0].at(-1), rows.at(-1).at(-1)]).toEqual(['Priced below the bid', 'Priced above the ask'])
  })

  test("takes the early-exercise premium out of an American quote's bid and ask", () => {
    const { fit } = resolveModel([chainAsset(smileQuotes(), { exercise: 'american' })], LOCAL, { rate: 0.05 })
    const put = fit.chains.A.quotes.findLast(({ strike }) => strike === 95)
    expect(put.premium).toBeGreaterThan(0.2)
    expect(blackPrice('put', 95, 365, put.bidVol, 0.05)).toBeCloseTo(put.bid - put.premium, 8)
    expect(blackPrice('put', 95, 365, put.askVol, 0.05)).toBeCloseTo(put.ask - put.premium, 8)
  })
})

test('a grid has volatilities, and no bids or asks', () => {
  const model = resolveModel([gridAsset()], LOCAL)
  const grid = model.fit.surfaces.A
  expect(plotted(smileChart('A', grid, EXPIRY), 'Market')).toEqual(near(STRIKES.map(smileVol), 12))
  expect(labels(quoteTable('A', grid.quotes))).toEqual(['Expiry', 'Strike', 'Market vol', 'Fitted vol'])
  expect(fitTables(model).flatMap(labels).join()).not.toContain('bid')
})

test('expiries in years are in order of time', () => {
  const expiries = ['10 years', '0.5 years', '2 years', '0.25 years'].map((expiry) => ({ expiry }))
  expect(expiriesIn(expiries)).toEqual(['0.25 years', '0.5 years', '2 years', '10 years'])
})

test('typed volatilities by term are listed with their forward volatilities', () => {
  const vol = [
    { time: 0.5, vol: 0.1 },
    { time: 2, vol: 0.2 },
  ]
  const model = resolveModel([{ name: 'A', spot: 100 }], { type: 'black-scholes', factors: { A: { vol } } })
  expect(parameterTable(model).rows).toEqual([['A', '10.00% at 6m to 20.00% at 2y, 2 terms']])
  expect(termVolTable(termVolsOf(model)).rows).toEqual([
    ['A', '6m', 0.5, 0.1, expect.closeTo(0.1, 12)],
    ['A', '2y', 2, 0.2, expect.closeTo(Math.sqrt(0.075 / 1.5), 12)],
  ])
})
