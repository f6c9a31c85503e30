import { describe, expect, test } from 'vitest'
import {
  assetsWith,
  garchReturns,
  history,
  historyOf,
  NGARCH,
  noise,
  resolveModel,
  weekdays,
} from './simulated'

const fitted = (calibrate) => ({ type: 'black-scholes', calibrate })
const RETURNS = noise(300, 1)
const [A, B] = assetsWith([RETURNS, noise(300, 2)])
const { dates, values } = A.history.data

function annualVol(returns: number[]) {
  const mean = returns.reduce((a, b) => a + b) / returns.length
  return Math.sqrt((252 * returns.reduce((sum, x) => sum + (x - mean) ** 2, 0)) / (returns.length - 1))
}

describe('a window that is a number of returns', () => {
  test.each([300, 200, 61])('takes the last ones up to date %i', (end) => {
    const { factors, fit, warnings } = resolveModel([A, B], fitted({ window: 60 }), { date: dates[end] })
    expect(factors.A.vol).toBeCloseTo(annualVol(RETURNS.slice(end - 60, end)), 12)
    expect(fit).toMatchObject({
      observations: 60,
      window: { from: dates[end - 60], to: dates[end], datesLost: 0 },
    })
    expect(warnings).toEqual([])
  })

  test('counts back from "to", and stops at "from"', () => {
    expect(resolveModel([A], fitted({ window: 60, from: dates[5], to: dates[100] }))).toMatchObject({
      fit: { window: { from: dates[40], to: dates[100] } },
      warnings: [],
    })
    const cut = resolveModel([A], fitted({ window: 60, from: dates[260] }))
    expect(cut.fit.observations).toBe(40)
    expect(cut.warnings).toEqual([
      `The window asks for 60 returns, but from ${dates[260]} there are only 40.`,
    ])
  })

  test('warns where the history is shorter', () => {
    const { fit, warnings, warningCodes } = resolveModel([A], fitted({ window: 500 }))
    expect([fit.observations, warningCodes]).toEqual([300, ['window-coverage']])
    expect(warnings[0]).toMatch(/500 returns.* only 300/)
  })

  test('counts returns between common dates, and only the dates lost among them', () => {
    const has = (_, i: number) => ![10, 280, 290].includes(i)
    const gappy = { name: 'B', history: history(dates.filter(has), B.history.data.values.filter(has)) }
    expect(resolveModel([A, gappy], fitted({ window: 60 })).fit).toMatchObject({
      observations: 60,
      window: { from: dates[238], datesLost: 2 },
    })
  })

  test('refuses a price of zero inside it, and not one before it', () => {
    const withZero = (at: number) => [{ name: 'A', history: history(dates, values.with(at, 0)) }]
    expect(resolveModel(withZero(239), fitted({ window: 60 })).factors.A.vol).toBeCloseTo(
      annualVol(RETURNS.slice(-60)),
      12,
    )
    expect(() => resolveModel(withZero(240), fitted({ window: 60 }))).toThrow(`A is 0 on ${dates[240]}`)
  })

  test('is not dragged into the past by a factor that no trade uses', () => {
    const ended = { name: 'B', spot: 1, history: historyOf(noise(150, 2), weekdays(151, dates[150])) }
    const { fit } = resolveModel([A, ended], fitted({ window: 60 }), { traded: ['A'] })
    expect(fit.window).toMatchObject({ from: dates[240], to: dates[300], factors: ['A'] })
  })

  test('gives a GARCH fit the same returns as its dates do', () => {
    const assets = assetsWith(garchReturns([NGARCH[0]], 500, 0, 1))
    const garch = (calibrate) => resolveModel(assets, { type: 'ngarch', calibrate })
    const rolling = garch({ window: 400 })
    expect(rolling.fit.observations).toBe(400)
    expect(rolling.factors).toEqual(garch({ from: assets[0].history.data.dates[100] }).factors)
    expect(() => garch({ window: 20 })).toThrow(/window of 20 returns is too short: a GARCH fit needs/)
  })
})
