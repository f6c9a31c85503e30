import { describe, expect, test } from 'vitest'
import { reviewModel } from '../../src-engine/calibration/review'
import { detectSpacing } from '../../src-engine/dates/spacing'
import { returnStatistics } from '../../src-engine/market/statistics'
import { migrate } from '../../src-engine/schema/migrate'
import {
  analysisOf,
  dayAfter,
  garchReturns,
  history,
  historyOf,
  NGARCH,
  noise,
  resolveModel,
  TODAY,
  weekdays,
} from './simulated'

const FITTED = { type: 'black-scholes', calibrate: {} }
const everyDay = (count: number) => Array.from({ length: count }, (_, i) => dayAfter(TODAY, i + 1 - count))
const without = (dates: string[], ...days: number[]) =>
  dates.filter((date) => !days.includes(new Date(date).getUTCDay()))

function deviation(returns: number[]) {
  const mean = returns.reduce((a, b) => a + b) / returns.length
  return Math.sqrt(returns.reduce((total, value) => total + (value - mean) ** 2, 0) / (returns.length - 1))
}

/** The same prices, on some of their dates and perhaps under other labels. */
function taken({ data }, dates: string[], labels = dates) {
  return history(
    labels,
    dates.map((date) => data.values[data.dates.indexOf(date)]),
  )
}

describe('data with weekends', () => {
  const returns = noise(700, 1, 0.6 / Math.sqrt(365))
  const coin = historyOf(returns, everyDay(701))

  test.each([
    ['every day', everyDay(701), 365],
    ['one week of every day', everyDay(7), 365],
    ['Sunday to Friday', without(everyDay(701), 6), (365 * 6) / 7],
    ['Sunday to Thursday', without(everyDay(701), 5, 6), 252],
    ['Monday to Friday', weekdays(5, '2024-01-05'), 252],
    ['weekdays and one Saturday', [...weekdays(60, '2024-01-05'), '2024-01-06'], 252],
  ])('%s is daily, with its own count', (_, dates, perYear) => {
    expect(detectSpacing(dates)).toMatchObject({ name: 'daily', perYear: expect.closeTo(perYear, 9) })
  })

  test('the fit, the statistics and the chart all annualise by 365', () => {
    const vol = deviation(returns) * Math.sqrt(365)
    const { used, historyCharts } = reviewModel(analysisOf([{ name: 'A', history: coin }], FITTED), 0)
    expect(used.factors.A.vol).toBeCloseTo(vol, 12)
    expect([used.fit.window.returnsPerYear, used.warnings]).toEqual([365, []])
    expect(used.notes.join()).toContain('annualised at 365')
    expect(returnStatistics(coin.data).vol).toBeCloseTo(vol, 12)
    expect(historyCharts.A.series[0].y.at(-1)).toBeCloseTo(deviation(returns.slice(-30)) * Math.sqrt(365), 12)
  })

  test("beside five-day data, each weekend is inside Monday's return and is not lost", () => {
    const days = without(coin.data.dates, 0, 6)
    const model = resolveModel(
      [
        { name: 'A', history: coin },
        { name: 'B', history: taken(coin, days) },
      ],
      FITTED,
    )
    const { values } = taken(coin, days).data
    const spanned = values.slice(1).map((value, t) => Math.log(value / values[t]))
    expect(model.factors.A.vol).toBeCloseTo(deviation(spanned) * Math.sqrt(252), 12)
    expect(model.correlation.matrix[0][1]).toBeCloseTo(1, 12)
    expect([model.fit.window.datesLost, model.warnings]).toEqual([0, []])
    expect(model.notes.join()).toContain('weekend prices of A are passed over')
  })

  test('GARCH, which steps 252 days a year, keeps the annual variance of all 365', () => {
    const daily = garchReturns([NGARCH[1]], 4000, 0, 5)[0]
    const assets = [{ name: 'A', history: historyOf(daily, everyDay(4001)) }]
    const { used, historyCharts } = reviewModel(analysisOf(assets, { type: 'ngarch', calibrate: {} }), 0)
    // Fitted to every day, it would be 17% too low.
    expect(Math.abs(used.fit.longRunVol.A / (deviation(daily) * Math.sqrt(365)) - 1)).toBeLessThan(0.07)
    expect(used.fit.observations).toBe(without(everyDay(4001), 0, 6).length - 1)
    expect(historyCharts.A.series[0].y.at(-1)).toBeCloseTo(Math.sqrt(252 * used.factors.A.variance), 12)
  })
})

