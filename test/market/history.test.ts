import { describe, expect, it } from 'vitest'
import { detectSpacing } from '../../src-engine/dates/spacing'
import { describeFlags, flagSeries } from '../../src-engine/market/flags'
import { adjustedSeries } from '../../src-engine/market/history'
import { reviewHistory } from '../../src-engine/market/review'
import { returnStatistics } from '../../src-engine/market/statistics'
import { priceChart } from '../../src-engine/views/history-charts'
import { weekdays } from '../import/files'

const DATES = weekdays('2023-01-02', 120)
const CALM = DATES.map((_, i) => 100 + Math.sin(1.7 * i))
const source = { name: 'a.csv', bytes: 1, sha256: '' }
const seriesOf = (values, dates = DATES.slice(0, values.length)) => ({
  name: 'A',
  column: 'Close',
  dates,
  values,
})
const changed = (change) => seriesOf(CALM.map(change))
const found = (series) => flagSeries(series).map(({ kind, date, suspects }) => [kind, date, suspects])
const everyDays = (step, count) =>
  Array.from({ length: count }, (_, i) =>
    new Date(Date.UTC(2020, 0, 3 + step * i)).toISOString().slice(0, 10),
  )

describe('flags', () => {
  it('are none on a calm series, or on a wild one that is always wild', () => {
    expect(found(seriesOf(CALM))).toEqual([])
    expect(found(changed((_, i) => 100 * Math.exp(0.15 * Math.sin(1.7 * i))))).toEqual([])
  })

  it('mark a bad tick once, on its own day, and a run of two as one', () => {
    expect(found(changed((value, i) => (i === 50 ? 6 : value)))).toEqual([['spike', DATES[50], [DATES[50]]]])
    expect(found(changed((value, i) => (i === 50 || i === 51 ? 10 * value : value)))).toEqual([
      ['spike', DATES[50], DATES.slice(50, 52)],
    ])
  })

  it('mark a lasting move as a split when its ratio is one, and offer nothing to exclude', () => {
    const [split] = flagSeries(changed((value, i) => (i >= 60 ? value / 4 : value)))
    expect(split).toMatchObject({
      kind: 'split',
      date: DATES[60],
      suspects: [],
      detail: expect.stringContaining('4-for-1'),
    })
    expect(found(changed((value, i) => (i >= 60 ? value * 2.45 : value)))).toEqual([['jump', DATES[60], []]])
  })

  it('offer to exclude a wild first or last point', () => {
    expect(found(changed((value, i) => (i === 0 || i === 119 ? value / 13 : value)))).toEqual([
      ['jump', DATES[1], [DATES[0]]],
      ['jump', DATES[119], [DATES[119]]],
    ])
  })

  it('mark values at or below zero, stale runs and gaps', () => {
    expect(found(changed((value, i) => (i === 9 ? -37 : value)))).toEqual([
      ['not-positive', DATES[9], [DATES[9]]],
    ])
    expect(found(changed((value, i) => (i >= 20 && i < 25 ? 100 : value)))).toEqual([
      ['stale', DATES[20], DATES.slice(21, 25)],
    ])
    const without = (list) => list.filter((_, i) => i < 30 || i >= 45)
    expect(describeFlags('A', flagSeries(seriesOf(without(CALM), without(DATES))))).toEqual([
      'A has 1 long gap: 2023-03-06 (24 days after 2023-02-10).',
    ])
  })

  it('stay on the list once excluded, so that they can be put back', () => {
    const data = { ...changed((value, i) => (i === 50 ? 6 : value)), source }
    const { flags, section } = reviewHistory('A', { data, exclude: [DATES[50]] })
    expect(flags.map(({ date }) => date)).toEqual([DATES[50]])
    expect(Math.min(...section.charts[0].series[0].y)).toBeGreaterThan(98)
  })
})

it.each([
  ['daily', 252, DATES],
  ['weekly', 52, everyDays(7, 30)],
  ['monthly', 12, everyDays(30, 30)],
  ['quarterly', 4, everyDays(91, 30)],
  ['irregular', 365.25 / 14, everyDays(14, 30)],
  ['irregular', 365.25 / 3, everyDays(3, 30)],
])('spacing is found to be %s, %d a year', (name, perYear, dates) => {
  expect(detectSpacing(dates)).toMatchObject({ name, perYear })
})

it('usable points leave out the excluded dates, and invert the values and the closes', () => {
  const data = { ...seriesOf([2, 4, 5]), closes: [8, 16, null], source }
  expect(adjustedSeries({ data, exclude: [DATES[1]], invert: true })).toMatchObject({
    dates: [DATES[0], DATES[2]],
    values: [0.5, 0.2],
    closes: [0.125, null],
  })
})

it('statistics are annual by the series’ own spacing', () => {
  // Returns of +2%, -2%, +2%, -2%: a mean of 0, a sample variance of 4/3 × 0.02², and a kurtosis of 1.
  const values = [0, 0.02, 0, 0.02, 0].map(Math.exp)
  const weekly = returnStatistics(seriesOf(values, everyDays(7, 5)))
  expect(weekly.vol).toBeCloseTo(0.02 * Math.sqrt((4 / 3) * 52), 12)
  expect(weekly.excessKurtosis).toBeCloseTo(-2, 9)
  expect(returnStatistics(seriesOf(values)).vol).toBeCloseTo(0.02 * Math.sqrt((4 / 3) * 252), 12)
})

it('a long history is thinned for its chart without losing a spike', () => {
  const dates = weekdays('1980-01-01', 10_000)
  const [line] = priceChart(
    'A',
    seriesOf(
      dates.map((_, i) => (i === 4321 ? 6 : 100 + Math.sin(i))),
      dates,
    ),
    [],
  ).series
  expect(line.x.length).toBeLessThan(1100)
  expect(line.y[line.x.indexOf(dates[4321])]).toBe(6)
})