describe('monthly data', () => {
  const days = weekdays(1040, '2023-12-29')
  const daily = historyOf(noise(1039, 1), days)
  const lastWeekdays = days.filter((date, t) => date.slice(0, 7) !== days[t + 1]?.slice(0, 7))
  const firsts = lastWeekdays.map((date) => `${date.slice(0, 7)}-01`)
  const lastDays = firsts.map((date) => dayAfter(`${dayAfter(date, 31).slice(0, 7)}-01`, -1))
  const closes = (labels: string[]) => taken(daily, lastWeekdays, labels)
  const pair = (a, b) => [
    { name: 'A', history: a },
    { name: 'B', history: b },
  ]

  test.each([
    ['the 1st with the last weekday', closes(firsts), closes(lastWeekdays)],
    ['the last day with the last weekday', closes(lastDays), closes(lastWeekdays)],
    ['the 1st with daily data', closes(firsts), daily],
    ['daily data with the last day', daily, closes(lastDays)],
  ])('%s is matched by month', (_, a, b) => {
    const { used, historyCharts } = reviewModel(analysisOf(pair(a, b), FITTED), 0)
    expect(used.correlation.matrix[0][1]).toBeCloseTo(1, 12)
    expect(used.fit).toMatchObject({ observations: 47, window: { returnsPerYear: 12 } })
    expect(used.notes.join()).toContain('matched by month')
    expect(historyCharts.A.series[0].x).toHaveLength(47)
  })

  test('prices from the middle of the month go with the daily prices of those days', () => {
    const middles = firsts.map((first) => days.find((date) => date >= dayAfter(first, 14)))
    const model = resolveModel(pair(taken(daily, middles), daily), FITTED)
    expect(model.correlation.matrix[0][1]).toBeCloseTo(1, 12)
  })

  test('a month that the daily data has not finished is left out', () => {
    const model = resolveModel(pair(closes(firsts), daily), FITTED, { date: '2023-12-12' })
    expect(model.fit.window.to).toBe('2023-11-30')
    expect(model.correlation.matrix[0][1]).toBeCloseTo(1, 12)
  })

  test('a series that is dated a month late is warned of', () => {
    const late = history(
      lastWeekdays.slice(0, -1).map((_, t) => firsts[t + 1]),
      closes(firsts).data.values.slice(0, -1),
    )
    const { warnings } = resolveModel(pair(closes(lastWeekdays), late), FITTED)
    expect(warnings.join()).toMatch(/dated a month apart.*1\.00 with B a month later/)
  })
})

describe('results saved in version 1', () => {
  test.each([
    ['five-day data', { observations: 252, returnsPerYear: 252, datesLost: 9 }, false],
    ['seven-day data', { observations: 365, returnsPerYear: 252, datesLost: 0 }, true],
    ['monthly data on the same dates', { observations: 12, returnsPerYear: 12, datesLost: 0 }, false],
    ['monthly data whose labels differ', { observations: 8, returnsPerYear: 8, datesLost: 8 }, true],
  ])('are stale only where the fit has changed: %s', (_, { observations, ...counts }, isStale) => {
    const fit = { observations, window: { from: '2022-12-30', to: '2023-12-30', ...counts } }
    const saved = { run: { fingerprint: 'as run', result: { models: [{}, { fit }] } } }
    const migrated = migrate({ version: 1, saved }) as { saved: typeof saved }
    expect(migrated.saved.run.fingerprint !== 'as run').toBe(isStale)
  })
})
